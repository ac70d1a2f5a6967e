using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>The built-in models by name.</summary>
internal static class ModelCatalogue
{
    /// <summary>Each is a univariate model of the same name.</summary>
    public static IReadOnlyList<Family> Families { get; } =
    [
        ParetoFamily.Instance,
        LomaxFamily.Instance,
        GeneralizedParetoFamily.Instance,
        UpperLimitParetoFamily.Instance,
        BurrFamily.Instance,
        LogLogisticFamily.Instance,
        WeibullFamily.Instance,
        LogNormalFamily.Instance,
        ExponentialFamily.Instance,
    ];

    private static readonly (string Name, Func<Problem, Purpose, LifetimeModel> Build)[] Models =
    [
        .. Families.Select(family => (family.Name, new Func<Problem, Purpose, LifetimeModel>(new UnivariateModel(family).Build))),
        (RandomCensoringModel.Name, RandomCensoringModel.Build),
        (OutlierModel.Name, OutlierModel.Build),
        (OutlierModel.PublishedName, OutlierModel.BuildPublished),
        (BivariateModel.Name, BivariateModel.Build),
        (BivariateModel.AnyCensoringName, BivariateModel.Build),
    ];

    public static IReadOnlyList<string> Names { get; } = Array.ConvertAll(Models, model => model.Name);

    public static Family? FamilyNamed(string name) => Families.FirstOrDefault(family => family.Name == name);

    public static Func<Problem, Purpose, LifetimeModel> Find(string name) =>
        Array.Find(Models, model => model.Name == name).Build
        ?? throw new InputException($"There is no model named '{name}'. The models are {string.Join(", ", Names)}.");
}
