using System.Collections.ObjectModel;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>What a model is built for.</summary>
internal enum Purpose
{
    Posterior,

    /// <summary>The likelihood alone: priors neither weigh nor bound it, and no posterior has to be proper.</summary>
    Likelihood,
}

/// <summary>A model of lifetimes applied to data: ready for <see cref="Sampler"/>, with what a reader must know of it.</summary>
public sealed class LifetimeModel
{
    internal LifetimeModel(Model model, ParameterSet parameters, string survivalFormula)
    {
        Model = model;
        Parameters = parameters;
        Problem = parameters.Problem;
        SurvivalFormula = survivalFormula;
    }

    /// <summary>The names that <see cref="Descriptions.Problem.Model"/> may take.</summary>
    public static IReadOnlyList<string> Names => ModelCatalogue.Names;

    /// <summary>The model to sample. The quantities asked for are derived from its draws.</summary>
    public Model Model { get; }

    /// <summary>The problem as it was understood, with default priors filled in. Building it again gives the same model.</summary>
    public Problem Problem { get; }

    /// <summary>The survival function as text, which settles what the parameters mean.</summary>
    public string SurvivalFormula { get; }

    /// <summary>Facts about this fit, in plain sentences, such as the rows that a threshold left out.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>Reasons for caution that are known before sampling, such as that the prior decides a parameter.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    /// <summary>Whether the prior is a normalised density, as the marginal likelihood needs.</summary>
    public bool HasProperPrior => Parameters.IsProper;

    /// <summary>
    /// Whether a sampled parameter decides which values are possible. Importance sampling and the usual theory of maximum likelihood can then
    /// fail.
    /// </summary>
    public bool SupportDependsOnParameter { get; internal init; }

    /// <summary>The distribution of each unit's lifetime; null for a model that has no single family.</summary>
    internal ILifetimes? Lifetimes { get; init; }

    /// <summary>What answers for any nodes that stand for rows in the likelihood; null for a model that has no single family.</summary>
    internal RowShortcut? Shortcut { get; init; }

    /// <summary>The kinds of lifetime that were observed, each with the distribution that the model gives it.</summary>
    /// <remarks>There is none under ceilings, where the data alone give no survival curve to set beside the model's.</remarks>
    internal Func<Population[]> Populations
    {
        get => field ??= () => Problem.Sample.HasCeilings ? [] : [Population.Of(Problem, Lifetimes!)];
        init;
    }

    /// <summary>The parameters as users know them, with their priors and bounds.</summary>
    internal ParameterSet Parameters { get; }

    /// <summary>Reads each reported parameter that is not fixed, in the user's units, whatever form of it is sampled.</summary>
    internal IReadOnlyDictionary<string, Func<State, double>> Reported
    {
        get => field ??= ReadersOf(Parameters);
        init;
    }

    /// <summary>The quantities asked for, by their text.</summary>
    internal IReadOnlyDictionary<string, ModelQuantity> Quantities { get; init; } = ReadOnlyDictionary<string, ModelQuantity>.Empty;

    /// <summary>The part of the log prior that belongs to a hierarchy and not to the stated priors; null when there is none.</summary>
    internal Func<Point, Real>? HierarchyLogPrior { get; init; }

    /// <summary>Builds the model that a problem names or holds.</summary>
    /// <exception cref="InputException">The data, priors or options do not suit the model, or the posterior would be improper.</exception>
    public static LifetimeModel Build(Problem problem) => Build(problem, Purpose.Posterior);

    internal static LifetimeModel Build(Problem problem, Purpose purpose)
    {
        ModelDefinition definition = ModelCatalogue.Of(problem);
        if (problem.HasSamplesOrSteps && (definition.Family is null || problem.Sample.Causes is not null))
        {
            throw new InputException("Separate samples and steps of stress need a family, such as pareto, and data without causes of failure.");
        }

        return problem.Sample.HasNegatives && !definition.TakesNegatives && problem.Threshold is null
            ? throw new InputException($"The data hold negative values, and the model {problem.Model} is for positive ones.")
            : definition.Build(ModelCatalogue.ByNameIfBuiltIn(problem), purpose);
    }

    /// <summary>Readers of the free parameters that the engine holds as they are.</summary>
    internal static Dictionary<string, Func<State, double>> ReadersOf(ParameterSet parameters) =>
        parameters.All.Where(parameter => parameter is { IsDeclared: true, IsFixed: false })
            .ToDictionary(parameter => parameter.Name, Func<State, double> (parameter) => state => state[parameter.Handle], StringComparer.Ordinal);
}

/// <summary>Turns a draw of a model's parameters into the distribution of a lifetime.</summary>
internal interface ILifetimes
{
    Family Family { get; }

    /// <summary>Whether all units share one distribution.</summary>
    bool AreAlike { get; }

    /// <summary>For a new unit at chosen covariate values and group, by column name. Columns left out take typical values.</summary>
    /// <exception cref="InputException">A column or a level is not in the model.</exception>
    Func<State, Distribution> At(IReadOnlyDictionary<string, string>? chosen = null);

    /// <summary>For the units of a row of the resolved problem's sample, before the row's own truncation.</summary>
    Distribution OfRow(State state, int row);
}
