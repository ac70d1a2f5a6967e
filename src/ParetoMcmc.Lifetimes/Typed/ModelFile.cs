using System.Text.Json.Nodes;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>Reads typed models from settings, which a model file, a study file and the command line name alike.</summary>
internal static class ModelFile
{
    public static readonly string[] Keys = [.. ModelSyntax.FormKeys, "support", "row_log_likelihood", "parameters", "define"];

    private const int MostBytes = 1 << 20;

    private static readonly string[] FileKeys = ["name", .. Keys, "priors", "fix", "quantities", "default_priors", "start"];

    /// <summary>Whether what stands for a model's name is the path of a file.</summary>
    public static bool IsPath(string name) => name.EndsWith(".toml", StringComparison.OrdinalIgnoreCase);

    public static string TextOf(string path) => new FileInfo(path) switch
    {
        { Exists: false } => throw new InputException($"There is no model file '{path}'."),
        { Length: > MostBytes } => throw new InputException($"'{path}' is larger than 1 MB, which is the limit for a model file."),
        _ => File.ReadAllText(path),
    };

    public static TypedModel Parse(string toml, string source) => Of(TomlFile.Parse(toml, source, "model files"), source);

    /// <summary>The model of a file's settings, under the file's name unless it has its own.</summary>
    public static TypedModel Of(JsonObject values, string source)
    {
        var settings = new Settings(values);
        try
        {
            settings.AllowOnly(FileKeys, "in a model file");
            TypedModel model = Formulas(settings) with
            {
                Name = settings.Text("name") is { } name && !string.IsNullOrWhiteSpace(name) ? name : Path.GetFileName(source),
                Extras = new()
                {
                    Priors = Array.ConvertAll(settings.Texts("priors"), Prior.Parse),
                    Fixed = settings.Named("fix"),
                    Quantities = Array.ConvertAll(settings.Texts("quantities"), Quantity.Parse),
                    DefaultPriors = ByParameter(settings, "default_priors", '~'),
                    Starts = ByParameter(settings, "start", '='),
                },
            };
            ModelSyntax.Of(model);
            return model;
        }
        catch (InputException cause)
        {
            throw new InputException($"In the model file '{source}': {cause.Message}", cause);
        }
    }

    /// <summary>The model that some settings type out.</summary>
    public static TypedModel Formulas(Settings settings) => new()
    {
        Survival = settings.Text("survival"),
        Cdf = settings.Text("cdf"),
        CumulativeHazard = settings.Text("cumulative_hazard"),
        Hazard = settings.Text("hazard"),
        Density = settings.Text("density"),
        Support = settings.Text("support"),
        RowLogLikelihood = settings.Text("row_log_likelihood"),
        Parameters = settings.Texts("parameters"),
        Definitions = settings.Texts("define"),
    };

    private static Dictionary<string, string> ByParameter(Settings settings, string key, char sign)
    {
        Dictionary<string, string> texts = new(StringComparer.Ordinal);
        foreach (string statement in settings.Texts(key))
        {
            if (statement.Split(sign, 2, StringSplitOptions.TrimEntries) is not [var name, var text] || !texts.TryAdd(name, text))
            {
                throw new InputException(
                    $"Each of {key} is a parameter, '{sign}' and the rest, and names its parameter alone; '{statement}' does not.");
            }
        }

        return texts;
    }
}
