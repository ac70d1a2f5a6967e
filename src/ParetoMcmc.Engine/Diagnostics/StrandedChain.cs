using ParetoMcmc.Formulas;
using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>Says which chains are behind a failed R-hat, since one that is stranded calls for another remedy than slow mixing.</summary>
internal static class StrandedChain
{
    /// <summary>A chain is stranded when leaving it out divides the excess of R-hat over 1 by this much.</summary>
    private const double Relief = 5;
    private const double PlainlyApart = 1.1;
    private const int MostListed = 8;

    /// <summary>A sentence on where the chains lie, with a space before it; empty if none stands out.</summary>
    public static string Describe(Draws draws, QuantitySummary quantity)
    {
        double[] column = draws.Column(quantity.Name);
        int length = draws.DrawsPerChain;
        if (draws.Chains > 2)
        {
            int chain = MostUnusual(column, draws.Chains, length);
            var others = ColumnDiagnostics.For(draws.Chains - 1, length);
            others.Load([.. column.AsSpan(0, chain * length), .. column.AsSpan((chain + 1) * length)]);
            double rhat = others.RankDiagnostics().Rhat;
            if (!(rhat > PlainlyApart) && !(Relief * (rhat - 1) > quantity.Rhat - 1))
            {
                return Invariant($" Chain {chain + 1} is stranded: 90% of its draws of {quantity.Name} lie {Range(Sorted(draws, quantity, chain))}, ")
                    + $"and of the other chains', which agree, {Range(others.Sorted)}.";
            }
        }

        if (quantity.Rhat < PlainlyApart || draws.Chains is 1 or > MostListed)
        {
            return "";
        }

        IEnumerable<string> medians = Enumerable.Range(0, draws.Chains)
            .Select(chain => Invariant($"{OrderStatistics.Quantile(Sorted(draws, quantity, chain), 0.5):G4} in chain {chain + 1}"));
        return $" The median of {quantity.Name} is {string.Join(", ", medians)}.";
    }

    /// <summary>The chain whose normal scores are furthest from standard, by the Kullback-Leibler divergence of normal fits.</summary>
    private static int MostUnusual(double[] column, int chains, int length)
    {
        var all = ColumnDiagnostics.For(chains, length);
        double[] scores = new double[column.Length];
        all.Load(column);
        all.Standardise(scores);
        return Enumerable.Range(0, chains).MaxBy(chain =>
        {
            ReadOnlySpan<double> own = scores.AsSpan(chain * length, length);
            double mean = DrawSums.Mean(own), variance = DrawSums.Variance(own);
            return (mean * mean) + variance - Math.Log(variance);
        });
    }

    private static double[] Sorted(Draws draws, QuantitySummary quantity, int chain)
    {
        var sort = new RadixSort(draws.DrawsPerChain);
        sort.Sort(draws.Chain(quantity.Name, chain).ToArray());
        return sort.Sorted;
    }

    private static string Range(double[] sorted) =>
        Invariant($"from {OrderStatistics.Quantile(sorted, 0.05):G4} to {OrderStatistics.Quantile(sorted, 0.95):G4}");
}
