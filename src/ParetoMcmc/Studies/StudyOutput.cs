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

    private static readonly (string Name, Func<IntervalPerformance, Measure> Of)[] IntervalMeasures =
        [("coverage", each => each.Coverage), ("length", each => each.Length), ("lower", each => each.Lower), ("upper", each => each.Upper)];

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

    internal override IReadOnlyList<Table> Tables => HasFurtherIntervals ? [ByQuantity(), ByRow(), ByInterval()] : [ByQuantity(), ByRow()];

    internal override Table Flat
    {
        get
        {
            Table? table = null;
            foreach (StudyRow row in result.Rows)
            {
                foreach ((string quantity, Performance each) in row.Quantities)
                {
                    // Columns that release 0.1.0 lacked come last, so that its own keep their places.
                    KeyValuePair<string, string>[] cells =
                        [.. Labels(row, all: true), new("quantity", quantity),
                            .. NumbersOf(each).Concat(NumbersOf(row)).Concat(FurtherOf(each)).Select(Cell)];
                    table ??= new([.. cells.Select(cell => cell.Key)]);
                    table.Add([.. cells.Select(cell => cell.Value)]);
                }
            }

            return table!;
        }
    }

    /// <inheritdoc/>
    public override IReadOnlyList<string> Warnings => [.. result.Warnings, .. Lifetimes.StudyModels.Changed(Definition)];

    /// <inheritdoc/>
    public override ResultStatus Status =>
        result.Rows.Any(row => row.Unconverged > 0 || row.Failed == result.Replicates) ? ResultStatus.Doubtful : ResultStatus.Sound;

    private bool HasOtherLoss { get; }

    private bool HasFurtherIntervals => result.Rows.SelectMany(row => row.Quantities.Values).Any(each => each.FurtherIntervals.Count > 0);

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
                () => row.Quantities.ToList().ForEach(quantity =>
                    json.WriteObject(quantity.Key, () => WriteAll([.. NumbersOf(quantity.Value), .. FurtherOf(quantity.Value)]))));
            json.WriteEndObject();
        }

        json.WriteEndArray();

        void WriteAll(List<(string Name, double Value)> numbers) => numbers.ForEach(number => json.WriteFinite(number.Name, number.Value));
    }

    /// <summary>In its own run's folder, the estimates of each replicate are written too.</summary>
    private protected override void AddFiles(OutputFolder folder, CancellationToken cancellation)
    {
        base.AddFiles(folder, cancellation);
        if (IsOwnFile(Path.Combine(folder.Location, Manifest.FileName)) && IsOwnFile(Path.Combine(folder.Location, EstimatesCsv.Name)))
        {
            folder.Add(EstimatesCsv.Name, file => EstimatesCsv.Write(file, result, new SavedRun(folder.Location), cancellation));
        }
    }

    private protected override bool IsOwnFile(string path) => Path.GetFileName(path) == EstimatesCsv.Name
        ? !File.Exists(path) || File.ReadLines(path).FirstOrDefault() == EstimatesCsv.Header(result)
        : base.IsOwnFile(path);

    private static List<(string Name, double Value)> NumbersOf(Performance each) =>
    [
        ("truth", each.Truth), ("estimates", each.Estimates), ("intervals", each.Intervals),
        .. Measures.SelectMany(measure => WithError(measure.Name, measure.Of(each))),
    ];

    private static (string, double)[] WithError(string name, Measure measure) => [(name, measure.Value), ($"mcse_{name}", measure.Error)];

    private static KeyValuePair<string, string> Cell((string Name, double Value) number) =>
        new(number.Name, double.IsNaN(number.Value) ? "" : Numbers.Full(number.Value));

    private static List<(string Name, double Value)> FurtherOf(Performance each) =>
    [
        .. WithError("se", each.StandardError),
        .. each.FurtherIntervals.SelectMany(kind => IntervalMeasures
            .SelectMany(measure => WithError($"{kind.Key}_{measure.Name}", measure.Of(kind.Value)))
            .Prepend(($"{kind.Key}_intervals", kind.Value.Intervals))),
    ];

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
        shown = [.. shown[..^2], ("se", each => each.StandardError), .. shown[^2..]];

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

    /// <summary>Intervals do not depend on the loss, so each estimator's are given once.</summary>
    private Table ByInterval()
    {
        string[] labels = [.. result.Rows[0].Labels.Select(label => label.Key), "estimator", "interval", "quantity"];
        var table = new Table([.. labels, .. IntervalMeasures.Select(measure => measure.Name), "intervals"]) { LabelColumns = labels.Length };
        foreach (StudyRow row in result.Rows.DistinctBy(row => (row.Cell, row.Estimator)))
        {
            foreach ((string name, Performance quantity) in row.Quantities)
            {
                foreach ((string kind, IntervalPerformance each) in quantity.FurtherIntervals.Where(kind => kind.Value.Intervals > 0))
                {
                    string[] figures = [.. IntervalMeasures.Select(measure => Show(measure.Of(each))), Numbers.Full(each.Intervals)];
                    table.Add([.. row.Labels.Select(label => label.Value), row.Estimator, kind, name, .. figures]);
                }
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
