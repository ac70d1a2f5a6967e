namespace ParetoMcmc.Exact;

/// <summary>A posterior, or the circumstance that rules out a closed form. The second is routine, so it is not an exception.</summary>
/// <param name="Posterior">The posterior.</param>
/// <param name="Obstacle">Completes the words "There is no closed form".</param>
internal sealed record Outcome(ExactPosterior? Posterior, string? Obstacle)
{
    public static implicit operator Outcome(ExactPosterior posterior) => new(posterior, null);

    public static implicit operator Outcome(string obstacle) => new(null, obstacle);
}
