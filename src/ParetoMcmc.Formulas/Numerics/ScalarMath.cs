using MathNet.Numerics;

namespace ParetoMcmc.Formulas;

/// <summary>The value of each operation. Outside its domain one gives NaN; none throws.</summary>
internal static class ScalarMath
{
    public const double LogTwo = 0.6931471805599453;

    public static double Apply(Op op, double a, double b, double c) => op switch
    {
        Op.Add => a + b,
        Op.Subtract => a - b,
        Op.Multiply => a * b,
        Op.Divide => a / b,
        Op.Negate => -a,
        Op.Gate => a == 0 ? 0 : a * b,
        Op.Pow => b == 2 ? a * a : Math.Pow(a, b),
        Op.Sqrt => Math.Sqrt(a),
        Op.Abs => Math.Abs(a),
        Op.Sign => double.IsNaN(a) ? a : Math.Sign(a),
        Op.Floor => Math.Floor(a),
        Op.Min => Math.Min(a, b),
        Op.Max => Math.Max(a, b),
        Op.Less => a < b ? 1 : 0,
        Op.LessOrEqual => a <= b ? 1 : 0,
        Op.Equal => a == b ? 1 : 0,
        Op.Select => a != 0 ? b : c,
        Op.Exp => Math.Exp(a),
        Op.Expm1 => Expm1(a),
        Op.Log => Math.Log(a),
        Op.Log10 => Math.Log10(a),
        Op.Log1p => Log1p(a),
        Op.Log1mExp => Log1mExp(a),
        Op.Log1pExp => Log1pExp(a),
        Op.MultiplyAdd => Math.FusedMultiplyAdd(a, b, c),
        Op.Scale => double.IsNaN(b) ? b : Math.ScaleB(a, (int)b),
        Op.Exponent => double.IsFinite(a) && a != 0 ? Math.ILogB(a) : Math.Log(Math.Abs(a)),
        Op.Mantissa => a is > 0 and < double.PositiveInfinity ? Math.ScaleB(a, -Math.ILogB(a)) : 1 + (0 * Math.Sqrt(Math.Min(a, 0))),
        _ => Special(op, a, b, c),
    };

    /// <summary>Kahan's formula, in which the rounding errors of the exponential cancel.</summary>
    public static double Expm1(double x)
    {
        double grown = Math.Exp(x);
        if (grown == 1)
        {
            return x;
        }

        return Math.Abs(x) < 0.25 ? (grown - 1) * (x / Math.Log(grown)) : grown - 1;
    }

    public static double Log1p(double x)
    {
        double sum = 1 + x, lost = sum is > 0 and < 2 ? (x - (sum - 1)) / sum : 0;
        return Math.Log(sum) + lost;
    }

    /// <summary>Mächler (2012), "Accurately computing log(1 - exp(-|a|))".</summary>
    public static double Log1mExp(double x) => x > -LogTwo ? Math.Log(-Expm1(x)) : Log1p(-Math.Exp(x));

    public static double Log1pExp(double x) => Math.Max(x, 0) + Log1p(Math.Exp(-Math.Abs(x)));

    private static double Special(Op op, double a, double b, double c) => op switch
    {
        Op.Sin => Math.Sin(a),
        Op.Cos => Math.Cos(a),
        Op.Atan => Math.Atan(a),
        Op.Tanh => Math.Tanh(a),
        Op.Asinh => Math.Asinh(a),
        Op.LogGamma => GammaFunctions.LogGamma(a),
        Op.Polygamma => GammaFunctions.Polygamma((int)b, a),
        Op.LogPhi => NormalIntegral.LogCdf(a),
        Op.NormalQuantileOfLog => NormalIntegral.QuantileOfLog(a),
        Op.Erf => Erf(a),
        Op.LogGammaLower => IncompleteGamma.LogValue(a, b, upper: false),
        Op.LogGammaLowerByShape => IncompleteGamma.Log(a, b, upper: false).ByA,
        Op.LogGammaUpper => IncompleteGamma.LogValue(a, b, upper: true),
        Op.LogGammaUpperByShape => IncompleteGamma.Log(a, b, upper: true).ByA,
        Op.LogBetaLower => IncompleteBeta.LogLower(a, b, c).Value,
        Op.LogBetaLowerByA => IncompleteBeta.LogLower(a, b, c).ByA,
        Op.LogBetaLowerByB => IncompleteBeta.LogLower(a, b, c).ByB,
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };

    // A method of its own, so that Math.NET is loaded only by a formula that needs it.
    private static double Erf(double x) => SpecialFunctions.Erf(x);
}
