using System.Globalization;
using System.Text.Json.Nodes;
using ParetoMcmc.Descriptions;
using Tomlyn;
using Tomlyn.Model;
using Tomlyn.Parsing;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Reads the TOML of a study file or a model file into settings. Comments and spacing do not survive, so changing them changes no study.
/// </summary>
internal static class TomlFile
{
    private const int FormatVersion = 1;

    public static JsonObject Parse(string text, string name, string kind = "study files")
    {
        JsonObject settings;
        try
        {
            // The serializer alone would let a repeated key or table replace the first.
            SyntaxParser.ParseStrict(text, name, validate: true);
            settings = Convert(TomlSerializer.Deserialize<TomlTable>(text) ?? [], name).AsObject();
        }
        catch (TomlException cause)
        {
            throw new InputException($"'{name}' is not valid TOML: {cause.Message.ReplaceLineEndings(" ").Trim()}", cause);
        }

        return !settings.Remove("format", out JsonNode? format) || Settings.Show(format) == FormatVersion.ToString(CultureInfo.InvariantCulture)
            ? settings
            : throw new InputException($"'{name}' has format {Settings.Show(format)}, and this version reads {kind} of format {FormatVersion}.");
    }

    private static JsonNode Convert(object? value, string key) => value switch
    {
        TomlTable table => new JsonObject(table.Select(entry => KeyValuePair.Create(entry.Key, (JsonNode?)Convert(entry.Value, entry.Key)))),
        string text => text,
        bool flag => flag,
        long whole => whole,
        double number when double.IsFinite(number) => number,
        System.Collections.IEnumerable list => new JsonArray([.. list.Cast<object>().Select(item => Convert(item, key))]),
        _ => throw new InputException(FormattableString.Invariant($"The setting {key} must be text or a finite number, not '{value}'.")),
    };
}
