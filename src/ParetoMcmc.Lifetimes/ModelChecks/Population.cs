using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>Observed lifetimes of one kind, with the distribution that a model gives them.</summary>
/// <param name="Label">Which lifetimes, where a model has several kinds; otherwise empty.</param>
/// <param name="Sample">The data, with any threshold as their entry.</param>
internal sealed record Population(string Label, Sample Sample)
{
    /// <summary>The distribution of a row's units; null where the model has a <see cref="Mixture"/> instead.</summary>
    public Func<State, int, Distribution>? LifetimeOfRow { get; init; }

    /// <summary>Whether covariates or groups make rows differ.</summary>
    public bool VariesByRow { get; init; }

    /// <summary>The kinds of unit and their shares, where the data do not say which unit is which.</summary>
    public Func<State, (Distribution Lifetime, double Share)[]>? Mixture { get; init; }

    /// <summary>One population, or for pairs one for each member.</summary>
    public static Population[] Of(LifetimeModel built)
    {
        Problem problem = built.Problem;
        double Value(State state, string name) => built.Parameters.Find(name) is var parameter && parameter!.Fixed is { } held ? held : state[parameter.Handle];
        Distribution Pareto(double shape, double scale) => new(ParetoFamily.Instance, new(shape, scale));
        Population Member(string label, string ownShape, Func<Pair, (double Time, bool Failed)> member) =>
            new(label, new(problem.Pairs.Select(pair => member(pair) is var (time, failed) && failed ? Observation.Failed(time, pair.Count) : Observation.Outlived(time, pair.Count))))
            {
                LifetimeOfRow = (state, _) => Pareto(Value(state, ownShape) + Value(state, "shape_common"), Value(state, "scale")),
            };

        if (problem.Pairs.Count > 0)
        {
            return [Member("first members", "shape1", pair => (pair.Time1, pair.Failed1)), Member("second members", "shape2", pair => (pair.Time2, pair.Failed2))];
        }

        if (built.Parameters.Find("outlier_factor") is not null)
        {
            (Distribution, double)[] Mixed(State state)
            {
                double shape = Value(state, "shape"), scale = Value(state, "scale"), share = (problem.Outliers ?? Value(state, "outliers")) / problem.Sample.Units;
                return [(Pareto(shape, scale), 1 - share), (Pareto(shape, scale * Value(state, "outlier_factor")), share)];
            }

            return [new("", problem.Sample) { Mixture = Mixed }];
        }

        Sample sample = problem.Threshold is { } threshold ? problem.Sample.Select((row, _) => row with { Entry = Math.Max(row.Entry, threshold) }) : problem.Sample;
        bool varies = problem.ScaleCovariates.Count + problem.ShapeCovariates.Count > 0 || problem.Group is not null;
        return [new("", sample) { LifetimeOfRow = built.Lifetimes!.OfRow, VariesByRow = varies }];
    }
}
