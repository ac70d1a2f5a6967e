using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>Observed lifetimes of one kind, with the distribution that a model gives them.</summary>
/// <param name="Label">Which lifetimes, where a model has several kinds; otherwise empty.</param>
/// <param name="Sample">The data, with any threshold as their entry.</param>
/// <param name="LifetimeOfRow">The distribution of a row's units at a draw.</param>
internal sealed record Population(string Label, Sample Sample, Func<State, int, Distribution> LifetimeOfRow)
{
    /// <summary>Whether covariates or groups make rows differ.</summary>
    public bool VariesByRow { get; init; }

    /// <summary>Whether the distribution mixes ordinary units and outliers.</summary>
    public bool HasOutliers { get; init; }

    /// <summary>One population, or for pairs one for each member.</summary>
    public static Population[] Of(LifetimeModel built) => built.Populations();

    /// <summary>The population of a model of one family.</summary>
    public static Population Of(Problem problem, ILifetimes lifetimes)
    {
        Sample sample = problem.Threshold is { } threshold
            ? problem.Sample.Select((row, _) => row with { Entry = Math.Max(row.Entry, threshold) })
            : problem.Sample;
        return new("", sample, lifetimes.OfRow) { VariesByRow = !lifetimes.AreAlike };
    }
}
