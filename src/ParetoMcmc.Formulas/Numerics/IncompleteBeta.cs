namespace ParetoMcmc.Formulas;

/// <summary>The regularised incomplete beta function in log space, with the derivatives by both shapes.</summary>
internal static class IncompleteBeta
{
    public static ShapeJet LogLower(double a, double b, double logit)
    {
        if (!(a > 0 && b > 0 && double.IsFinite(a + b)) || double.IsNaN(logit))
        {
            return ShapeJet.Undefined;
        }

        ShapeJet first = new(a, ByA: 1), second = new(b, ByB: 1);
        return logit < Math.Log((a + 1) / (b + 1)) ? LogTail(first, second, logit) : LogTail(second, first, -logit).Complement();
    }

    /// <summary>The derivative of that log by the logit, given the log itself.</summary>
    public static double SlopeOfLog(double a, double b, double logit, double log) => Math.Exp(
        GammaFunctions.LogGamma(a + b) - GammaFunctions.LogGamma(a) - GammaFunctions.LogGamma(b)
        - (a * ScalarMath.Log1pExp(-logit)) - (b * ScalarMath.Log1pExp(logit)) - log);

    /// <summary>DLMF 8.17.22, which converges quickly below the mean.</summary>
    private static ShapeJet LogTail(ShapeJet a, ShapeJet b, double logit)
    {
        if (double.IsNegativeInfinity(logit))
        {
            return logit;
        }

        double logX = -ScalarMath.Log1pExp(-logit), x = Math.Exp(logX);
        var fraction = new LentzFraction(1);
        for (int m = 0; m < LentzFraction.MostTerms; m++)
        {
            ShapeJet odd = a + ((2 * m) + 1);
            bool unsettled = fraction.Continues(-x * (a + m) * (a + b + m) / (odd * (a + (2 * m))), 1);
            if (!fraction.Continues((m + 1) * x * (b - (m + 1)) / (odd * (odd + 1)), 1) && !unsettled)
            {
                return (a * logX) - (b * ScalarMath.Log1pExp(logit)) + (a + b).LogGamma() - (a + 1).LogGamma() - b.LogGamma() - fraction.Log;
            }
        }

        return ShapeJet.Undefined;
    }
}
