using System.Text.Json;
using System.Text.Json.Nodes;
using ParetoMcmc.Lifetimes;
using ParetoMcmc.Studies;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>The result of a simulation study.</summary>
public sealed class StudyOutput : RunOutput
{
    /// <summary>The measures by their names in JSON and CSV. Each has a twin named <c>mcse_</c> and then this.</summary>
    private static readonly (string Name, Func<Performance, Measure> Of)[] Measures =
    [
        ("mean", each => each.Mean),
        ("bias", each => each.Bias),
        ("sd", each => each.StandardDeviation),
        ("mse", each => each.MeanSquaredError),
        ("rmse", each => each.RootMeanSquaredError),
        ("risk", each => each.Risk),
        ("coverage", each => each.Coverage),
        ("length", each => each.Length),
        ("lower", each => each.Lower),
        ("upper", each => each.Upper),
    ];

    private readonly StudyResult result;

    internal StudyOutput(JsonObject definition, StudyResult result)
        : base(definition)
    {
        this.result = result;
        HasOtherLoss = result.Rows.Any(row => row.Loss != Loss.Squared);
    }

    /// <summary>The performance of each estimator in each cell.</summary>
    public StudyResult Result => result;

    internal override IReadOnlyList<string> Lines =>
    [
        .. new Settings(Definition).Texts("title"),
        Invariant($"{Numbers.Count(result.Replicates, "replicate")} a cell, seed {result.Seed}. Intervals are {Numbers.Percent(result.Level)}. ")
        + "Monte Carlo standard errors are in parentheses.",
    ];

    internal override IReadOnlyList<Table> Tables => [ByQuantity(), ByRow()];

    internal override Table Flat
    {
        get
        {
            var table = new Table(
                [
                    .. Labels(result.Rows[0], all: true).Concat(Figures(result.Rows[0], null)).Concat(Figures(result.Rows[0]))
                    .Select(cell => cell.Key),
                ]);
            foreach (StudyRow row in result.Rows)
            {
                foreach (string quantity in row.Quantities.Keys)
                {
                    table.Add([.. Labels(row, all: true).Concat(Figures(row, quantity)).Concat(Figures(row)).Select(cell => cell.Value)]);
                }
            }

            return table;
        }
    }

    /// <inheritdoc/>
    public override IReadOnlyList<string> Warnings => [.. result.Warnings, .. Lifetimes.StudyModels.Changed(Definition)];

    /// <inheritdoc/>
    public override ResultStatus Status =>
        result.Rows.Any(row => row.Unconverged > 0 || row.Failed == result.Replicates) ? ResultStatus.Doubtful : ResultStatus.Sound;

    private bool HasOtherLoss { get; }

    /// <summary>A figure to the two leading digits of its error, and that error.</summary>
    internal static string Show(Measure measure)
    {
        if (!(measure.Error > 0 && double.IsFinite(measure.Error)))
        {
            return Numbers.Format(measure.Value);
        }

        int last = (int)Math.Floor(Math.Log10(measure.Error * 1.005)) - 1;
        int digits = measure.Value == 0 ? 1 : (int)Math.Floor(Math.Log10(Math.Abs(measure.Value))) - last + 1;
        string value = last is >= -5 and <= 0
            ? Numbers.Fixed(Math.Round(measure.Value, -last) + 0.0, -last)
            : Numbers.Format(measure.Value, Math.Clamp(digits, 1, 8));
        return $"{value} ({Numbers.Format(measure.Error, 2)})";
    }

    private protected override void WriteResults(Utf8JsonWriter json)
    {
        json.WriteStartArray("cells");
        foreach (StudyRow row in result.Rows)
        {
            json.WriteStartObject();
            json.WriteString("cell", row.Cell);
            json.WriteObject("labels", () => row.Labels.ToList().ForEach(label => json.WriteString(label.Key, label.Value)));
            json.WriteString("estimator", row.Estimator);
            json.WriteString("loss", row.Loss.Name);
            WriteAll(NumbersOf(row));
            json.WriteObject(
                "quantities",
                () => row.Quantities.ToList().ForEach(quantity => json.WriteObject(quantity.Key, () => WriteAll(NumbersOf(quantity.Value)))));
            json.WriteEndObject();
        }

        json.WriteEndArray();

        void WriteAll(List<(string Name, double Value)> numbers) => numbers.ForEach(number => json.WriteFinite(number.Name, number.Value));
    }

