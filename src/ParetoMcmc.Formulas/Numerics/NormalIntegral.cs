namespace ParetoMcmc.Formulas;

/// <summary>The normal CDF and its inverse in log space, where Math.NET has neither.</summary>
internal static class NormalIntegral
{
    public const double HalfLogTwoPi = 0.9189385332046728;

    /// <summary>The a that <see cref="TailCoefficients"/> maps to the middle of its interval.</summary>
    public const double Pivot = 5;

    /// <summary>
    /// Φ(-a) exp(a²/2) / t, where t = 5 / (5 + a), as a polynomial in 2t - 1: one Chebyshev fit for every a from 0 on, after
    /// Shepherd and Laframboise (1981). Its error is below 1e-17.
    /// </summary>
    public static ReadOnlySpan<double> TailCoefficients =>
    [
        0.15383860995001258, 0.13307650057801138, 0.09906112319399613, 0.06270663133425718, 0.03300407323403794, 0.013823727741391342,
        0.004159013360663894, 0.000598675352069527, -0.00015957388568575725, -0.00010897979548908732, -1.1875117032688183e-05,
        9.95247293501536e-06, 3.3361687039280987e-06, -7.958914361584099e-07, -5.537723266745881e-07, 6.674120701671954e-08,
        8.669122038951507e-08, -7.75066184487168e-09, -1.3480322359544063e-08, 1.4136091307961813e-09, 1.8537318074054237e-09,
        -2.644205925563388e-10, -1.568559272727184e-10, 2.8383843787161206e-11,
    ];

    public static double LogCdf(double z) =>
        z < 0 ? Math.Log(ScaledTail(-z)) - (0.5 * z * z) : ScalarMath.Log1p(-ScaledTail(z) * Math.Exp(-0.5 * z * z));

    /// <summary>Newton's method. The log CDF is concave and the start is left of the root, so the steps rise to it.</summary>
    public static double QuantileOfLog(double logP)
    {
        if (logP > -ScalarMath.LogTwo)
        {
            return -QuantileOfLog(Math.Min(ScalarMath.Log1mExp(logP), -ScalarMath.LogTwo));
        }

        double z = -Math.Sqrt(-2 * logP), step = 1;
        for (int i = 0; i < 50 && double.IsFinite(z) && step > 1e-9; i++)
        {
            step = (logP - LogCdf(z)) * ScaledTail(Math.Abs(z)) * Math.Exp(HalfLogTwoPi);
            z += step;
        }

        return z;
    }

    private static double ScaledTail(double a)
    {
        double t = Pivot / (Pivot + a), y = (2 * t) - 1, square = y * y, even = 0, odd = 0;
        for (int k = TailCoefficients.Length - 2; k >= 0; k -= 2)
        {
            even = (even * square) + TailCoefficients[k];
            odd = (odd * square) + TailCoefficients[k + 1];
        }

        return t * (even + (y * odd));
    }
}
