namespace ParetoMcmc.Formulas;

/// <summary>The regularised incomplete gamma functions in log space, with the derivative by the shape. Math.NET has neither.</summary>
internal static class IncompleteGamma
{
    /// <summary>Below this shape, the log of the lower function is so near 0 that its usual terms would cancel.</summary>
    private const double TinyShape = 1e-3;

    // Rows come one after another with the same shape in each lane, whose gamma function would otherwise cost more than the series.
    [ThreadStatic]
    private static (double Shape, ShapeJet LogGamma)[]? latest;

    [ThreadStatic]
    private static int oldest;

    /// <summary>The value alone, at a fraction of the cost where the arguments are of ordinary size.</summary>
    public static double LogValue(double shape, double logX, bool upper)
    {
        if (!(shape is > 0.01 and < 1e4 && Math.Abs(logX) < 30))
        {
            return Log(shape, logX, upper).Value;
        }

        double x = Math.Exp(logX);
        bool beyondMean = x > shape + 1;
        double logGamma = LogGammaOf(shape).Value;
        double smaller = (shape * logX) - x - logGamma + Math.Log(beyondMean ? InverseFraction(shape, x) : Series(shape, x) / shape);
        return upper == beyondMean ? smaller : ScalarMath.Log1mExp(smaller);
    }

    public static ShapeJet Log(double shape, double logX, bool upper)
    {
        if (!(shape is > 0 and < double.PositiveInfinity) || double.IsNaN(logX))
        {
            return ShapeJet.Undefined;
        }

        if (LargeShapeGamma.Applies(shape, logX))
        {
            return LargeShapeGamma.Log(shape, logX, upper);
        }

        double x = Math.Exp(logX);
        bool beyondMean = x > shape + 1;
        var a = new ShapeJet(shape, ByA: 1);
        ShapeJet smaller = double.NegativeInfinity;
        if (shape < TinyShape && !beyondMean && double.IsFinite(logX))
        {
            smaller = LogLowerOfTinyShape(a, logX, x);
        }
        else if (double.IsFinite(logX) && double.IsFinite(x))
        {
            smaller = (a * logX) - x - LogGammaOf(shape) + (beyondMean ? 0 - LogFraction(a, x) : LogSeries(shape, x) - a.Log());
        }

        return upper == beyondMean ? smaller : smaller.Complement();
    }

    /// <summary>The derivative of that log by log x, given the log itself. Far out, their ratio has lost its digits, and DLMF 8.9.2 serves.</summary>
    public static double SlopeOfLog(double shape, double logX, double log, bool upper)
    {
        double x = Math.Exp(logX);
        double size = upper && x > 1e4 * (shape + 1)
            ? x + 1 - shape + ((shape - 1) / (x + 3 - shape))
            : Math.Exp((shape * logX) - x - LogGammaOf(shape).Value - log);
        return upper ? -size : size;
    }

    private static ShapeJet LogGammaOf(double shape)
    {
        (double Shape, ShapeJet LogGamma)[] known = latest ??= new (double, ShapeJet)[RowGraph.Padding];
        foreach (ref readonly (double Shape, ShapeJet LogGamma) each in known.AsSpan())
        {
            if (each.Shape == shape && shape > 0)
            {
                return each.LogGamma;
            }
        }

        return (known[oldest = (oldest + 1) % known.Length] = (shape, new ShapeJet(shape, ByA: 1).LogGamma())).LogGamma;
    }

    /// <summary>The alternating series of DLMF 8.7.1, with log Γ(1 + a) by DLMF 5.7.3, so that every term vanishes with the shape.</summary>
    private static ShapeJet LogLowerOfTinyShape(ShapeJet a, double logX, double x)
    {
        ShapeJet sum = 0, logGammaOverA = 0;
        double power = 1;
        for (int n = 1; n < 20; n++)
        {
            sum += (power *= -x / n) / (a + n);
        }

        // ζ(k) (-1)^k / k from k = 6 down to 2, and then minus Euler's constant.
        foreach (double coefficient in (ReadOnlySpan<double>)
            [0.1695571769974082, -0.207385551028674, 0.27058080842778454, -0.40068563438653143, 0.8224670334241132, -0.5772156649015329])
        {
            logGammaOverA = (logGammaOverA * a) + coefficient;
        }

        ShapeJet excess = a * sum;
        return (a * (logX - logGammaOverA)) + new ShapeJet(ScalarMath.Log1p(excess.Value), excess.ByA / (1 + excess.Value));
    }

    private static double Series(double shape, double x)
    {
        double sum = 1;
        for (double term = 1, divisor = shape + 1; term > 1e-17 * sum; divisor++)
        {
            sum += term *= x / divisor;
        }

        return sum;
    }

    /// <summary>By Wallis' recurrence, which needs no division. Successive values differ by the product of the numerators over p × q.</summary>
    private static double InverseFraction(double shape, double x)
    {
        const double Large = 1e60;
        double earlierP = 1, p = x + 1 - shape, earlierQ = 0, q = 1, product = 1;
        for (int n = 1; Math.Abs(product) > 1e-16 * Math.Abs(p * earlierQ); n++)
        {
            double numerator = n * (shape - n), denominator = x + (2 * n) + 1 - shape;
            (earlierP, p) = (p, (denominator * p) + (numerator * earlierP));
            (earlierQ, q) = (q, (denominator * q) + (numerator * earlierQ));
            product *= numerator;
            if (p > Large)
            {
                (earlierP, p, earlierQ, q, product) = (earlierP / Large, p / Large, earlierQ / Large, q / Large, product / (Large * Large));
            }
        }

        return q / p;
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