    private static List<(string Name, double Value)> NumbersOf(Performance each) =>
    [
        ("truth", each.Truth), ("estimates", each.Estimates), ("intervals", each.Intervals),
        .. Measures.SelectMany(measure => WithError(measure.Name, measure.Of(each))),
    ];

    private static (string, double)[] WithError(string name, Measure measure) => [(name, measure.Value), ($"mcse_{name}", measure.Error)];

    private static KeyValuePair<string, string> Cell((string Name, double Value) number) =>
        new(number.Name, double.IsNaN(number.Value) ? "" : Numbers.Full(number.Value));

    private static IEnumerable<KeyValuePair<string, string>> Figures(StudyRow row, string? quantity) =>
        NumbersOf(quantity is null ? row.Quantities.Values.First() : row.Quantities[quantity]).Select(Cell).Prepend(new("quantity", quantity ?? ""));

    private IEnumerable<KeyValuePair<string, string>> Figures(StudyRow row) => NumbersOf(row).Select(Cell);

    private List<(string Name, double Value)> NumbersOf(StudyRow row) =>
    [
        ("replicates", result.Replicates),
        ("failed", row.Failed),
        ("unconverged", row.Unconverged),
        ("min_ess_bulk", row.SmallestEffectiveSampleSize),
        .. WithError("generalized_variance", row.GeneralizedVariance),
    ];

    /// <summary>Unless all are wanted, the loss is left out where it is only ever squared.</summary>
    private IEnumerable<KeyValuePair<string, string>> Labels(StudyRow row, bool all) =>
    [
        .. row.Labels, new("estimator", row.Estimator),
        .. all || HasOtherLoss ? [KeyValuePair.Create("loss", row.Loss.Name)] : Array.Empty<KeyValuePair<string, string>>(),
    ];

    private IEnumerable<string> LabelValues(StudyRow row) => Labels(row, all: false).Select(label => label.Value);

    private Table NewTable(int moreLabels, params IEnumerable<string> columns)
    {
        string[] labels = [.. Labels(result.Rows[0], all: false).Select(label => label.Key)];
        return new Table([.. labels, .. columns]) { LabelColumns = labels.Length + moreLabels };
    }

    private Table ByQuantity()
    {
        var shown = Array.FindAll(
            Measures, measure => measure.Name is "mean" or "bias" or "mse" or "coverage" or "length" || (measure.Name == "risk" && HasOtherLoss));

        // Figures from only some of the replicates may be biased by that, so the count stands beside them.
        bool someLack = result.Rows.SelectMany(row => row.Quantities.Values).Any(each => each.Estimates < result.Replicates);
        Table table =
            NewTable(1, ["quantity", "truth", .. shown.Select(measure => measure.Name), .. someLack ? ["no estimate"] : Array.Empty<string>()]);
        foreach (StudyRow row in result.Rows)
        {
            foreach ((string name, Performance each) in row.Quantities)
            {
                string[] figures =
                [
                    Numbers.Format(each.Truth), .. shown.Select(measure => Show(measure.Of(each))), Numbers.Full(result.Replicates - each.Estimates),
                ];
                table.Add([.. LabelValues(row), name, .. someLack ? figures : figures[..^1]]);
            }
        }

        return table;
    }

    private Table ByRow()
    {
        Table table = NewTable(0, "generalized variance", "failed", "unconverged", "least ESS");
        foreach (StudyRow row in result.Rows)
        {
            table.Add(
            [
                .. LabelValues(row),
                Show(row.GeneralizedVariance), Numbers.Full(row.Failed), Numbers.Full(row.Unconverged),
                Numbers.Fixed(Math.Floor(row.SmallestEffectiveSampleSize), 0),
            ]);
        }

        return table;
    }
}
