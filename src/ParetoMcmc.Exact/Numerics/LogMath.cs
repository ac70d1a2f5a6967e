namespace ParetoMcmc.Exact;

/// <summary>
/// Special functions in log space. Math.NET's incomplete beta has no log form and underflows in the tails that a cap on
/// the scale reaches, and differences of its log-gammas lose seven digits at ten million units.
/// </summary>
internal static class LogMath
{
    private const double LogRootTwoPi = 0.9189385332046727418;

    /// <summary>ln(1 + x). The runtime's own returns 0 for a tiny x.</summary>
    public static double Log1p(double x)
    {
        double sum = 1 + x;
        return sum == 1 || double.IsPositiveInfinity(x) ? x : Math.Log(sum) * (x / (sum - 1));
    }

    /// <summary>exp(x) - 1.</summary>
    public static double Expm1(double x)
    {
        double power = Math.Exp(x);
        return Math.Abs(x) > 0.25 ? power - 1 : power == 1 ? x : (power - 1) * (x / Math.Log(power));
    }

    /// <summary>ln(1 - exp(-x)) for x at or above 0.</summary>
    public static double LogOneMinusExp(double x) => x < 0.7 ? Math.Log(-Expm1(-x)) : Log1p(-Math.Exp(-x));

    /// <summary>ln(exp(a) + exp(b)).</summary>
    public static double Add(double a, double b) =>
        double.IsNegativeInfinity(a) ? b : Math.Max(a, b) + Log1p(Math.Exp(-Math.Abs(a - b)));

    /// <summary>ln |exp(a) - exp(b)|.</summary>
    public static double Difference(double a, double b) =>
        a == b ? double.NegativeInfinity : Math.Max(a, b) + LogOneMinusExp(Math.Abs(a - b));

    /// <summary>The log of the sum of the exponentials of <paramref name="count"/> terms.</summary>
    public static double Sum(int count, Func<int, double> logTerm)
    {
        double largest = double.NegativeInfinity, sum = 0;
        for (int i = 0; i < count; i++)
        {
            double term = logTerm(i);
            if (term > largest || double.IsNaN(term))
            {
                sum = (sum * Math.Exp(largest - term)) + 1;
                largest = term;
            }
            else if (term > largest - 50)
            {
                sum += Math.Exp(term - largest);
            }
        }

        return largest + Math.Log(sum);
    }

    /// <summary>ln(1 / (1 + exp(-x))).</summary>
    public static double Logistic(double x) => -Add(0, -x);

    /// <summary>A count times a log, where none of an impossible thing is certain.</summary>
    public static double Times(double count, double log) => count == 0 ? 0 : count * log;

    public static double Gamma(double x) => ((x - 0.5) * Math.Log(x)) - x + LogRootTwoPi + StirlingRemainder(x);

    public static double Choose(double total, double chosen) => -Math.Log(total + 1) - Beta(chosen + 1, total - chosen + 1);

    public static double Beta(double a, double b) =>
        LogRootTwoPi + (0.5 * Math.Log((1 / a) + (1 / b))) - (a * Log1p(b / a)) - (b * Log1p(a / b))
        + StirlingRemainder(a) + StirlingRemainder(b) - StirlingRemainder(a + b);

    /// <summary>The log density of ln(G / shape) at its mode, which is 0, for G a gamma variable of unit rate.</summary>
    public static double GammaPeak(double shape) => (0.5 * Math.Log(shape)) - LogRootTwoPi - StirlingRemainder(shape);

    /// <summary>The log of the integral over u > 0 of exp(-rate u) (1 - exp(-u - shift))^power: an incomplete beta function.</summary>
    public static double ShiftedBeta(double rate, double power, double shift)
    {
        if (power == 0 || double.IsPositiveInfinity(shift))
        {
            return -Math.Log(rate);
        }

        double point = Math.Exp(-shift), other = power + 1;
        double logEdge = other * LogOneMinusExp(shift);
        if (point < (rate + 1) / (rate + other + 2))
        {
            return logEdge + Math.Log(BetaFraction(rate, other, point) / rate);
        }

        double logWhole = (rate * shift) + Beta(rate, other);
        return logWhole + Log1p(-Math.Exp(logEdge - logWhole) * BetaFraction(other, rate, -Expm1(-shift)) / other);
    }

    // The continued fraction of the incomplete beta function (DLMF 8.17.22), by Lentz's method.
    private static double BetaFraction(double a, double b, double x)
    {
        double value = 1, numerators = 1, denominators = 0;
        for (int index = 1; index < 1_000_000; index++)
        {
            int half = index / 2;
            double term = (index % 2 == 0 ? half * (b - half) : -(a + half) * (a + b + half)) * x / ((a + index - 1) * (a + index));
            denominators = 1 / (1 + (term * denominators));
            numerators = 1 + (term / numerators);
            double change = numerators * denominators;
            value *= change;
            if (index % 2 == 1 && Math.Abs(change - 1) < 1e-15)
            {
                return 1 / value;
            }
        }

        return double.NaN;
    }

    private static double StirlingRemainder(double x)
    {
        double steps = 0;
        for (; x < 15; x++)
        {
            steps += ((x + 0.5) * Log1p(1 / x)) - 1;
        }

        double square = 1 / (x * x);
        return steps + (((1.0 / 12) - (square * ((1.0 / 360) - (square * ((1.0 / 1260) - (square * ((1.0 / 1680) - (square / 1188)))))))) / x);
    }
}
