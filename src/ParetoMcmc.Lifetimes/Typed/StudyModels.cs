using System.Text.Json.Nodes;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>The models of a simulation's settings: named, typed out, or in files, whose contents a saved run keeps.</summary>
internal static class StudyModels
{
    /// <summary>The setting that holds the contents of each model file, by the name under which the settings give it.</summary>
    public const string FilesKey = "model_files";

    /// <summary>The problem of one cell's model, with nothing else chosen.</summary>
    public static Problem Of(Settings cell)
    {
        if (cell.Family is { } family)
        {
            return new() { Family = family };
        }

        Settings study = cell.Parent ?? cell;
        string? name = cell.Text("model");
        TypedModel? model = (name, ModelFile.Keys.FirstOrDefault(cell.Has)) switch
        {
            (not null, { } key) => throw new InputException($"The setting {key} belongs to a typed model, so it does not go with the model {name}."),
            (null, not null) => ModelFile.Formulas(cell),
            (null, _) => null,
            _ when Files(study.Values)[name] is JsonObject kept => ModelFile.Of(kept, name),
            _ => ModelFile.IsPath(name) ? TypedModel.Read(name) : null,
        };
        if (model is null)
        {
            return new() { Model = name ?? "pareto" };
        }

        // Every estimator of a study must see the same parameters, though maximum likelihood is given no priors.
        IEnumerable<string> priors = study.Texts("priors").Concat(study.Tables("prior_set").SelectMany(set => new Settings(set).Texts("priors")));
        return new()
        {
            Family = model with { Extras = model.Extras with { Truth = cell.Named("truth"), StudyPriors = [.. priors.Select(Prior.Parse)] } },
        };
    }

    /// <summary>Adds the contents of the model files that some settings name and do not yet hold.</summary>
    /// <param name="settings">The settings.</param>
    /// <param name="folder">Where relative paths begin.</param>
    public static JsonObject Keep(JsonObject settings, string folder)
    {
        IEnumerable<JsonNode?> models = (settings["case"] as JsonArray ?? []).Select(own => (own as JsonObject)?["model"]).Prepend(settings["model"]);
        string[] paths =
            [.. models.SelectMany(model => model as JsonArray ?? (IEnumerable<JsonNode?>)[model]).Select(Settings.Show).Where(ModelFile.IsPath)];
        JsonObject files = [];
        foreach (string path in paths.Distinct())
        {
            files[path] = Files(settings)[path]?.DeepClone() ?? Contents(Path.Combine(folder, path));
        }

        settings.Remove(FilesKey);
        if (files.Count > 0)
        {
            settings[FilesKey] = files;
        }

        return settings;
    }

    /// <summary>Names the model files in which two runs' settings differ.</summary>
    public static string Difference(JsonObject first, JsonObject second) => "the model file " + string.Join(
        " and ",
        Files(first).Concat(Files(second)).Select(file => file.Key).Distinct().Where(
            path => !JsonNode.DeepEquals(Files(first)[path], Files(second)[path])));

    /// <summary>A warning for each model file that a saved run keeps, and whose path now holds something else.</summary>
    public static IEnumerable<string> Changed(JsonObject settings) => Files(settings)
        .Where(kept => File.Exists(kept.Key) && !IsSame(kept.Key, kept.Value))
        .Select(kept => $"The model file '{kept.Key}' is not what it was when this run began. These results are for the model as it was then.");

    private static JsonObject Files(JsonObject settings) => settings[FilesKey] as JsonObject ?? [];

    private static bool IsSame(string path, JsonNode? kept)
    {
        try
        {
            return Settings.Show(Contents(path)) == Settings.Show(kept);
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static JsonObject Contents(string path) => TomlFile.Parse(ModelFile.TextOf(path), path, "model files");
}
