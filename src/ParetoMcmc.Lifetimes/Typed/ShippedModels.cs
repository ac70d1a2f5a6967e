using System.Collections.Concurrent;

namespace ParetoMcmc.Lifetimes;

/// <summary>The model files that come with the product, by name. Each is read when it is first asked for.</summary>
internal static class ShippedModels
{
    private static readonly ConcurrentDictionary<string, TypedModel> Loaded = new(StringComparer.Ordinal);

    public static string[] Names { get; } =
    [
        "gamma", "generalized-gamma", "gompertz", "frechet", "gev", "weibull-3", "exponentiated-weibull", "exponentiated-lomax", "pareto-2",
        "lognormal-pareto",
    ];

    /// <summary>Null if there is none of that name, or of another spelling of it.</summary>
    public static TypedModel? Find(string name) => Canonical(name) is var known && Names.Contains(known) ? Loaded.GetOrAdd(known, Load) : null;

    private static string Canonical(string name) => name switch
    {
        "generalised-gamma" => "generalized-gamma",
        "fréchet" => "frechet",
        "three-parameter-weibull" or "weibull3" => "weibull-3",
        "pareto-ii" or "pareto2" => "pareto-2",
        _ => name,
    };

    private static TypedModel Load(string name)
    {
        using var reader = new StreamReader(typeof(ShippedModels).Assembly.GetManifestResourceStream($"{name}.toml")!);
        TypedModel model = ModelFile.Parse(reader.ReadToEnd(), name);
        return model with { Extras = model.Extras with { IsTested = true } };
    }
}
