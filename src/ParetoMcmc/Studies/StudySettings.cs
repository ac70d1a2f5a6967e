using System.Text.Json.Nodes;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Lifetimes;
using ParetoMcmc.Studies;

namespace ParetoMcmc;

/// <summary>
/// The settings of a simulation, a study or a calibration, under the names that a study file gives them. An instance never changes.
/// </summary>
public sealed class StudySettings
{
    private const int MostBytes = 1 << 22;

    private readonly JsonObject values;

    /// <summary>No settings, to be given some by <c>With</c>.</summary>
    public StudySettings()
        : this([])
    {
    }

    private StudySettings(JsonObject values) => this.values = values;

    internal Family? Family { get; private init; }

    /// <summary>Reads the TOML of a study file.</summary>
    /// <exception cref="InputException">The text is not TOML. The settings themselves are checked when they are used.</exception>
    public static StudySettings Parse(string toml) => new(TomlFile.Parse(toml, "the study"));

    /// <summary>Reads a study file.</summary>
    /// <exception cref="InputException">There is no such file, or it is not TOML.</exception>
    public static StudySettings Read(InputFile file)
    {
        if (file.IsFolder)
        {
            throw new InputException($"'{file.Name}' is a folder. To go on with a saved run, use '{Product.Name} resume'.");
        }

        JsonObject values = TomlFile.Parse(file.ReadText(MostBytes, "a study file"), file.Name);
        string folder = Path.GetDirectoryName(file.Name) ?? "";
        if (values[BuiltInRun.ExampleKey] is JsonObject example && new Settings(example).Text(RealExample.FileKey) is { } path)
        {
            example[RealExample.FileKey] = Path.Combine(folder, path);
        }

        return new(StudyModels.Keep(values, folder));
    }

    /// <summary>
    /// These settings with one more, which replaces any of its name. A table, such as <c>truth</c>, replaces only the members that it has.
    /// </summary>
    /// <param name="key">The setting's name in a study file.</param>
    /// <param name="value">A number, a text or a flag converts to one.</param>
    /// <param name="calledAs">What a message should call the new value, such as the option that held it.</param>
    /// <exception cref="InputException">The setting is made case by case, so the value would have no effect there.</exception>
    public StudySettings With(string key, JsonNode value, string calledAs = "One value")
    {
        if (values["case"] is JsonArray cases && cases.OfType<JsonObject>().Any(own => own.ContainsKey(key)))
        {
            throw new InputException($"{calledAs} cannot replace {key}, which the file sets case by case.");
        }

        JsonObject changed = Copy();
        if (value is JsonObject members && changed[key] is JsonObject earlier)
        {
            foreach ((string name, JsonNode? member) in members)
            {
                earlier[name] = member?.DeepClone();
            }
        }
        else
        {
            changed[key] = value.DeepClone();
        }

        return new(changed) { Family = key == "model" ? null : Family };
    }

    /// <summary>These settings with a family of your own as the model. A folder saved from them resumes only from C#.</summary>
    public StudySettings With(Family family) =>
        new(With("model", $"{family.Name} (a family in C#)", "A family").values) { Family = family };

    /// <inheritdoc/>
    public override string ToString() => Settings.Show(values);

    internal JsonObject Copy() => values.DeepClone().AsObject();

    /// <summary>The settings for work that is not saved.</summary>
    internal Settings ForOneRun() => new(Copy()) { Family = Family };

    /// <summary>The settings as a run of one command saves them.</summary>
    internal JsonObject Define(string command) => BuiltInRun.Define(command, StudyModels.Keep(Copy(), ""));
}
