using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>Σ log(1 + xi x / scale) / xi over fixed positive values x, with full relative accuracy at any xi and scale.</summary>
internal sealed class HazardSum
{
    // While |xi x / scale| is below this, adding 1 would lose digits, and a power series takes over.
    private const double SeriesReach = 0.01;
    private const int SeriesTerms = 9;

    private readonly double[] padded;
    private readonly double[] coefficients = new double[SeriesTerms];
    private readonly double largest;
    private readonly VectorWidth width;

    public HazardSum(List<double> values, VectorWidth width)
    {
        this.width = width;
        largest = values.Count == 0 ? 0 : values.Max();
        padded = new double[(values.Count + LogProduct.Block - 1) / LogProduct.Block * LogProduct.Block];
        values.CopyTo(padded);
        foreach (double value in values)
        {
            double ratio = value / largest, power = 1;
            for (int term = 0; term < SeriesTerms; term++)
            {
                coefficients[term] += power *= ratio;
            }
        }

        for (int term = 0; term < SeriesTerms; term++)
        {
            coefficients[term] /= term + 1;
        }
    }

    /// <summary>The sum; infinite if a value lies beyond the upper end of the support.</summary>
    public Real At(Real xi, double scale, Real logScale)
    {
        if (largest == 0)
        {
            return 0;
        }

        double factor = xi.Value / scale, reach = factor * largest;
        if (Math.Abs(reach) < SeriesReach)
        {
            return Series(xi, logScale, largest / scale, reach);
        }

        if (!(reach > -1))
        {
            return double.PositiveInfinity;
        }

        int bits = double.IsFinite(reach) ? Math.Abs(Math.ILogB(1 + reach)) + 1 : int.MaxValue;
        (double sum, double slope) = bits <= LogProduct.Headroom
            ? LogProduct.Of(width, padded, factor, bits, withSlope: xi.NeedsGradient || logScale.NeedsGradient)
            : OnLogScale(padded, Math.Log(xi.Value) - logScale.Value);
        double inverse = 1 / xi.Value;
        return Real.WithDerivatives(sum * inverse, xi, (slope - sum) * inverse * inverse, logScale, -slope * inverse);
    }

    /// <summary>For terms so large that a single one may overflow.</summary>
    private static (double Sum, double Slope) OnLogScale(double[] values, double logFactor)
    {
        double sum = 0, slope = 0;
        foreach (double value in values)
        {
            double log = Math.Log(value) + logFactor;
            (sum, slope) = (sum + Special.Log1pExp(log), slope + Special.Logistic(log));
        }

        return (sum, slope);
    }

    private Real Series(Real xi, Real logScale, double ratio, double reach)
    {
        double sum = 0, slope = 0;
        for (int term = SeriesTerms - 1; term >= 0; term--)
        {
            slope = -sum - (reach * slope);
            sum = coefficients[term] - (reach * sum);
        }

        return Real.WithDerivatives(ratio * sum, xi, ratio * ratio * slope, logScale, -ratio * (sum + (reach * slope)));
    }
}
