namespace ParetoMcmc.Engine;

/// <summary>A kind of transition.</summary>
public enum Kernel
{
    /// <summary>Gibbs where the model declares conditionals; for the rest, NUTS on four or more smooth dimensions and otherwise slice.</summary>
    Auto,

    /// <summary>The model's full conditionals, with slice for any parameter that has none.</summary>
    Gibbs,

    /// <summary>Slice sampling along axes learnt in warm-up. It needs only the log posterior.</summary>
    Slice,

    /// <summary>Adaptive random-walk Metropolis. It needs only the log posterior.</summary>
    Metropolis,

    /// <summary>The no-U-turn sampler. It needs the gradient, so the density must be written with <see cref="Real"/>.</summary>
    Nuts,
}

/// <summary>The form of the covariance that NUTS learns.</summary>
public enum Metric
{
    /// <summary>Dense for up to 64 correlated dimensions, and otherwise diagonal.</summary>
    Auto,

    /// <summary>A scale for each dimension.</summary>
    Diagonal,

    /// <summary>Scales and correlations, once a warm-up window holds two draws a dimension.</summary>
    Dense,
}

/// <summary>How far a run has come, in iterations over all chains, warm-up included.</summary>
/// <param name="Completed">Iterations done.</param>
/// <param name="Total">Iterations in the whole run.</param>
public readonly record struct SamplerProgress(long Completed, long Total);

/// <summary>How to sample. The same model, options and seed give the same draws at any number of threads.</summary>
public sealed record SamplerOptions
{
    /// <summary>The kernel for the parameters that <see cref="Blocks"/> does not name.</summary>
    public Kernel Kernel { get; init; }

    /// <summary>Kernels for chosen parameters, applied in this order and before the rest.</summary>
    public IReadOnlyList<Block> Blocks { get; init; } = [];

    /// <summary>The number of chains.</summary>
    public int Chains { get; init; } = 4;

    /// <summary>The draws kept from each chain.</summary>
    public int Draws { get; init; } = 2500;

    /// <summary>The iterations of each chain that tune the kernels and are then dropped.</summary>
    public int Warmup { get; init; } = 1000;

    /// <summary>The seed of every chain's random stream.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>How many chains may run at once.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The metric of NUTS.</summary>
    public Metric Metric { get; init; }

    /// <summary>The acceptance rate at which NUTS aims; 0.8 when null. A higher one takes smaller steps and diverges less.</summary>
    public double? TargetAcceptance { get; init; }

    /// <summary>How many times NUTS may double a trajectory.</summary>
    public int MaxTreeDepth { get; init; } = 10;

    /// <summary>Told of progress about a hundred times a chain, from the chains' threads but never from two at once.</summary>
    public IProgress<SamplerProgress>? Progress { get; init; }

    internal void Validate()
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(Chains, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(Draws, 1);
        ArgumentOutOfRangeException.ThrowIfNegative(Warmup);
        ArgumentOutOfRangeException.ThrowIfLessThan(Threads, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(MaxTreeDepth, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(MaxTreeDepth, 20);
        if (TargetAcceptance is not (null or (> 0 and < 1)))
        {
            throw new ArgumentOutOfRangeException(nameof(TargetAcceptance), TargetAcceptance, "The target acceptance must lie between 0 and 1.");
        }
    }
}
