using System.Collections.ObjectModel;

namespace ParetoMcmc.Descriptions;

/// <summary>A question to answer: a model, its data and priors, and the quantities wanted.</summary>
public sealed record Problem
{
    private readonly string model = "pareto";

    /// <summary>
    /// The model's name, such as <c>pareto</c> or <c>lomax</c>. Setting it chooses a built-in model, in place of any <see cref="Family"/>.
    /// </summary>
    public string Model
    {
        get => Family?.Name ?? model;
        init
        {
            model = value;
            Family = null;
        }
    }

    /// <summary>A family of your own, in place of a built-in model's name.</summary>
    public IFamily? Family { get; init; }

    /// <summary>What it has that only a family's model can take, in words that follow "with"; null if nothing.</summary>
    internal string? NeedsFamily => this switch
    {
        { Sample.HasCeilings: true } => "ceilings (right truncation)",
        { Sample.Causes: not null } => "causes of failure",
        { Years: not null } => "a number of years",
        _ => null,
    };

    /// <summary>The data of a univariate model.</summary>
    public Sample Sample { get; init; } = new([]);

    /// <summary>The data of a bivariate model.</summary>
    public IReadOnlyList<Pair> Pairs { get; init; } = [];

    /// <summary>Parameters held at a value.</summary>
    public IReadOnlyDictionary<string, double> Fixed { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>The priors. A parameter without one takes the model's default.</summary>
    public IReadOnlyList<Prior> Priors { get; init; } = [];

    /// <summary>Derived quantities and predictions to report beside the parameters.</summary>
    public IReadOnlyList<Quantity> Quantities { get; init; } = [];

    /// <summary>Only values above this are modelled.</summary>
    public double? Threshold { get; init; }

    /// <summary>The length of the record. With it the model has an <c>annual_rate</c>, and figures such as <c>return_level(100)</c>.</summary>
    public double? Years { get; init; }

    /// <summary>How many units are outliers; null when the number is unknown.</summary>
    public int? Outliers { get; init; }

    /// <summary>Columns of <see cref="Descriptions.Sample.Covariates"/> in which the log of the scale is linear.</summary>
    public IReadOnlyList<string> ScaleCovariates { get; init; } = [];

    /// <summary>Columns in which the log of the shape is linear.</summary>
    public IReadOnlyList<string> ShapeCovariates { get; init; } = [];

    /// <summary>A categorical column whose groups have partially pooled shapes.</summary>
    public string? Group { get; init; }

    /// <summary>
    /// Parameters of which each of several samples has its own. <c>shape[line]</c> is one for each value of the column <c>line</c>,
    /// and <c>line</c> alone does that for all that are not fixed.
    /// </summary>
    public IReadOnlyList<string> Separate { get; init; } = [];

    /// <summary>For a step-stress test, the times at which the stress changes. Quantities of a new unit are at the first stress.</summary>
    public IReadOnlyList<double> StressChanges { get; init; } = [];

    /// <summary>The stress in each step, in which the log of the acceleration is linear; empty for a free acceleration in each.</summary>
    public IReadOnlyList<double> Stresses { get; init; } = [];

    /// <summary>Whether the units differ by their sample or their step of stress.</summary>
    internal bool HasSamplesOrSteps => Separate.Count + StressChanges.Count + Stresses.Count > 0;

    /// <summary>Whether a plan set the removals, and no prior or fixed value asks for their probability all the same.</summary>
    internal bool HasPlannedRemovals(string probability) =>
        Sample.Plan is { IsBinomial: false } && !Fixed.ContainsKey(probability) && !Priors.Any(prior => prior.Parameters.Contains(probability));
}
