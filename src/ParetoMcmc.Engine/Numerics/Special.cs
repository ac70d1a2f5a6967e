using System.Runtime.CompilerServices;

namespace ParetoMcmc.Engine;

/// <summary>
/// Elementary functions that keep their relative accuracy near zero, which <c>double.LogP1</c> and
/// <c>double.ExpM1</c> do not: both return 0 for 1e-17. They are here so that hot loops can inline them.
/// </summary>
public static class Special
{
    /// <summary>log(2).</summary>
    public const double LogTwo = 0.6931471805599453;

    /// <summary>log(2π) / 2.</summary>
    public const double HalfLogTwoPi = 0.9189385332046728;

    private static readonly double[] LogFactorials = TabulateLogFactorials(1024);

    /// <summary>log(1 + x).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Log1p(double x)
    {
        double sum = 1 + x;

        // The second term puts back what rounding took from the sum.
        return sum is > 0 and < 2 ? Math.Log(sum) - ((sum - 1 - x) / sum) : Math.Log(sum);
    }

    /// <summary>exp(x) - 1.</summary>
    public static double Expm1(double x)
    {
        if (!(Math.Abs(x) < 0.125))
        {
            return Math.Exp(x) - 1;
        }

        double tail = (1.0 / 720) + (x * ((1.0 / 5040) + (x * ((1.0 / 40320) + (x * ((1.0 / 362880) + (x / 3628800)))))));
        return x + (x * x * (0.5 + (x * ((1.0 / 6) + (x * ((1.0 / 24) + (x * ((1.0 / 120) + (x * tail)))))))));
    }

    /// <summary>log(1 - exp(x)) for x at most 0.</summary>
    public static double Log1mExp(double x) => x > -LogTwo ? Math.Log(-Expm1(x)) : Log1p(-Math.Exp(x));

    /// <summary>log(1 + exp(x)).</summary>
    public static double Log1pExp(double x) => Math.Max(x, 0) + Log1p(Math.Exp(-Math.Abs(x)));

    /// <summary>1 / (1 + exp(-x)).</summary>
    public static double Logistic(double x) => 1 / (1 + Math.Exp(-x));

    /// <summary>log(exp(a) + exp(b)).</summary>
    public static double LogSumExp(double a, double b) =>
        a == b ? a + LogTwo : Math.Max(a, b) + Log1p(Math.Exp(-Math.Abs(a - b)));

    /// <summary>log(n!) for n at least 0.</summary>
    public static double LogFactorial(long n)
    {
        if (n < LogFactorials.Length)
        {
            return LogFactorials[n];
        }

        double x = n;
        return ((x + 0.5) * Math.Log(x)) - x + HalfLogTwoPi + (((1.0 / 12) - (1 / (360 * x * x))) / x);
    }

    /// <summary>The log of the number of ways to choose k of n, for k from 0 to n.</summary>
    public static double LogChoose(long n, long k) => LogFactorial(n) - LogFactorial(k) - LogFactorial(n - k);

    private static double[] TabulateLogFactorials(int count)
    {
        double[] table = new double[count];
        for (int n = 2; n < count; n++)
        {
            table[n] = table[n - 1] + Math.Log(n);
        }

        return table;
    }
}
