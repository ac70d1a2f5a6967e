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
    public static Population[] Of(LifetimeModel built)
    {
        Problem problem = built.Problem;
        double Value(State state, string name) => built.Parameters.Find(name) is var parameter && parameter!.Fixed is { } held ? held : state[parameter.Handle];
        Population Member(string label, string ownShape, Func<Pair, (double Time, bool Failed)> member) => new(
            label,
            new(problem.Pairs.Select(pair => member(pair) is var (time, failed) && failed ? Observation.Failed(time, pair.Count) : Observation.Outlived(time, pair.Count))),
            (state, _) => new(ParetoFamily.Instance, new(Value(state, ownShape) + Value(state, "shape_common"), Value(state, "scale"))));

        if (problem.Pairs.Count > 0)
        {
            return [Member("first members", "shape1", pair => (pair.Time1, pair.Failed1)), Member("second members", "shape2", pair => (pair.Time2, pair.Failed2))];
        }

        if (built.Parameters.Find(OutlierParameters.FactorName) is not null)
        {
            Distribution Mixed(State state, int _) => new(
                new OutlierMixture((problem.Outliers ?? Value(state, OutlierParameters.CountName)) / problem.Sample.Units),
                new(Value(state, "shape"), Value(state, "scale"), Value(state, OutlierParameters.FactorName)));
            return [new("", problem.Sample, Mixed) { HasOutliers = true }];
        }

        Sample sample = problem.Threshold is { } threshold ? problem.Sample.Select((row, _) => row with { Entry = Math.Max(row.Entry, threshold) }) : problem.Sample;
        bool varies = problem.ScaleCovariates.Count + problem.ShapeCovariates.Count > 0 || problem.Group is not null;
        return [new("", sample, built.Lifetimes!.OfRow) { VariesByRow = varies }];
    }
}
