using System.Numerics;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>Σ count × log(1 + xi x / scale) / xi over fixed values x: the cumulative hazards of a generalized Pareto sample.</summary>
internal sealed class HazardSum
{
    // A value is listed under each binary digit of its count, so that every product has equal weights.
    private readonly (double Weight, UnweightedHazardSum Values)[] digits;

    public HazardSum(IEnumerable<(double Value, long Count)> terms, VectorWidth width)
    {
        Dictionary<int, List<double>> lists = [];
        foreach ((double value, long count) in terms)
        {
            for (long rest = value > 0 ? count : 0; rest != 0; rest &= rest - 1)
            {
                int digit = BitOperations.TrailingZeroCount(rest);
                (lists.GetValueOrDefault(digit) ?? (lists[digit] = [])).Add(value);
            }
        }

        digits = [.. lists.Select(list => ((double)(1L << list.Key), new UnweightedHazardSum(list.Value, width.Resolve())))];
    }

    /// <summary>The sum; infinite if a value lies beyond the upper end of the support.</summary>
    public Real At(Real xi, double scale, Real logScale)
    {
        Real sum = 0;
        foreach ((double weight, UnweightedHazardSum members) in digits)
        {
            sum += weight * members.At(xi, scale, logScale);
        }

        return sum;
    }
}
