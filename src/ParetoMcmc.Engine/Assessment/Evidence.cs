namespace ParetoMcmc.Engine;

/// <summary>The marginal likelihood: the probability of the data, averaged over the prior.</summary>
public sealed record Evidence
{
    internal Evidence()
    {
    }

    /// <summary>Its natural log.</summary>
    public double Log { get; internal init; }

    /// <summary>The Monte Carlo standard error of the log.</summary>
    public double StandardError { get; internal init; }

    /// <summary>Reasons to distrust the estimate.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
