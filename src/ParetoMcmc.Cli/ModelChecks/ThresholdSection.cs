using System.Text.Json;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Cli;

/// <summary>The tail estimate against the threshold.</summary>
internal sealed record ThresholdSection(string Parameter, double Level, IReadOnlyList<ThresholdRow> Rows) : IResultSection
{
    public IReadOnlyList<(string Label, string Text)> Lines =>
        [("Thresholds", $"{Parameter}, refitted to the values above each. Choose the lowest threshold beyond which it stops drifting.")];

    public IReadOnlyList<string> Warnings => [.. Rows.Where(row => row.Problem is not null).Select(row => $"At the threshold {Numbers.Full(row.Threshold)}: {row.Problem}")];

    public Table Table
    {
        get
        {
            string[] header = ["threshold", "units above", $"median {Parameter}", Numbers.Percent((1 - Level) / 2), Numbers.Percent((1 + Level) / 2)];
            var table = new Table(Warnings.Count > 0 ? [.. header, "note"] : header) { LabelColumns = 0, EndsWithText = Warnings.Count > 0 };
            foreach ((double threshold, long? units, var tail, string? problem) in Rows)
            {
                string[] cells = [Numbers.Full(threshold), Numbers.Fixed(units, 0), Numbers.Format(tail?.Median, 4), Numbers.Format(tail?.Lower, 4), Numbers.Format(tail?.Upper, 4)];
                table.Add(problem is null ? cells : [.. cells, tail is null ? "refused" : "not converged"]);
            }

            return table;
        }
    }

    public void WriteJson(Utf8JsonWriter json) => json.WriteObject("thresholds", () =>
    {
        json.WriteString("parameter", Parameter);
        json.WriteObjects("rows", Rows, row =>
        {
            json.WriteNumber("threshold", row.Threshold);
            json.WriteFinite("units", row.Units);
            json.WriteFinite("median", row.Tail?.Median);
            json.WriteFinite("lower", row.Tail?.Lower);
            json.WriteFinite("upper", row.Tail?.Upper);
            json.WriteString("note", row.Problem);
        });
    });
}
