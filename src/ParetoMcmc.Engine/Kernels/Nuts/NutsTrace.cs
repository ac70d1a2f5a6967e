namespace ParetoMcmc.Engine;

/// <summary>What happened in each transition of one NUTS block, over all chains, under Stan's column names.</summary>
internal sealed class NutsTrace(int chains, int drawsPerChain)
{
    public const int Columns = 6;

    private readonly double[] acceptance = new double[chains * drawsPerChain];
    private readonly double[] stepSize = new double[chains * drawsPerChain];
    private readonly double[] depth = new double[chains * drawsPerChain];
    private readonly double[] steps = new double[chains * drawsPerChain];
    private readonly double[] divergent = new double[chains * drawsPerChain];
    private readonly double[] energy = new double[chains * drawsPerChain];
    private readonly bool[] dense = new bool[chains];
    private int limitReached;

    public void Record(int chain, int draw, NutsKernel kernel)
    {
        int at = (chain * drawsPerChain) + draw;
        TreeOutcome outcome = kernel.Outcome;
        acceptance[at] = outcome.Acceptance;
        stepSize[at] = kernel.StepSize;
        depth[at] = outcome.Depth;
        steps[at] = outcome.Steps;
        divergent[at] = outcome.Divergent ? 1 : 0;
        energy[at] = kernel.Energy;
        if (draw == 0)
        {
            dense[chain] = kernel.HasDenseMetric;
        }

        if (outcome.ReachedLimit)
        {
            Interlocked.Increment(ref limitReached);
        }
    }

    public NutsReport Report() => new()
    {
        Divergences = (int)divergent.Sum(),
        MeanTreeDepth = depth.Average(),
        TreeDepthLimitHits = limitReached,
        LowestEnergyBfmi = Enumerable.Range(0, chains).Min(chain => EnergyBfmi(energy.AsSpan(chain * drawsPerChain, drawsPerChain))),
        DenseMetricChains = dense.Count(isDense => isDense),
        Transitions = new Draws(
            chains,
            ["accept_stat__", "stepsize__", "treedepth__", "n_leapfrog__", "divergent__", "energy__"],
            [acceptance, stepSize, depth, steps, divergent, energy]),
    };

    /// <summary>How much of the energy's variance a fresh momentum explores (Betancourt, 2016).</summary>
    internal static double EnergyBfmi(ReadOnlySpan<double> energies)
    {
        double mean = Spans.Sum(energies) / energies.Length, changes = 0, deviations = 0;
        for (int i = 0; i < energies.Length; i++)
        {
            double change = i == 0 ? 0 : energies[i] - energies[i - 1], deviation = energies[i] - mean;
            changes += change * change;
            deviations += deviation * deviation;
        }

        return changes / deviations;
    }
}
