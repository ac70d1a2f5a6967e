using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>All that the rest of the product knows of a model.</summary>
/// <param name="Name">The name by which a problem asks for it.</param>
/// <param name="Build">Its parameters, priors, likelihood, quantities and words, for a problem.</param>
/// <param name="SimulatorFor">Its simulator under a design, for a problem without data and a cell's settings.</param>
internal sealed record ModelDefinition(
    string Name, Func<Problem, Purpose, LifetimeModel> Build, Func<TestPlan, Problem, Settings, Simulator> SimulatorFor)
{
    /// <summary>Null for a model that describes more of the experiment than one distribution of lifetimes.</summary>
    public Family? Family { get; init; }

    /// <summary>Whether its data are <see cref="Problem.Pairs"/>.</summary>
    public bool TakesPairs { get; init; }

    /// <summary>For a model that reads its data as a plain table, with no lifetimes, the columns that it computes with; otherwise null.</summary>
    public IReadOnlyList<string>? TableColumns { get; init; }

    public bool TakesNegatives => Family?.AllowsNegative ?? TableColumns is not null;

    /// <summary>Its own columns of labels.</summary>
    public IReadOnlyList<string> LabelColumns { get; init; } = [];

    /// <summary>Its own refusal of a column that the data lack, given those that they have; null to leave that to the reader.</summary>
    public Func<string, IReadOnlyList<string>, InputException?>? UnknownColumn { get; init; }

    /// <summary>Whether its parameters decide the censoring too, so that a design is only a number of units.</summary>
    public bool ModelsCensoring { get; init; }

    /// <summary>The settings that its simulator takes, besides the design's.</summary>
    public IReadOnlyList<string> Settings { get; init; } = [];

    /// <summary>Refuses a likelihood that has no maximum, and gives the search for one that has steps.</summary>
    public Func<LifetimeModel, OutlierSteps?>? PrepareMaximum { get; init; }

    /// <summary>The columns of the data that the model reads in a problem, besides the times.</summary>
    public string[] ColumnsOf(Problem problem) =>
        [.. problem.ScaleCovariates.Union(problem.ShapeCovariates).Union(LabelColumnsOf(problem)).Union(Family?.Columns ?? TableColumns ?? [])];

    /// <summary>Those among them whose values are labels, even if they look like numbers.</summary>
    public string[] LabelColumnsOf(Problem problem) =>
    [
        .. (Family?.Parameters ?? []).Select(parameter => parameter.ForEachLevelOf).Append(problem.Group).OfType<string>()
            .Union(LabelColumns).Union(SeparatedFamily.ColumnsOf(problem)),
    ];
}
