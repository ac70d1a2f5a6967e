namespace ParetoMcmc.Engine;

/// <summary>A kind of transition.</summary>
public enum Kernel
{
    /// <summary>
    /// Gibbs where the model declares conditionals. Otherwise independent proposals, if warm-up finds some that fit.
    /// For the rest, NUTS on four or more smooth dimensions and otherwise slice.
    /// </summary>
    Auto,

    /// <summary>The model's full conditionals, with slice for any parameter that has none.</summary>
    Gibbs,

    /// <summary>Slice sampling along axes learnt in warm-up. It needs only the log posterior.</summary>
    Slice,

    /// <summary>Adaptive random-walk Metropolis. It needs only the log posterior.</summary>
    Metropolis,

    /// <summary>The no-U-turn sampler. It needs the gradient, so the density must be written with <see cref="Real"/>.</summary>
    Nuts,

    /// <summary>
    /// Metropolis-Hastings with independent proposals, fitted in warm-up. It needs only the log posterior. Where the proposals
    /// fit badly, a slice sweep follows each one.
    /// </summary>
    Independence,
}

/// <summary>The form of the covariance that NUTS learns.</summary>
public enum Metric
{
    /// <summary>Dense for up to 64 dimensions and low-rank beyond, where correlations repay it; otherwise diagonal.</summary>
    Auto,

    /// <summary>A scale for each dimension.</summary>
    Diagonal,

    /// <summary>Scales and correlations, once a warm-up window holds two draws a dimension.</summary>
    Dense,

    /// <summary>A scale for each dimension, and up to 64 directions that are much wider or narrower than those scales say.</summary>
    LowRank,
}

/// <summary>How far a run has come, in iterations over all chains, warm-up included.</summary>
/// <param name="Completed">Iterations done. It never falls.</param>
/// <param name="Total">Iterations in the whole run. A retry adds its own.</param>
public readonly record struct SamplerProgress(long Completed, long Total)
{
    /// <summary>How the present attempt differs from the one before, such as "with smaller steps"; null in the first.</summary>
    public string? Retry { get; internal init; }

    /// <summary>The share of the present attempt that is done.</summary>
    public double Share => (double)(Completed - Earlier) / (Total - Earlier);

    internal long Earlier { get; init; }
}

/// <summary>How to sample. The same model, options and seed give the same draws at any number of threads.</summary>
public sealed record SamplerOptions
{
    private readonly int? draws;
    private readonly int? warmup;
    private readonly int? thin;

    /// <summary>The kernel for the parameters that <see cref="Blocks"/> does not name.</summary>
    public Kernel Kernel { get; init; }

    /// <summary>A kernel of your own, in place of <see cref="Kernel"/>.</summary>
    public TransitionKernel? CustomKernel { get; init; }

    /// <summary>Kernels for chosen parameters, applied in this order and before the rest.</summary>
    public IReadOnlyList<Block> Blocks { get; init; } = [];

    /// <summary>The number of chains.</summary>
    public int Chains { get; init; } = 4;

    /// <summary>
    /// The draws kept from each chain: 2,500 unless set. Setting it or <see cref="Thin"/> fixes the length of the run. Otherwise a
    /// run that narrowly fails is made again for longer, and thinned to the same number of draws.
    /// </summary>
    public int Draws { get => draws ?? 2500; init => draws = value; }

    /// <summary>The iterations for each draw that is kept: 1 unless set.</summary>
    public int Thin { get => thin ?? 1; init => thin = value; }

    /// <summary>
    /// The bulk effective sample size that every column must reach. Unless <see cref="Draws"/> is set, the first run is then
    /// as short as could reach it, and later ones keep more draws. A fit that falls short carries a warning.
    /// </summary>
    public int? EffectiveDraws { get; init; }

    /// <summary>How many times the chains may be run in all. 1 turns retries off.</summary>
    public int MaxRuns { get; init; } = 4;

    /// <summary>Whether each run is followed by a <see cref="Survey"/>: a search for mass that its chains missed.</summary>
    public bool LooksBeyondChains { get; init; } = true;

    /// <summary>Quantities to compute from each draw of this run, after the model's own.</summary>
    public IReadOnlyList<DerivedQuantity> ExtraQuantities { get; init; } = [];

    /// <summary>The iterations of each chain that tune the kernels and are then dropped: 1,000 unless set.</summary>
    public int Warmup { get => warmup ?? 1000; init => warmup = value; }

    /// <summary>The seed of every chain's random stream.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>How many chains may run at once.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The metric of NUTS.</summary>
    public Metric Metric { get; init; }

    /// <summary>
    /// The acceptance rate at which NUTS aims. A higher one takes smaller steps and diverges less. When null it is the model's,
    /// and a run that diverges is made again with a higher one.
    /// </summary>
    public double? TargetAcceptance { get; init; }

    /// <summary>How many times NUTS may double a trajectory.</summary>
    public int MaxTreeDepth { get; init; } = 10;

    /// <summary>Told of progress about a hundred times a chain, from the chains' threads but never from two at once.</summary>
    public IProgress<SamplerProgress>? Progress { get; init; }

    /// <summary>Whether an earlier attempt found a faster way unsound, so that this one takes none.</summary>
    internal bool AvoidsShortcuts { get; init; }

    /// <summary>Positions that the independent proposals of an earlier attempt failed to cover.</summary>
    internal double[][] Objections { get; init; } = [];

    /// <summary>The step that a survey added to each sweep.</summary>
    internal JumpKernel? Jumps { get; init; }

    internal bool LeavesKernelsOpen => Kernel == Kernel.Auto && CustomKernel is null && Blocks.Count == 0;

    internal bool FixesLength => draws is not null || thin is not null;

    internal bool FixesWarmup => warmup is not null;

    internal long IterationsPerChain => Warmup + ((long)Draws * Thin);

    private (TransitionKernel Kernel, TransitionKernel Replacement)[] Replacements { get; init; } = [];

    /// <summary>These options, with one kernel standing in for another wherever they or the model name it.</summary>
    public SamplerOptions Replacing(TransitionKernel kernel, TransitionKernel replacement) =>
        this with { Replacements = [.. Replacements, (kernel, replacement)] };

    internal TransitionKernel InPlaceOf(TransitionKernel kernel)
    {
        foreach ((TransitionKernel replaced, TransitionKernel replacement) in Replacements)
        {
            kernel = kernel == replaced ? replacement : kernel;
        }

        return kernel;
    }

    internal void Validate()
    {
        if (CustomKernel is not null && Kernel != Kernel.Auto)
        {
            throw new ArgumentException("Set Kernel or CustomKernel, not both. To mix kernels, use Blocks.", nameof(CustomKernel));
        }

        ArgumentOutOfRangeException.ThrowIfLessThan(Chains, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(Draws, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(Thin, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(MaxRuns, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(EffectiveDraws ?? 1, 1, nameof(EffectiveDraws));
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
