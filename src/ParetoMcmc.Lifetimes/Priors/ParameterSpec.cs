using System.Runtime.CompilerServices;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>What a built-in model says of one of its parameters.</summary>
/// <param name="Name">The name that users know it by.</param>
/// <param name="DefaultPrior">The text right of the tilde, asked for only if needed; null when the user must give a prior or a value.</param>
internal sealed record ParameterSpec(string Name, Func<string?> DefaultPrior)
{
    [OverloadResolutionPriority(1)]
    public ParameterSpec(string name, string? defaultPrior)
        : this(name, () => defaultPrior)
    {
    }

    /// <summary>The lower end of the natural range, on which a prior is normalised.</summary>
    public double Lower { get; init; }

    public double Upper { get; init; } = double.PositiveInfinity;

    /// <summary>A further lower end of the range, as a formula of other parameters.</summary>
    public string? LowerFormula { get; init; }

    /// <summary>A further upper end of the range, as a formula of other parameters.</summary>
    public string? UpperFormula { get; init; }

    /// <summary>Whether the model still makes sense with the parameter fixed at <see cref="Lower"/>.</summary>
    public bool MayBeFixedAtLower { get; init; }

    /// <summary>The likelihood is 0 below this. It bounds the sampler, and does not truncate the prior.</summary>
    public double DataLower { get; init; } = double.NegativeInfinity;

    /// <summary>The likelihood is 0 above this. It bounds the sampler, and does not truncate the prior.</summary>
    public double DataUpper { get; init; } = double.PositiveInfinity;

    /// <summary>The fact behind the data's bound, in words that follow "because".</summary>
    public string? DataReason { get; init; }

    /// <summary>A bound of the data that moves with parameters declared earlier.</summary>
    public Func<Point, Real>? LowerBound { get; init; }

    /// <summary>Whether a prior keeps the parameter so far from <see cref="LowerBound"/> that the likelihood alone may enforce it.</summary>
    public Predicate<PriorDensity>? IsClearOfLowerBound { get; init; }

    /// <summary>A bound of the data that moves with parameters declared earlier.</summary>
    public Func<Point, Real>? UpperBound { get; init; }

    /// <summary>Whether the model sums or integrates its prior, which therefore may not be tied to another parameter.</summary>
    public bool NeedsPlainPrior { get; init; }

    /// <summary>The power of the parameter in its default prior that only cancels a volume, and so expresses no belief.</summary>
    public double DefaultTilt { get; init; }

    /// <summary>A plausible value. It is ignored if the prior rules it out.</summary>
    public double? Start { get; init; }
}
