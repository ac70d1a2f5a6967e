using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>A statement that a posterior statistic has a value.</summary>
/// <param name="Statistic">What is claimed.</param>
/// <param name="Value">Its value, which may be infinite.</param>
/// <param name="Rounding">How far the value may be from the truth because it was rounded: 0.005 for 1.45.</param>
public sealed record Claim(Statistic Statistic, double Value, double Rounding = 0);

/// <summary>What the sampler makes of a claim.</summary>
public enum Verdict
{
    /// <summary>The draws neither bear the claim out nor rule it out.</summary>
    Undecided,

    /// <summary>The truth is within the claim's rounding and the tolerance.</summary>
    Agrees,

    /// <summary>The gap is more than rounding and Monte Carlo error can explain.</summary>
    Disagrees,
}

/// <summary>The verdict on a claim, and the figures behind it.</summary>
public sealed record ClaimResult
{
    internal ClaimResult(Claim claim) => Claim = claim;

    /// <summary>The claim.</summary>
    public Claim Claim { get; }

    /// <summary>The verdict.</summary>
    public Verdict Verdict { get; internal init; }

    /// <summary>The sampler's value; NaN when it has none.</summary>
    public double Estimate { get; internal init; } = double.NaN;

    /// <summary>The Monte Carlo standard error of the estimate.</summary>
    public double Mcse { get; internal init; } = double.NaN;

    /// <summary>The claimed value less the estimate.</summary>
    public double Gap => Claim.Value == Estimate ? 0 : Claim.Value - Estimate;

    /// <summary>The farthest that the truth can be from the claimed value, given the draws. A smaller error would go unseen.</summary>
    public double LargestGap { get; internal init; } = double.NaN;

    /// <summary>How many draws, in all chains, the verdict rests on.</summary>
    public long Draws { get; internal init; }

    /// <summary>Whether it rests on quadrature. There are then no draws, and <see cref="Mcse"/> is the quadrature's error.</summary>
    public bool ByQuadrature { get; internal init; }

    /// <summary>The reason in words, where the figures do not give it.</summary>
    public string? Note { get; internal init; }

    /// <inheritdoc/>
    public override string ToString() =>
        Invariant($"{Claim.Statistic} = {Claim.Value:G6}: {Verdict.ToString().ToLowerInvariant()}")
        + (double.IsFinite(Mcse) && ByQuadrature ? Invariant($"; quadrature gives {Estimate:G6} with an error of {Mcse:G2}") : "")
        + (double.IsFinite(Mcse) && !ByQuadrature ? Invariant($"; the sampler gives {Estimate:G6} with a Monte Carlo error of {Mcse:G2}") : "")
        + (Note is null ? "" : $"; {Note}");
}
