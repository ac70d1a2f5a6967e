using ParetoMcmc.Engine;

namespace ParetoMcmc.Studies;

/// <summary>
/// Limits that the cumulative counts of uniform ranks keep, at every rank at once, with a known probability. Each rank has a
/// central binomial interval, and their common level is tuned by computing that probability exactly.
/// </summary>
internal sealed class EcdfBand
{
    private const int Bisections = 16;

    private readonly long replicates;
    private readonly int ranks;

    private EcdfBand(long replicates, int ranks, (long Lower, long Upper)[] limits)
    {
        (this.replicates, this.ranks) = (replicates, ranks);
        Limits = limits;
        FalseAlarmRate = Math.Max(0, 1 - Coverage());
    }

    /// <summary>For each rank, the fewest and the most replicates that may have it or a lower one.</summary>
    public IReadOnlyList<(long Lower, long Upper)> Limits { get; }

    /// <summary>The probability that uniform ranks leave the band.</summary>
    public double FalseAlarmRate { get; }

    /// <summary>The narrowest band found whose false-alarm rate is at most the one given.</summary>
    public static EcdfBand For(long replicates, int ranks, double falseAlarmRate)
    {
        Binomial[] counts = [.. Enumerable.Range(1, ranks - 1).Select(rank => new Binomial(replicates, (double)rank / ranks))];
        EcdfBand At(double pointwise) => new(replicates, ranks, [.. counts.Select(count => count.Central(pointwise)), (replicates, replicates)]);

        // Bonferroni's level is always safe.
        double safe = falseAlarmRate / ranks, unsafeLevel = 1;
        EcdfBand best = At(safe);
        for (int i = 0; i < Bisections; i++)
        {
            double middle = Math.Sqrt(safe * unsafeLevel);
            EcdfBand band = At(middle);
            (best, safe, unsafeLevel) = band.FalseAlarmRate <= falseAlarmRate ? (band, middle, unsafeLevel) : (best, safe, middle);
        }

        return best;
    }

    private static double Poisson(long count, double mean) => Math.Exp((count * Math.Log(mean)) - mean - Special.LogFactorial(count));

    /// <summary>The counts of the ranks are independent Poisson variables given their sum, so the path is a chain of convolutions.</summary>
    private double Coverage()
    {
        double mean = (double)replicates / ranks, reach = (12 * Math.Sqrt(mean)) + 40;
        long smallestStep = (long)Math.Max(0, mean - reach), from = 0;
        double[] steps = [.. Enumerable.Range(0, (int)(2 * reach)).Select(step => Poisson(smallestStep + step, mean))], paths = [1];
        foreach ((long lower, long upper) in Limits)
        {
            double[] next = new double[upper - lower + 1];
            for (int i = 0; i < paths.Length; i++)
            {
                long offset = from + i + smallestStep - lower;
                for (long j = Math.Max(0, offset); j < Math.Min(next.Length, offset + steps.Length); j++)
                {
                    next[j] += paths[i] * steps[j - offset];
                }
            }

            (paths, from) = (next, lower);
        }

        return paths[0] / Poisson(replicates, replicates);
    }

    private sealed class Binomial
    {
        private readonly long first;
        private readonly double[] masses;

        public Binomial(long trials, double probability)
        {
            double mean = trials * probability, reach = (12 * Math.Sqrt(mean * (1 - probability))) + 40;
            first = (long)Math.Max(0, mean - reach);
            masses = [.. Enumerable.Range(0, (int)(Math.Min(trials, mean + reach) - first) + 1).Select(i => first + i).Select(count =>
                Math.Exp(Special.LogChoose(trials, count) + (count * Math.Log(probability)) + ((trials - count) * Special.Log1p(-probability))))];
        }

        /// <summary>The shortest interval that leaves out at most half of <paramref name="level"/> on each side.</summary>
        public (long Lower, long Upper) Central(double level)
        {
            int lower = 0, upper = masses.Length - 1;
            for (double below = masses[lower]; below <= level / 2; below += masses[lower])
            {
                lower++;
            }

            for (double above = masses[upper]; above <= level / 2; above += masses[upper])
            {
                upper--;
            }

            return (first + lower, first + upper);
        }
    }
}
