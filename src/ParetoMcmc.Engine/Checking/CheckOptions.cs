namespace ParetoMcmc.Engine;

/// <summary>How closely to check, and when to give up.</summary>
public sealed record CheckOptions
{
    private readonly int? maxDraws;
    private readonly bool? usesQuadrature;

    /// <summary>How to sample. Its number of draws is that of the first round; each later round has four times as many.</summary>
    public SamplerOptions Sampler { get; init; } = new() { Draws = 4000 };

    /// <summary>
    /// How near a claim must be shown to be, beyond its rounding, to agree. The unit is the posterior SD for a mean,
    /// and for any statistic its Monte Carlo error times the square root of the effective sample size.
    /// Halving the tolerance takes four times the draws.
    /// </summary>
    public double Tolerance { get; init; } = 0.01;

    /// <summary>The most draws in each chain of a round.</summary>
    public int MaxDraws { get => maxDraws ?? 1_024_000; init => maxDraws = value; }

    /// <summary>
    /// Whether to try quadrature before draws, for a model of up to three continuous parameters. Unless it is set, it is true
    /// except where a kernel or <see cref="MaxDraws"/> was chosen, since that asks for draws.
    /// </summary>
    public bool UsesQuadrature
    {
        get => usesQuadrature ?? (maxDraws is null && Sampler.LeavesKernelsOpen);
        init => usesQuadrature = value;
    }

    /// <summary>The chance of any wrong verdict in the whole check, over all its rounds, claims and data sets.</summary>
    public double ErrorRate { get; init; } = 1e-4;

    internal void Validate()
    {
        Sampler.Validate();
        ArgumentOutOfRangeException.ThrowIfLessThan(MaxDraws, 1);
        if (!(Tolerance > 0 && double.IsFinite(Tolerance) && ErrorRate is > 0 and < 1))
        {
            throw new ArgumentOutOfRangeException(nameof(Tolerance), "The tolerance must be positive, and the error rate between 0 and 1.");
        }
    }
}
