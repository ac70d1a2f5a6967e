using ParetoMcmc.Formulas;

namespace ParetoMcmc.Engine;

/// <summary>One row's predictive density without it (Vehtari, Gelman and Gabry, 2017). It owns buffers, so each thread needs its own.</summary>
internal sealed class SmoothedImportance(int chains, int drawsPerChain)
{
    private const int ShortestTail = 5;

    private readonly RadixSort sort = new(chains * drawsPerChain);
    private readonly double[] work = new double[chains * drawsPerChain];

    /// <summary>The log predictive density without the row and with it, and the Pareto shape of the weights.</summary>
    public (double LeftOut, double Fitted, double ParetoK) Score(double[] logLikelihood)
    {
        sort.Sort(logLikelihood);
        double[] sorted = sort.Sorted;
        double lowest = sorted[0], highest = sorted[^1];
        if (lowest == highest)
        {
            return (lowest, lowest, double.NaN);
        }

        for (int i = 0; i < work.Length; i++)
        {
            work[i] = Math.Exp(logLikelihood[i] - highest);
        }

        double fitted = highest + Math.Log(DrawSums.Mean(work));
        double efficiency = new Mixing(work, new ChainLayout(chains, drawsPerChain, split: false)).EffectiveSize() / work.Length;
        int length = ParetoTail.Length(work.Length, double.IsNaN(efficiency) ? 1 : efficiency);

        // A weight is 1 / likelihood, scaled so that the largest is 1. They are in decreasing order.
        for (int i = 0; i < work.Length; i++)
        {
            work[i] = Math.Exp(lowest - sorted[i]);
        }

        (double shape, double logWeighted) = Smooth(sorted, length);
        return (lowest + logWeighted - Math.Log(DrawSums.Mean(work) * work.Length), fitted, shape);
    }

    /// <summary>
    /// Puts the fitted tail's quantiles in place of the largest weights, and sums each weight
    /// times its likelihood over the lowest.
    /// </summary>
    private (double Shape, double LogWeighted) Smooth(double[] sorted, int length)
    {
        double unsmoothed = Math.Log(work.Length);
        if (length < ShortestTail)
        {
            return (double.PositiveInfinity, unsmoothed);
        }

        double cutoff = work[length];
        double[] excesses = new double[length];
        for (int i = 0; i < length; i++)
        {
            excesses[i] = work[length - 1 - i] - cutoff;
        }

        ParetoTail tail = ParetoTail.Fit(excesses);
        if (!double.IsFinite(tail.Shape))
        {
            // Ties leave no tail to fit, as for a unit that was almost sure to survive. That is harmless if no weight stands out.
            return (DrawSums.Mean(work) * Math.Sqrt(work.Length) > 1 ? double.NaN : double.PositiveInfinity, unsmoothed);
        }

        double logWeighted = Math.Log(work.Length - length);
        for (int i = 0; i < length; i++)
        {
            work[i] = Math.Min(cutoff + tail.Excess(Math.Log((i + 0.5) / length)), 1);
            logWeighted = Special.LogSumExp(logWeighted, Math.Log(work[i]) + sorted[i] - sorted[0]);
        }

        return (tail.Shape, logWeighted);
    }
}
