using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Lifetimes;

/// <summary>Turns a log density that a user typed into a function with a gradient, and measures its tails.</summary>
internal static class ExpressionDensity
{
    // Outside 1/Extreme to Extreme, a NaN is taken for overflow in a tail and not for a fault of the formula.
    private const double Extreme = 1e30;

    // Tails are measured out to 2 to these powers: the first at which the formula does not overflow.
    private static readonly int[] Reaches = [212, 108, 52, 28, 16, 8];

    public static DensityFactor Of(ExpressionFactor factor, Prior prior)
    {
        Func<Real, Real> formula = Compile(factor.LogDensity, prior.Parameters[0]);
        return new(double.NegativeInfinity, double.PositiveInfinity)
        {
            OfValue = x => formula(x) is var log && log.Value < double.PositiveInfinity ? log : Undefined(x.Value, prior),
            RestAt = (at, side) => Measure(x => formula(x).Value, at, side),
        };
    }

    private static double Undefined(double x, Prior prior) =>
        Math.Abs(x) is > Extreme or < 1 / Extreme
            ? double.NegativeInfinity
            : throw new InputException(Invariant($"The log density in '{prior}' is undefined or overflows at {x:G6}. Give its support after it, as in 'log_density(...) on (0, 100)'."));

    private static Func<Real, Real> Compile(Expression node, string parameter)
    {
        if (ExpressionFactor.IsVariable(node, parameter))
        {
            return x => x;
        }

        if (!Varies(node, parameter))
        {
            double constant = node.Constant();
            return _ => constant;
        }

        Func<Real, Real> first = Compile(node.Children[0], parameter);
        Func<Real, Real> second = node.Children.Count > 1 ? Compile(node.Children[1], parameter) : first;
        return ((node as BinaryNode)?.Operator ?? (node as CallNode)?.Name) switch
        {
            null => x => -first(x),
            "+" => x => first(x) + second(x),
            "-" => x => first(x) - second(x),
            "*" => x => first(x) * second(x),
            "/" => x => first(x) / second(x),
            "^" or "pow" => x => Pow(first(x), second(x)),
            "min" => x => Min(first(x), second(x)),
            "max" => x => Max(first(x), second(x)),
            "exp" => x => Exp(first(x)),
            "expm1" => x => Expm1(first(x)),
            "log" or "ln" => x => Log(first(x)),
            "log1p" => x => Log1p(first(x)),
            "log10" => x => Log(first(x)) / Math.Log(10),
            "sqrt" => x => Sqrt(first(x)),
            "abs" => x => Abs(first(x)),
            "sin" => x => Sin(first(x)),
            "cos" => x => Cos(first(x)),
            "atan" => x => Atan(first(x)),
            "tanh" => x => Tanh(first(x)),
            "lgamma" => x => first(x) is var value && value > 0 ? LogGamma(value) : double.NaN,
            _ => throw new InputException($"A log density cannot hold the comparison '{node}'. Give its support after it, as in 'log_density(-x) on (1, inf)'."),
        };
    }

    private static bool Varies(Expression node, string parameter) =>
        ExpressionFactor.IsVariable(node, parameter) || node.Children.Any(child => Varies(child, parameter));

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
        return Math.Abs(change - 1) < 1e-3 ? (0, rate)
            : change > 1 ? (0, double.CopySign(double.PositiveInfinity, rate))
            : (double.CopySign(double.PositiveInfinity, farSlope), 0);
    }
}
