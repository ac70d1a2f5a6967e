namespace ParetoMcmc.Engine;

/// <summary>The faster forms of a model's density that one run uses. Each is checked against the density itself as the run goes.</summary>
/// <param name="Prior">The log prior in batches; null for none.</param>
/// <param name="Likelihood">The log-likelihood in batches; null for none.</param>
/// <param name="Traced">The traced log posterior, which stands for both; null for none.</param>
internal sealed record Shortcuts(BatchDensity? Prior, BatchDensity? Likelihood, TracedDensity? Traced)
{
    public static Shortcuts None { get; } = new(null, null, null);

    /// <summary>The traced log posterior with its gradient; null for none.</summary>
    public TracedGradient? Gradient { get; init; }

    public bool Any => Prior is not null || Likelihood is not null || Traced is not null;

    /// <summary>Whether two log densities are the same but for rounding.</summary>
    public static bool Agree(double first, double second) => first == second || Math.Abs(first - second) <= 1e-5 + (1e-10 * Math.Abs(first));
}

/// <summary>Abandons a run in which a faster way proved unsound, so that it can be made again.</summary>
internal sealed class ShortcutException : Exception
{
    /// <summary>The positions at which independent proposals were too thin; none when something else was wrong.</summary>
    public double[][] Objections { get; init; } = [];
}
