namespace ParetoMcmc.Exact;

/// <summary>A stretch of a marginal posterior over which its density is smooth.</summary>
/// <param name="coordinate">The map from the line to the quantity.</param>
/// <param name="logDensity">The log density on the line, with its constant: it integrates to the stretch's probability.</param>
/// <param name="start">A guess at the mode.</param>
/// <param name="step">A guess at the spread.</param>
internal sealed class Piece(Coordinate coordinate, Func<double, double> logDensity, double start, double step = 1)
{
    public Coordinate Coordinate => coordinate;

    /// <summary>For a density that may have several modes, a range that holds them all.</summary>
    public (double From, double To)? Modes { get; init; }

    public double Probability => Math.Exp(Whole.LogMass);

    private Integral Whole => field ??= Integrate(logDensity, start, step, double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>A piece whose density is itself an integral or a long sum, and so worth interpolating.</summary>
    public static Piece Costly(
        Coordinate coordinate, Func<double, double> logDensity, double start, double step = 1, (double, double)? modes = null) =>
        new(coordinate, new Interpolant(logDensity, start, Math.Min(1.5, 12 * step)).At, start, step) { Modes = modes };

    public double Density(double value)
    {
        double point = coordinate.PointOf(value);
        return double.IsInfinity(point) ? 0 : Math.Exp(logDensity(point) - coordinate.LogSlope(point));
    }

    /// <summary>The share of this piece at or below a value.</summary>
    public double ShareBelow(double value) => Whole.Share(coordinate.PointOf(value), !coordinate.Increasing);

    /// <summary>The value with this share of the piece below it, or above it.</summary>
    public double Quantile(double share, bool fromTop) =>
        share <= 0 ? (fromTop ? coordinate.Highest : coordinate.Lowest)
        : coordinate.Value(Whole.Locate(share, fromTop == coordinate.Increasing));

    /// <summary>The expectation of |value - centre|^power over one side of the centre, as its log.</summary>
    public double LogPartialMoment(double centre, int power, bool above)
    {
        double border = coordinate.PointOf(centre), logCentre = Math.Log(centre);
        bool right = above == coordinate.Increasing;
        (double lower, double upper) = right ? (border, double.PositiveInfinity) : (double.NegativeInfinity, border);
        Peak mode = Whole.Mode;
        return lower == upper ? double.NegativeInfinity : Integrate(
            point => Weighted(point, power * LogMath.Difference(coordinate.LogValue(point), logCentre)),
            right ? Math.Max(mode.At, border + mode.Width) : Math.Min(mode.At, border - mode.Width),
            mode.Width,
            lower,
            upper).LogMass;
    }

    /// <summary>The expectation of exp(-rate (value - centre)), as its log. The weight can raise a second mode far out in a tail.</summary>
    public double LogExponentialMoment(double centre, double rate) => Integral.Scanning(
        point => Weighted(point, -rate * (coordinate.Value(point) - centre)),
        Math.Max(Whole.Extent.From, Whole.Mode.At - 30) - 10,
        Math.Max(Math.Min(Whole.Extent.To, Whole.Mode.At + 30) + 2, 5),
        double.NegativeInfinity,
        double.PositiveInfinity).LogMass;

    /// <summary>The mean of a function within this piece; NaN if its terms have not died away when the values leave floating point.</summary>
    public double Expectation(Func<double, double> function, double kink)
    {
        const double Negligible = 1e-12, AlmostNegligible = 1e-8;
        double Term(double point) => function(coordinate.Value(point)) * Math.Exp(logDensity(point) - Whole.LogMass);
        (double from, double to) = Whole.Extent;
        double border = double.IsNaN(kink) ? kink : coordinate.PointOf(kink), origin = border > from && border < to ? border : Whole.Mode.At;
        double sum = 0, size = 0;
        foreach (int direction in (ReadOnlySpan<int>)[-1, 1])
        {
            for (double edge = origin, width = 2 * Whole.Mode.Width; ; width *= 2)
            {
                double next = edge + (direction * width);
                if (!double.IsFinite(Term(next)))
                {
                    if (Math.Abs(Term(edge)) * Math.Max(1, Math.Abs(edge - origin)) <= AlmostNegligible * size)
                    {
                        break;
                    }

                    width /= 4;
                    if (width < 1e-3 * Whole.Mode.Width)
                    {
                        return double.NaN;
                    }

                    continue;
                }

                double part = MathNet.Numerics.Integrate.GaussKronrod(Term, Math.Min(edge, next), Math.Max(edge, next), 1e-9, maximumDepth: 8);
                (sum, size, edge) = (sum + part, size + Math.Abs(part), next);
                if ((edge < from || edge > to) && !(Math.Abs(Term(edge)) * Math.Abs(edge - origin) > Negligible * size))
                {
                    break;
                }
            }
        }

        return sum;
    }

    // A weight overflows only where the density has fallen faster still.
    private double Weighted(double point, double logWeight) =>
        double.IsPositiveInfinity(logWeight) ? double.NegativeInfinity : logDensity(point) + logWeight;

    private Integral Integrate(Func<double, double> logIntegrand, double guess, double width, double lower, double upper) =>
        Modes is var (from, to) && from < upper && to > lower
            ? Integral.Scanning(logIntegrand, from, to, lower, upper)
            : Integral.Around(logIntegrand, guess, width, lower, upper);
}
