using ParetoMcmc.Engine;

namespace ParetoMcmc;

/// <summary>How <see cref="Analysis.Fit"/> samples, and what it adds to the estimates.</summary>
public sealed record FitOptions
{
    /// <summary>The kernel, chains, draws and seed.</summary>
    public SamplerOptions Sampler { get; init; } = new();

    /// <summary>The level of the intervals, and any LINEX constant.</summary>
    public SummaryOptions Summary { get; init; } = new();

    /// <summary>Whether to estimate the log marginal likelihood, which needs proper priors.</summary>
    public bool Evidence { get; init; }

    /// <summary>Whether to show how much each parameter owes to its prior. The warnings about that come in any case.</summary>
    public bool Sensitivity { get; init; }

    /// <summary>Whether to compare the data with replicates from the fitted model. A report always does.</summary>
    public bool PredictiveCheck { get; init; }

    /// <summary>Thresholds above each of which to estimate the tail again. An empty list has them chosen from the data; null asks for none.</summary>
    public IReadOnlyList<double>? Thresholds { get; init; }

    /// <summary>Whether saved draws hold each unit's log-likelihood, as R's loo and ArviZ need.</summary>
    public bool SaveLogLikelihood { get; init; }
}
