namespace ParetoMcmc.Formulas;

/// <summary>The log of the gamma function and its derivatives of any order, for positive arguments: recurrence, then DLMF 5.11 and 5.15.8.</summary>
internal static class GammaFunctions
{
    /// <summary>The Bernoulli numbers B₂, B₄, ...</summary>
    public static ReadOnlySpan<double> Bernoulli => [1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730, 7.0 / 6, -3617.0 / 510];

    public static double LogGamma(double x)
    {
        if (!(x is > 0 and < double.PositiveInfinity))
        {
            return x >= 0 ? double.PositiveInfinity : double.NaN;
        }

        double product = 1;
        if (x < 19 && double.IsInteger(x))
        {
            // Exact, so that lgamma(1) and lgamma(2) are 0.
            for (int k = 2; k < x; k++)
            {
                product *= k;
            }

            return Math.Log(product);
        }

        for (; x < 8; x++)
        {
            product *= x;
        }

        double series = 0, square = 1 / (x * x);
        for (int k = Bernoulli.Length; k > 0; k--)
        {
            series = (series * square) + (Bernoulli[k - 1] / (2 * k * ((2 * k) - 1)));
        }

        return ((x - 0.5) * Math.Log(x)) - x + NormalIntegral.HalfLogTwoPi + (series / x) - Math.Log(product);
    }

    public static double Digamma(double x)
    {
        if (!(x >= 0))
        {
            return double.NaN;
        }

        double steps = 0, series = 0;
        for (; x < 8; x++)
        {
            steps += 1 / x;
        }

        double square = 1 / (x * x);
        for (int k = Bernoulli.Length; k > 0; k--)
        {
            series = (series + (Bernoulli[k - 1] / (2 * k))) * square;
        }

        return Math.Log(x) - (0.5 / x) - series - steps;
    }

    public static double Polygamma(int order, double x)
    {
        if (order == 0 || !(x >= 0))
        {
            return Digamma(x);
        }

        // Everything is in units of order!, by which the Hurwitz zeta function is multiplied at the end.
        double zeta = 0;
        for (; x < 12 + order; x++)
        {
            zeta += Math.Pow(x, -order - 1);
        }

        double power = Math.Pow(x, -order), coefficient = 1.0 / order;
        zeta += power * (coefficient + (0.5 / x));
        for (int k = 1; k <= Bernoulli.Length; k++)
        {
            coefficient *= (order + (2.0 * k) - 2) * (order + (2 * k) - 1) / (2 * k * ((2 * k) - 1) * x * x);
            zeta += Bernoulli[k - 1] * coefficient * power;
        }

        return (order % 2 == 1 ? zeta : -zeta) * Math.Round(Math.Exp(LogGamma(order + 1)));
    }
}
