using System.Text.Json.Nodes;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Lifetimes;
using static System.FormattableString;

namespace ParetoMcmc.Studies;

/// <summary>Expands a study's settings into cells: every case, with every combination of the settings that list several values.</summary>
internal static class Grid
{
    public const int MostCells = 10_000;

    /// <summary>Settings whose one value is a list. Only a list of such lists makes a grid.</summary>
    private static readonly string[] Lists =
    [
        "parameters", "define", "removals", "inspections", "covariates", "shape_covariates", "values", "quantities", "separate", "stress_changes",
        "stresses",
    ];

    private static readonly string[] Tables = ["truth", "fix"];

    public static List<Settings> Cells(Settings study, IReadOnlyCollection<string> cellKeys)
    {
        List<Settings> cells = [];
        foreach (JsonObject own in study.Tables("case") is { Length: > 0 } cases ? cases : [[]])
        {
            new Settings(own).AllowOnly(cellKeys, "in a case");
            List<JsonObject> partial = [[]];
            foreach ((string key, string? member, JsonNode?[] choices) in Axes(study.Values, own, cellKeys))
            {
                if (choices.Length == 0 || cells.Count + ((long)partial.Count * choices.Length) > MostCells)
                {
                    throw new InputException(
                        choices.Length == 0 ? $"The setting {member ?? key} lists no value." : Invariant($"A study may have at most {MostCells:N0} cells."));
                }

                partial = [.. partial.SelectMany(cell => choices.Select(choice => With(cell, key, member, choice)))];
            }

            cells.AddRange(partial.Select(cell => new Settings(cell) { Family = study.Family, Parent = study }));
        }

        return cells;
    }

    /// <summary>For each cell, the settings in which the cells differ. The quantities are left out, as results name them anyway.</summary>
    public static List<KeyValuePair<string, string>[]> Labels(List<Settings> cells)
    {
        List<Dictionary<string, string>> shown = cells.ConvertAll(cell => Leaves(cell.Values).Where(leaf => leaf.Key != "quantities").ToDictionary(
            leaf => leaf.Member is null ? leaf.Key : $"{(leaf.Key == "fix" ? "fixed" : "true")} {leaf.Member}", leaf => Settings.Show(leaf.Value)));
        string[] varying =
            [.. shown.SelectMany(cell => cell.Keys).Distinct().Where(key => shown.DistinctBy(cell => cell.GetValueOrDefault(key)).Skip(1).Any())];
        return shown.ConvertAll(cell => Array.ConvertAll(varying, key => KeyValuePair.Create(key, cell.GetValueOrDefault(key, ""))));
    }

    private static IEnumerable<(string Key, string? Member, JsonNode? Value)> Leaves(JsonObject settings) => settings.SelectMany(entry =>
        entry.Value is JsonObject table && Tables.Contains(entry.Key)
            ? table.Select(member => (entry.Key, (string?)member.Key, member.Value))
            : [(entry.Key, null, entry.Value)]);

    /// <summary>A case's own value replaces the study's.</summary>
    private static IEnumerable<(string Key, string? Member, JsonNode?[] Choices)> Axes(
        JsonObject shared, JsonObject own, IReadOnlyCollection<string> cellKeys) =>
        Leaves(shared).Concat(Leaves(own)).Where(leaf => cellKeys.Contains(leaf.Key))
            .GroupBy(leaf => (leaf.Key, leaf.Member), leaf => leaf.Value).Select(values =>
            (values.Key.Key, values.Key.Member,
                values.Last() is JsonArray list && (!Lists.Contains(values.Key.Key) || list.Any(item => item is JsonArray))
                    ? [.. list]
                    : new[] { values.Last() }));

    private static JsonObject With(JsonObject cell, string key, string? member, JsonNode? value)
    {
        JsonObject copy = cell.DeepClone().AsObject();
        JsonObject target = member is null ? copy : (copy[key] ??= new JsonObject()) as JsonObject
            ?? throw new InputException($"The setting {key} must be a table, such as {{ shape = 2 }}.");
        target[member ?? key] = value?.DeepClone();
        return copy;
    }
}
