using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;
using static System.FormattableString;

namespace ParetoMcmc.Studies;

/// <summary>A model under a design, as one cell's settings describe it.</summary>
internal sealed class Scenario
{
    public const string RemovalProbability = "removal_probability";

    public static readonly string[] Keys = ["model", .. ModelFile.Keys, "truth", "fix", .. TestPlan.Keys, .. ModelCatalogue.Settings];

    private readonly Simulator simulator;
    private readonly Dictionary<string, double> truth;

    /// <param name="settings">The settings.</param>
    /// <param name="priors">The priors, when the parameters are to be drawn from them.</param>
    public Scenario(Settings settings, IReadOnlyList<Prior>? priors = null)
    {
        Problem bare = ProblemOf(settings, priors ?? []);
        ModelDefinition definition = ModelCatalogue.Of(bare);
        string model = definition.Name;
        truth = settings.Named("truth");
        Dictionary<string, double> known = new(bare.Fixed);
        if (settings.Number(RemovalProbability, "a number between 0 and 1", value => value is > 0 and < 1) is { } probability
            && !(priors is null ? truth : known).TryAdd(RemovalProbability, probability))
        {
            throw new InputException($"The {RemovalProbability} is given twice.");
        }

        bool IsGiven(string name) =>
            truth.ContainsKey(name) || known.ContainsKey(name) || priors?.Any(prior => prior.Parameters.Contains(name)) == true;
        Design = new TestPlan(settings, IsGiven(RemovalProbability));
        Problem = bare with { Fixed = known, Outliers = (int?)settings.Whole(OutlierSimulator.Count, 0, Design.Units) };

        // A fit of a Pareto tail starts at the threshold unless it is told otherwise.
        if (definition.Family is { } own && UnivariateNotes.ScaleAtThreshold(own, Problem) is { } scale && (priors is null || !IsGiven(scale)))
        {
            known.TryAdd(scale, Problem.Threshold!.Value);
        }

        simulator = definition.SimulatorFor(Design, Problem, settings);
        Parameters = Design.IsBinomial ? [.. simulator.Parameters, new(RemovalProbability, defaultPrior: null) { Upper = 1 }] : simulator.Parameters;
        Name = string.Join("; ", Keys.Where(key => key == "model" || settings.Has(key))
            .Select(key => $"{key}: {(key == "model" ? model : Settings.Show(settings.Values[key]))}"));
    }

    /// <summary>The settings that decide the data, in one order however they were written.</summary>
    public string Name { get; }

    /// <summary>What a fit is told, without the data.</summary>
    public Problem Problem { get; }

    public TestPlan Design { get; }

    public IReadOnlyList<ParameterSpec> Parameters { get; }

    /// <summary>The parameters that a fit has to estimate.</summary>
    public IEnumerable<string> Unknowns => Parameters.Select(parameter => parameter.Name).Where(name => Find(Problem.Fixed, name) is null);

    /// <summary>The model that some settings describe, whatever their design.</summary>
    public static Problem ProblemOf(Settings settings, IReadOnlyList<Prior> priors)
    {
        Problem problem = StudyModels.Of(settings) with
        {
            Fixed = settings.Named("fix"),
            Priors = priors,
            Quantities = Array.ConvertAll([.. settings.Texts("quantities").Distinct()], Quantity.Parse),
        };
        problem = (problem.Family as TypedModel)?.Extras.AddTo(problem) ?? problem;
        ModelDefinition definition = ModelCatalogue.Of(problem);
        if (ModelCatalogue.Settings.Except(definition.Settings).FirstOrDefault(settings.Has) is { } foreign)
        {
            throw new InputException($"The model {definition.Name} cannot have the setting {foreign}.");
        }

        return problem with
        {
            Threshold = settings.Number("threshold", "a number, 0 or more", value => value >= 0),
            Outliers = (int?)settings.Whole(OutlierSimulator.Count, 0, TestPlan.MostUnits),
            ScaleCovariates = settings.Texts("covariates"),
            ShapeCovariates = settings.Texts("shape_covariates"),
            Group = settings.Text("group"),
            Separate = settings.Texts("separate"),
            StressChanges = settings.Numbers("stress_changes", "a list of positive times", time => time > 0),
            Stresses = settings.Numbers("stresses", "a list of numbers", double.IsFinite),
        };
    }

    /// <summary>Every parameter's true value. A fixed one is its own, unless it is given another.</summary>
    public Dictionary<string, double> TrueValues()
    {
        string[] names = [.. Parameters.Select(parameter => parameter.Name)];
        if (truth.Keys.Concat(Problem.Fixed.Keys)
            .FirstOrDefault(key => !names.Any(name => name == key || UserChoices.Stem(name) == key)) is { } unknown)
        {
            throw new InputException(
                $"This model has no parameter '{unknown}'.{Spelling.Suggest(unknown, names)} Its parameters are {string.Join(", ", names)}.");
        }

        return Parameters.ToDictionary(
            parameter => parameter.Name, parameter => (Find(truth, parameter.Name) ?? Find(Problem.Fixed, parameter.Name)) switch
        {
            null => throw new InputException($"Give {parameter.Name} a true value with the setting truth, or a known one with fix."),
            { } value when (value > parameter.Lower || (value == parameter.Lower && parameter.MayBeFixedAtLower)) && value < parameter.Upper => value,
            var value => throw new InputException(
                Invariant($"The true {parameter.Name} cannot be {value}: its range is from {parameter.Lower} to {Math.Floor(parameter.Upper)}.")),
        });
    }

    /// <summary>The problem with a simulated data set. Latent values, such as the groups' shapes, are added to <paramref name="values"/>.</summary>
    public Problem Simulate(Dictionary<string, double> values, RandomStream random) => simulator.Simulate(Problem, values, random);

    /// <summary>A value of <c>slope</c> stands for every <c>slope[...]</c> without its own.</summary>
    private static double? Find(IReadOnlyDictionary<string, double> values, string name) =>
        values.TryGetValue(name, out double value) || values.TryGetValue(UserChoices.Stem(name), out value) ? value : null;
}
