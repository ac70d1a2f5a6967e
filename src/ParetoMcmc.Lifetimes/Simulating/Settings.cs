using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>Named values from a study file or a command line, which give each the same name. An absent one is null or empty.</summary>
internal sealed class Settings(JsonObject values)
{
    public JsonObject Values => values;

    /// <summary>A family written in C#, in place of the model that the values name.</summary>
    public Family? Family { get; init; }

    /// <summary>For a cell, the settings of its whole study.</summary>
    public Settings? Parent { get; init; }

    /// <summary>A value as a person would write it, and the same for 8 as for 8.0.</summary>
    public static string Show(JsonNode? node) => node switch
    {
        null => "",
        JsonArray list => string.Join(", ", list.Select(Show)),
        JsonObject table =>
            string.Join(", ", table.OrderBy(entry => entry.Key, StringComparer.Ordinal).Select(entry => $"{entry.Key} = {Show(entry.Value)}")),
        _ => AsNumber(node)?.ToString(CultureInfo.InvariantCulture) ?? node.ToString(),
    };

    public bool Has(string key) => values.ContainsKey(key);

    public void AllowOnly(IReadOnlyCollection<string> known, string where)
    {
        if (values.Select(entry => entry.Key).FirstOrDefault(key => !known.Contains(key)) is { } unknown)
        {
            throw new InputException(
                $"There is no setting '{unknown}' {where}.{Spelling.Suggest(unknown, known)} The settings are {string.Join(", ", known)}.");
        }
    }

    public string? Text(string key) => values[key] is not { } node ? null : AsText(node) ?? throw Bad(key, "text in quotes");

    public string? Choice(string key, params string[] choices) =>
        Text(key) is not { } text ? null : choices.Contains(text) ? text : throw Bad(key, $"one of {string.Join(", ", choices)}");

    public bool Flag(string key) => values[key]?.GetValueKind() switch
    {
        null or JsonValueKind.False => false,
        JsonValueKind.True => true,
        _ => throw Bad(key, "true or false"),
    };

    public double? Number(string key, string expected, Predicate<double> allowed) =>
        values[key] is not { } node ? null : AsNumber(node) is { } number && allowed(number) ? number : throw Bad(key, expected);

    public long? Whole(string key, long least, long most) =>
        values[key] is not { } node ? null
        : long.TryParse(node.ToJsonString(), NumberStyles.Float, CultureInfo.InvariantCulture,
            out long whole) && whole >= least && whole <= most ? whole
        : throw Bad(key, least == long.MinValue ? "a whole number" : Invariant($"a whole number from {least} to {most:N0}"));

    public string[] Texts(string key) => [.. Items(key).Select(item => AsText(item) ?? throw Bad(key, "a list of texts in quotes"))];

    public double[] Numbers(string key, string expected, Predicate<double> allowed) =>
        [.. Items(key).Select(item => AsNumber(item) is { } number && allowed(number) ? number : throw Bad(key, expected))];

    /// <summary>A table of numbers by name.</summary>
    public Dictionary<string, double> Named(string key) => values[key] switch
    {
        null => [],
        JsonObject table => table.ToDictionary(entry => entry.Key, entry => AsNumber(entry.Value) ?? throw Bad(key, "a table of unquoted numbers")),
        _ => throw Bad(key, "a table, such as { shape = 2 }"),
    };

    public JsonObject[] Tables(string key) =>
        [.. Items(key).Select(item => item as JsonObject ?? throw Bad(key, $"a list of tables, each headed [[{key}]]"))];

    private static string? AsText(JsonNode? node) => node?.GetValueKind() == JsonValueKind.String ? (string?)node : null;

    private static double? AsNumber(JsonNode? node) =>
        node?.GetValueKind() == JsonValueKind.Number ? double.Parse(node.ToJsonString(), CultureInfo.InvariantCulture) : null;

    /// <summary>One value may stand for a list of one.</summary>
    private List<JsonNode?> Items(string key) => values[key] switch
    {
        null => [],
        JsonArray list => [.. list],
        var single => [single],
    };

    private InputException Bad(string key, string expected) => new($"The setting {key} must be {expected}, not '{Show(values[key])}'.");
}
