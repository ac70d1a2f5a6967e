namespace ParetoMcmc.Formulas;

/// <summary>The regularised incomplete gamma functions in log space, with the derivative by the shape. Math.NET has neither.</summary>
internal static class IncompleteGamma
{
    // Rows come one after another with the same shape, whose gamma function would otherwise cost as much as the series.
    [ThreadStatic]
    private static (double Shape, ShapeJet LogGamma) latest;

    public static ShapeJet Log(double shape, double logX, bool upper)
    {
        if (!(shape is > 0 and < double.PositiveInfinity) || double.IsNaN(logX))
        {
            return ShapeJet.Undefined;
        }

        double x = Math.Exp(logX);
        bool beyondMean = x > shape + 1;
        var a = new ShapeJet(shape, ByA: 1);
        ShapeJet smaller = double.NegativeInfinity;
        if (double.IsFinite(logX) && double.IsFinite(x))
        {
            latest = latest.Shape == shape ? latest : (shape, a.LogGamma());
            smaller = (a * logX) - x - latest.LogGamma + (beyondMean ? 0 - LogFraction(a, x) : LogSeries(shape, x) - a.Log());
        }

        return upper == beyondMean ? smaller : smaller.Complement();
    }

    /// <summary>DLMF 8.7.1.</summary>
    private static ShapeJet LogSeries(double shape, double x)
    {
        double term = 1, sum = 1, harmonic = 0, slope = 0;
        for (int n = 1; n < LentzFraction.MostTerms; n++)
        {
            double inverse = 1 / (shape + n);
            term *= x * inverse;
            harmonic += inverse;
            sum += term;
            slope -= term * harmonic;
            if (term < 1e-18 * sum)
            {
                return new ShapeJet(sum, slope).Log();
            }
        }

        return ShapeJet.Undefined;
    }

    /// <summary>The even part of DLMF 8.9.2.</summary>
    private static ShapeJet LogFraction(ShapeJet shape, double x)
    {
        var fraction = new LentzFraction(x + 1 - shape);
        int n = 1;
        while (n < LentzFraction.MostTerms && fraction.Continues(n * (shape - n), x + (2 * n) + 1 - shape))
        {
            n++;
        }

        return n < LentzFraction.MostTerms ? fraction.Log : ShapeJet.Undefined;
    }
}
