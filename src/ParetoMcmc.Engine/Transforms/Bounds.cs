using System.Runtime.CompilerServices;

namespace ParetoMcmc.Engine;

/// <summary>A value, its log where that comes free (else NaN), and its derivatives by the coordinate and the bounds.</summary>
internal readonly record struct BoundedValue(
    double Value, double LogValue, double Slope, double LogSlope, double LogSlopeDerivative, double ByLower, double ByUpper);

/// <summary>Maps a coordinate between two bounds: by the exponential when one is finite, and the logistic when both are.</summary>
internal readonly struct Bounds(double lower, double upper)
{
    private readonly double logWidth = Math.Log(upper - lower);

    /// <summary>The log of a distance from a bound, kept finite for a value that has rounded onto it.</summary>
    public static double LogGap(double above, double below) => Math.Log(above == below ? Math.BitIncrement(above) - above : above - below);

    public bool Surround(double value) => value > lower && value < upper;

    /// <summary>The coordinate of a value.</summary>
    public double Invert(double value) => (double.IsFinite(lower), double.IsFinite(upper)) switch
    {
        (true, true) => LogGap(value, lower) - LogGap(upper, value),
        (true, false) => LogGap(value, lower),
        (false, true) => LogGap(upper, value),
        _ => value,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BoundedValue Map(double coordinate)
    {
        if (upper == double.PositiveInfinity)
        {
            double gap = Math.Exp(coordinate);
            return lower == double.NegativeInfinity
                ? new(coordinate, double.NaN, 1, 0, 0, 0, 0)
                : new(lower + gap, lower == 0 ? coordinate : double.NaN, gap, coordinate, 1, 1, 0);
        }

        if (lower == double.NegativeInfinity)
        {
            double gap = Math.Exp(coordinate);
            return new(upper - gap, double.NaN, -gap, coordinate, 1, 0, 1);
        }

        // Measuring from the nearer bound keeps the precision there.
        double distance = Math.Abs(coordinate), odds = Math.Exp(-distance), logFar = -Math.Log(1 + odds);
        double far = 1 / (1 + odds), near = odds * far, width = upper - lower;
        double slope = width * near * far, logSlope = logWidth - distance + (2 * logFar);
        double logValue = lower == 0 ? logWidth + logFar : double.NaN;
        return coordinate > 0
            ? new(upper - (width * near), logValue, slope, logSlope, near - far, near, far)
            : new(lower + (width * near), logValue - distance, slope, logSlope, far - near, far, near);
    }
}
