using System.Text.Json;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc;

/// <summary>The tail estimate from the values above one threshold.</summary>
/// <param name="Threshold">The threshold.</param>
/// <param name="Units">The units known to lie above it; null where the model was refused.</param>
/// <param name="Tail">The posterior of the parameter that sets the tail; null where the model was refused.</param>
/// <param name="Note">Why there is no estimate, or why not to trust it.</param>
public sealed record ThresholdEstimate(double Threshold, long? Units, QuantitySummary? Tail, string? Note);

/// <summary>The tail estimate against the threshold.</summary>
internal sealed record ThresholdSection(string Parameter, double Level, IReadOnlyList<ThresholdEstimate> Rows) : IResultSection
{
    public IReadOnlyList<(string Label, string Text)> Lines =>
        [("Thresholds", $"{Parameter}, refitted to the values above each. Choose the lowest threshold beyond which it stops drifting.")];

    public IReadOnlyList<string> Warnings =>
        [.. Rows.Where(row => row.Note is not null).Select(row => $"At the threshold {Numbers.Full(row.Threshold)}: {row.Note}")];

    public Table Table
    {
        get
        {
            string[] header = ["threshold", "units above", $"median {Parameter}", Numbers.Percent((1 - Level) / 2), Numbers.Percent((1 + Level) / 2)];
            var table = new Table(Warnings.Count > 0 ? [.. header, "note"] : header) { LabelColumns = 0, EndsWithText = Warnings.Count > 0 };
            foreach ((double threshold, long? units, QuantitySummary? tail, string? note) in Rows)
            {
                double?[] figures = [tail?.Median, tail?.Lower, tail?.Upper];
                string[] cells = [Numbers.Full(threshold), Numbers.Fixed(units, 0), .. figures.Select(figure => Numbers.Format(figure, 4))];
                string trouble = tail is null ? "refused" : "not converged";
                table.Add(note is null ? cells : [.. cells, trouble]);
            }

            return table;
        }
    }

    /// <summary>Refits above each threshold, or above automatic ones if none is listed.</summary>
    public static ThresholdSection Of(Problem problem, IReadOnlyList<double> listed, double level, Func<Model, Summary> sample)
    {
        var table = new ThresholdTable(problem);
        List<ThresholdEstimate> rows =
        [
            .. from threshold in listed.Count > 0 ? listed.Distinct().Order().ToArray() : table.AutomaticThresholds()
               let row = table.At(threshold, sample)
               select new ThresholdEstimate(threshold, row.Units, row.Tail, row.Problem),
        ];
        return rows.Exists(row => row.Tail is not null)
            ? new ThresholdSection(table.Parameter, level, rows)
            : throw new InputException($"The model cannot be fitted above any of the --thresholds. {rows.FirstOrDefault()?.Note}");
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
            json.WriteString("note", row.Note);
        });
    });
}
