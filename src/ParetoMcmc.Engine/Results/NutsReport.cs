using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>How NUTS fared on one block, after warm-up.</summary>
public sealed class NutsReport
{
    private const double LeastEnergyBfmi = 0.3;

    internal NutsReport()
    {
    }

    /// <summary>Transitions whose trajectory broke down, a sign of a region that the sampler cannot enter.</summary>
    public int Divergences { get; internal init; }

    /// <summary>The mean number of times that a trajectory was doubled.</summary>
    public double MeanTreeDepth { get; internal init; }

    /// <summary>Transitions cut short by <see cref="SamplerOptions.MaxTreeDepth"/>.</summary>
    public int TreeDepthLimitHits { get; internal init; }

    /// <summary>The lowest E-BFMI of any chain. Below 0.3, the chain explores the tails poorly.</summary>
    public double LowestEnergyBfmi { get; internal init; }

    /// <summary>How many chains ended warm-up with a dense metric.</summary>
    internal int DenseMetricChains { get; init; }

    /// <summary>Each transition's acceptance, step size, depth, steps, divergence and energy, under Stan's column names.</summary>
    internal Draws Transitions { get; init; } = null!;

    /// <inheritdoc/>
    public override string ToString()
    {
        string metric = DenseMetricChains == 0 ? "diagonal" : DenseMetricChains == Transitions.Chains ? "dense" : "dense or diagonal";
        return Invariant($"{metric} metric, mean tree depth {MeanTreeDepth:F1}, {Divergences} divergences, E-BFMI {LowestEnergyBfmi:F2}");
    }

    internal IEnumerable<string> Warnings()
    {
        int draws = Transitions.Chains * Transitions.DrawsPerChain;
        if (Divergences > 0)
        {
            yield return Invariant($"{Divergences} of {draws} NUTS transitions diverged, so the draws may miss part of the posterior. ")
                + "Raise the target acceptance, reparameterise the model, or use the slice sampler.";
        }

        if (LowestEnergyBfmi < LeastEnergyBfmi)
        {
            yield return Invariant($"E-BFMI is {LowestEnergyBfmi:F2} in one chain, below {LeastEnergyBfmi}, so NUTS may miss the tails. Reparameterise the model.");
        }

        if (TreeDepthLimitHits > draws / 20)
        {
            yield return Invariant($"{TreeDepthLimitHits} of {draws} NUTS transitions were cut short at the largest tree depth, so the chains move slowly.");
        }
    }
}
