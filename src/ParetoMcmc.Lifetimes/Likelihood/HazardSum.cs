using System.Numerics;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>Σ count × log(1 + xi x / scale) / xi over fixed values x: the cumulative hazards of a generalized Pareto sample.</summary>
internal sealed class HazardSum
{
    // While |xi x / scale| is below this, adding 1 would lose digits, and a power series takes over.
    private const double SeriesReach = 0.01;
    private const int SeriesTerms = 9;

    // A value is listed under each binary digit of its count, so that every product has equal weights.
    private readonly (double Weight, double[] Values)[] digits;
    private readonly double[] coefficients = new double[SeriesTerms];
    private readonly double largest;
    private readonly VectorWidth width;

    public HazardSum(IEnumerable<(double Value, long Count)> terms, VectorWidth width)
    {
        this.width = width.Resolve();
        Dictionary<int, List<double>> lists = [];
        foreach ((double value, long count) in terms)
        {
            for (long rest = value > 0 ? count : 0; rest != 0; rest &= rest - 1)
            {
                int digit = BitOperations.TrailingZeroCount(rest);
                (lists.GetValueOrDefault(digit) ?? (lists[digit] = [])).Add(value);
                largest = Math.Max(largest, value);
            }
        }

        digits = [.. lists.Select(list => ((double)(1L << list.Key), Padded(list.Value)))];
        foreach ((double weight, double[] values) in digits)
        {
            foreach (double value in values)
            {
                double ratio = value / largest, power = weight;
                for (int term = 0; term < SeriesTerms; term++)
                {
                    coefficients[term] += power *= ratio;
                }
            }
        }

        for (int term = 0; term < SeriesTerms; term++)
        {
            coefficients[term] /= term + 1;
        }
    }

    /// <summary>The sum; infinite if a value lies beyond the upper end of the support.</summary>
    public Real At(Real xi, in FamilyValues values)
    {
        if (digits.Length == 0)
        {
            return 0;
        }

        double factor = xi.Value / values.Scale.Value, reach = factor * largest;
        if (Math.Abs(reach) < SeriesReach)
        {
            return Series(xi, values.LogScale, largest / values.Scale.Value, reach);
        }

        if (!(reach > -1))
        {
            return double.PositiveInfinity;
        }

        bool withSlope = (xi.Node | values.LogScale.Node) != 0;
        int bits = double.IsFinite(reach) ? Math.Abs(Math.ILogB(1 + reach)) + 1 : int.MaxValue;
        double sum = 0, slope = 0;
        foreach ((double weight, double[] members) in digits)
        {
            (double part, double partSlope) = bits <= LogProduct.Headroom
                ? LogProduct.Of(width, members, factor, bits, withSlope)
                : OnLogScale(members, Math.Log(xi.Value) - values.LogScale.Value);
            (sum, slope) = (sum + (weight * part), slope + (weight * partSlope));
        }

        double inverse = 1 / xi.Value;
        return Real.WithDerivatives(sum * inverse, xi, (slope - sum) * inverse * inverse, values.LogScale, -slope * inverse);
    }

    private static double[] Padded(List<double> values)
    {
        double[] padded = new double[(values.Count + LogProduct.Block - 1) / LogProduct.Block * LogProduct.Block];
        values.CopyTo(padded);
        return padded;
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
