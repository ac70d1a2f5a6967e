using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>The built-in models by name.</summary>
internal static class ModelCatalogue
{
    /// <summary>Each is a univariate model of the same name.</summary>
    public static IReadOnlyList<Family> Families { get; } =
    [
        ParetoFamily.Instance, LomaxFamily.Instance, GeneralizedParetoFamily.Instance, UpperLimitParetoFamily.Instance, BurrFamily.Instance,
        LogLogisticFamily.Instance, WeibullFamily.Instance, LogNormalFamily.Instance, ExponentialFamily.Instance,
    ];

    private static readonly ModelDefinition[] Models =
    [
        .. Families.Select(family => UnivariateModel.Describe(family, isTested: true)),
        RandomCensoringModel.Definition,
        OutlierModel.Definition,
        OutlierModel.Published,
        BivariateModel.Definition,
        BivariateModel.AnyCensoring,
    ];

    public static IReadOnlyList<string> Names { get; } = [.. Array.ConvertAll(Models, model => model.Name), .. ShippedModels.Names];

    /// <summary>Every setting that some model's simulator takes.</summary>
    public static IEnumerable<string> Settings => Models.SelectMany(model => model.Settings).Distinct();

    public static ModelDefinition Find(string name) => Array.Find(Models, model => model.Name == name)
        ?? (ShippedModels.Find(name) is { } shipped ? TypedDefinitions.Of(shipped, new()) : null)
        ?? throw new InputException($"There is no model named '{name}'. The models are {string.Join(", ", Names)}; a model file ends in .toml.");

    /// <summary>The model that a problem holds or names.</summary>
    public static ModelDefinition Of(Problem problem) => problem.Family switch
    {
        null => Find(problem.Model),
        TypedModel typed => TypedDefinitions.Of(typed, problem),
        Family family => Array.Find(Models, model => model.Family == family) ?? UnivariateModel.Describe(family, isTested: false),
        var other => throw new InputException($"The family {other.Name} must derive from {typeof(Family).FullName}."),
    };

    /// <summary>A built-in family is known by its name, as the closed forms need.</summary>
    public static Problem ByNameIfBuiltIn(Problem problem) =>
        problem.Family is Family family && Families.Contains(family) ? problem with { Model = family.Name } : problem;
}
