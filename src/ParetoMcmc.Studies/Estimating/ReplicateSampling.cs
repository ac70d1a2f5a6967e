using ParetoMcmc.Engine;

namespace ParetoMcmc.Studies;

/// <summary>How each replicate's posterior is sampled. A short run comes first, and longer ones follow only if it falls short.</summary>
public sealed record ReplicateSampling
{
    private const int ShortestWarmup = 150;
    private const int LongestWarmup = 2000;

    /// <summary>The kernel.</summary>
    public Kernel Kernel { get; init; }

    /// <summary>The number of chains.</summary>
    public int Chains { get; init; } = 2;

    /// <summary>The bulk effective sample size that every quantity must reach, unless <see cref="Draws"/> is set.</summary>
    public int EffectiveDraws { get; init; } = 1000;

    /// <summary>The draws of each chain. When set, there is one run of this length, whether it converges or not.</summary>
    public int? Draws { get; init; }

    /// <summary>The warm-up of each chain; when null, it grows with the run.</summary>
    public int? Warmup { get; init; }

    /// <summary>The engine's options for one replicate. Replicates run side by side, so each has one thread.</summary>
    internal SamplerOptions Options(RandomStream random, bool looksBeyondChains)
    {
        var options = new SamplerOptions { Kernel = Kernel, Chains = Chains, Threads = 1, Seed = random.NextSeed() };
        options = options with { LooksBeyondChains = looksBeyondChains };
        if (Draws is { } draws)
        {
            int length = Warmup ?? Math.Clamp(draws / 2, ShortestWarmup, LongestWarmup);
            return options with { Draws = draws, Warmup = length, MaxRuns = looksBeyondChains ? 2 : 1 };
        }

        options = options with { EffectiveDraws = Math.Max(EffectiveDraws, 1) };
        return Warmup is { } warmup ? options with { Warmup = warmup } : options;
    }
}
