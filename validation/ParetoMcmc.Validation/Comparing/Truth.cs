using ParetoMcmc.Exact;

namespace ParetoMcmc.Validation;

/// <summary>What is known for certain of one quantity's posterior. A figure that is not known is null.</summary>
internal sealed record Truth(string Name, double Mean, double? Sd, double? Linex, IReadOnlyList<(double Probability, double Value)> Quantiles)
{
    private static readonly double[] Probabilities = [0.025, 0.25, 0.5, 0.75, 0.975];

    public IReadOnlyList<Atom> Atoms { get; init; } = [];

    public static Truth[] Of(ExactPosterior posterior, double? asymmetry) => posterior.Unsolved.Count > 0
        ? throw new InvalidOperationException(posterior.Unsolved.Values.First())
        : [.. posterior.Names.Select(name => Of(name, posterior[name], asymmetry))];

    private static Truth Of(string name, Marginal marginal, double? asymmetry) => new(
        name,
        marginal.Mean,
        marginal.StandardDeviation,
        asymmetry is { } constant && marginal.TryLinex(constant, out double estimate, out _) ? estimate : null,
        [.. Probabilities.Select(probability => (probability, marginal.Quantile(probability)))])
    {
        Atoms = marginal.Atoms,
    };
}
