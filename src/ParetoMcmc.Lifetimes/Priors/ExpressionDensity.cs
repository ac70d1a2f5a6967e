using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>Turns a log density that a user typed into a function with a gradient, and measures its tails.</summary>
internal static class ExpressionDensity
{
    // Outside 1/Extreme to Extreme, a NaN is taken for overflow in a tail and not for a fault of the formula.
    private const double Extreme = 1e30;

    // Tails are measured out to 2 to these powers: the first at which the formula does not overflow.
    private static readonly int[] Reaches = [212, 108, 52, 28, 16, 8];

    public static DensityFactor Of(Expression logDensity, Prior prior, double lower, double upper)
    {
        var graph = new Graph();
        Node x = graph.Input(new(Math.Max(lower, prior.Lower), Math.Min(upper, prior.Upper)));
        Node typed = graph.Bind(logDensity, part => part is NameNode name && prior.IsOwn(name.Name) ? x : null);
        var formula = new ScalarFunction(new LogSpace().Stable(typed), [x]);
        return new(double.NegativeInfinity, double.PositiveInfinity)
        {
            OfValue = at =>
            {
                double slope = 0, log = formula.Gradient([at], new Span<double>(ref slope));
                return log < double.PositiveInfinity ? new(log, slope) : Undefined(at, prior);
            },
            RestAt = (at, side) => Measure(value => formula.Value(value), at, side),
        };
    }

    private static Sloped Undefined(double x, Prior prior) => Math.Abs(x) is > Extreme or < 1 / Extreme
        ? new(double.NegativeInfinity, 0)
        : throw new InputException(Invariant($"The log density in '{prior}' is undefined or overflows at {x:G6}. ")
            + "Give its support after it, as in 'log_density(...) on (0, 100)'.");

    /// <summary>Reads the behaviour at an end from values close to it. Nearness is |x| at an infinite end, else 1 / distance.</summary>
    private static PriorEnd Measure(Func<double, double> logDensity, double at, int side)
    {
        bool infinite = double.IsInfinity(at);
        if (!infinite && double.IsFinite(logDensity(at)))
        {
            return new(at);
        }

        double ByNearness(double nearness) => logDensity(infinite ? -side * nearness : at + (side / nearness));
        int sign = infinite ? 1 : -1;

        // Doubles resolve only about 2^-44 of an end that is not 0.
        bool coarse = !infinite && at != 0;
        foreach (int reach in coarse ? [44 - Math.ILogB(at)] : Reaches)
        {
            if (double.IsFinite(ByNearness(Math.ScaleB(1, reach))))
            {
                (double power, double rate) = Growth(ByNearness, reach, coarse);
                return new(at, sign * power, rate);
            }
        }

        return new(at, 0, ByNearness(256) == double.PositiveInfinity ? double.NegativeInfinity : double.PositiveInfinity);
    }

    private static (double Power, double Rate) Growth(Func<double, double> logDensity, int reach, bool coarse)
    {
        int step = coarse ? 8 : reach / 4;
        double far = Math.ScaleB(1, reach), middle = Math.ScaleB(far, -step), near = Math.ScaleB(middle, -step);
        double farSlope = (logDensity(far) - logDensity(middle)) / (step * Special.LogTwo);
        double nearSlope = (logDensity(middle) - logDensity(near)) / (step * Special.LogTwo);
        if (Math.Abs(farSlope - nearSlope) < 0.1)
        {
            // Extrapolation removes a power of log x, which would otherwise make 1 / (x log x) look integrable.
            double drift = coarse ? 0 : (farSlope - nearSlope) * Math.Log(4.0 / 3) / Math.Log(9.0 / 8);
            return (Math.Round(farSlope + drift, 4), 0);
        }

        double RateAt(double x) => (logDensity(x / 2) - logDensity(x)) / (x / 2);
        double rate = RateAt(far), change = rate / RateAt(middle);
        return change switch
        {
            > 0.999 and < 1.001 => (0, rate),
            > 1 => (0, double.CopySign(double.PositiveInfinity, rate)),
            _ => (double.CopySign(double.PositiveInfinity, farSlope), 0),
        };
    }
}
