using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// A model typed as formulas, to be given as <see cref="Problem.Family"/>. One form of a distribution in <c>x</c> is enough, and
/// several are checked against each other. A name in a formula is a parameter if <see cref="Parameters"/>, a prior or a fixed
/// value declares it, and otherwise a column of the data. The formulas are read when the model is first used.
/// </summary>
public sealed record TypedModel : IFamily
{
    /// <summary>The name of a model that is given none.</summary>
    public const string DefaultName = "formula";

    /// <summary>Its name in results.</summary>
    public string Name { get; init; } = DefaultName;

    /// <summary>The probability of outliving x.</summary>
    public string? Survival { get; init; }

    /// <summary>The probability of failing by x.</summary>
    public string? Cdf { get; init; }

    /// <summary>Minus the log of the survival.</summary>
    public string? CumulativeHazard { get; init; }

    /// <summary>The rate of failure at x among the survivors.</summary>
    public string? Hazard { get; init; }

    /// <summary>The density, with its normalising constant.</summary>
    public string? Density { get; init; }

    /// <summary>The ends of the range of x, each perhaps a formula, as in <c>location, inf</c>. By default, 0 and infinity.</summary>
    public string? Support { get; init; }

    /// <summary>In place of a distribution: what one row of the data adds to the log-likelihood, in terms of its columns.</summary>
    public string? RowLogLikelihood { get; init; }

    /// <summary>Each is a positive parameter, as <c>rate</c>, or one with a range, as <c>xi in (-1, inf)</c>.</summary>
    public IReadOnlyList<string> Parameters { get; init; } = [];

    /// <summary>Names for parts of the formulas, as in <c>z = (x - location) / scale</c>.</summary>
    public IReadOnlyList<string> Definitions { get; init; } = [];

    /// <summary>What a model file adds to a problem that does not choose otherwise.</summary>
    internal ModelExtras Extras { get; init; } = ModelExtras.None;

    /// <summary>Reads the text of a model file.</summary>
    /// <exception cref="InputException">It is not one.</exception>
    public static TypedModel Parse(string toml) => ModelFile.Parse(toml, DefaultName);

    /// <summary>Reads a model file.</summary>
    /// <exception cref="InputException">There is no such file, or it is not a model file.</exception>
    public static TypedModel Read(string path) => ModelFile.Parse(ModelFile.TextOf(path), path);

    /// <inheritdoc/>
    public override string ToString() => Name;
}

/// <summary>The parts of a model file that belong to a problem, or that depend on its data.</summary>
internal sealed record ModelExtras
{
    public static ModelExtras None { get; } = new();

    public IReadOnlyList<Prior> Priors { get; init; } = [];

    public IReadOnlyDictionary<string, double> Fixed { get; init; } = new Dictionary<string, double>();

    public IReadOnlyList<Quantity> Quantities { get; init; } = [];

    /// <summary>By parameter, the text right of the tilde, with formulas of the sample in braces.</summary>
    public IReadOnlyDictionary<string, string> DefaultPriors { get; init; } = new Dictionary<string, string>();

    /// <summary>By parameter, a formula of the sample.</summary>
    public IReadOnlyDictionary<string, string> Starts { get; init; } = new Dictionary<string, string>();

    /// <summary>The true values of a simulation, which declare their parameters too.</summary>
    public IReadOnlyDictionary<string, double> Truth { get; init; } = new Dictionary<string, double>();

    /// <summary>The priors of a study's estimators, which give the parameters their ranges under all of them.</summary>
    public IReadOnlyList<Prior> StudyPriors { get; init; } = [];

    /// <summary>Whether the project's tests cover the formulas, so that no fit need check them.</summary>
    public bool IsTested { get; init; }

    /// <summary>The problem with each choice that it has not made itself.</summary>
    public Problem AddTo(Problem problem)
    {
        bool IsOpen(string name) => !problem.Fixed.ContainsKey(name) && !problem.Priors.Any(prior => prior.Parameters.Contains(name));
        return problem with
        {
            Priors = [.. Priors.Where(prior => prior.Parameters.All(IsOpen)), .. problem.Priors],
            Fixed = Fixed.Where(held => IsOpen(held.Key)).Concat(problem.Fixed).ToDictionary(),
            Quantities = [.. Quantities.Where(own => !problem.Quantities.Any(asked => asked.Text == own.Text)), .. problem.Quantities],
        };
    }
}
