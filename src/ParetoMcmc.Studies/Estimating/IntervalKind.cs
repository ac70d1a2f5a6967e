using ParetoMcmc.Descriptions;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Studies;

/// <summary>An interval that a study can follow besides each estimator's usual one, which is equal-tailed or Wald.</summary>
/// <param name="Name">Its name in settings, tables and columns.</param>
/// <param name="OfMaximum">Gives it from a maximum-likelihood fit and its bootstrap; null for the one interval of a posterior.</param>
internal sealed record IntervalKind(string Name, Func<MaximumLikelihood, Lazy<Bootstrap>, string, (double, double)>? OfMaximum)
{
    public static IntervalKind Shortest { get; } = new("shortest", null);

    public static IReadOnlyList<IntervalKind> OfBootstrap { get; } =
    [
        new("percentile", (_, bootstrap, name) => bootstrap.Value.Percentile(name)),
        new("bootstrap_t", (_, bootstrap, name) => bootstrap.Value.Studentized(name)),
    ];

    private static IntervalKind[] All => [Shortest, new("profile", (fit, _, name) => fit.ProfileInterval(name)), .. OfBootstrap];

    /// <summary>Those that a study lists. A number of bootstrap replicates alone asks for both of its intervals.</summary>
    public static IntervalKind[] Of(Settings settings)
    {
        IntervalKind[] listed = Array.ConvertAll([.. settings.Texts("intervals").Select(name => name.Replace('-', '_')).Distinct()], Find);
        return settings.Has("bootstrap") && !listed.Any(OfBootstrap.Contains) ? [.. listed, .. OfBootstrap] : listed;
    }

    private static IntervalKind Find(string name) => Array.Find(All, kind => kind.Name == name) ?? throw new InputException(
        $"There is no further interval '{name}'. They are {string.Join(", ", All.Select(kind => kind.Name))}; "
        + "equal-tailed and Wald intervals always come.");
}
