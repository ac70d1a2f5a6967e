namespace ParetoMcmc.Engine;

/// <summary>What a model knows beforehand of a quantity's posterior moments, which no finite sample can show.</summary>
public sealed record Tails
{
    /// <summary>Nothing is known, so only the draws can tell.</summary>
    public static Tails Unknown { get; } = new();

    /// <summary>Whether the posterior mean is infinite.</summary>
    public bool InfiniteMean { get; init; }

    /// <summary>Whether an <see cref="InfiniteMean"/> is infinite in both directions, so that there is none at all.</summary>
    public bool MeanIsUndefined { get; init; }

    /// <summary>Whether the posterior variance is infinite. An infinite mean implies it.</summary>
    public bool InfiniteVariance { get; init; }

    /// <summary>Whether it is bounded on a scale that matters, as a probability is, so that skewed draws are no sign of a missing moment.</summary>
    public bool Bounded { get; init; }

    /// <summary>Whether E[exp(-C x)] is finite for a given C; null when that is not known.</summary>
    public Func<double, bool>? LinexExists { get; init; }

    /// <summary>Why, in words that follow "because".</summary>
    public string? Reason { get; init; }
}
