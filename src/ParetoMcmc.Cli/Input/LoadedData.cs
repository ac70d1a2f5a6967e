using System.Text.Json;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Cli;

/// <summary>A problem with its data, and the account of those data that every result gives.</summary>
/// <param name="Source">The file's name as typed.</param>
/// <param name="Contents">How the file was read.</param>
/// <param name="Problem">The problem. Put a model's resolved problem here to count only the units that it fits.</param>
internal sealed record LoadedData(string Source, FileContents Contents, Problem Problem)
{
    /// <summary>Doubts about the reading. The command prints them with its other warnings.</summary>
    public IReadOnlyList<string> Warnings => Contents.Warnings;

    /// <summary>Facts about the reading, in plain sentences.</summary>
    public IReadOnlyList<string> Notes => Contents.Notes;

    /// <summary>Labelled lines for the head of a result: the file, its units and its columns.</summary>
    public IReadOnlyList<(string Label, string Text)> Lines
    {
        get
        {
            string sheet = Contents.Sheet is null ? "" : $", sheet {Quote.Text(Contents.Sheet)}";
            IEnumerable<string> used = Contents.Columns.Select(column => column.Key == column.Value ? column.Key : $"{Quote.Text(column.Value)} as {column.Key}")
                .Concat(Problem.Sample.Covariates.Select(covariate => covariate.Levels is { } levels ? $"{covariate.Name} ({Numbers.Count(levels.Count, "level")})" : covariate.Name));
            string unused = Contents.UnusedColumns.Count == 0 ? "none" : Quote.List(Contents.UnusedColumns);
            return
            [
                ("Data", $"{(Source == "-" ? "standard input" : Source)}{sheet}, {Numbers.Count(Contents.Rows, "row")}"),
                ("Units", UnitsInWords),
                ("Columns", $"{string.Join(", ", used)}; unused: {unused}"),
            ];
        }
    }

    /// <summary>Such as "20 units: 9 failed, 2 left-censored, 9 right-censored".</summary>
    public string UnitsInWords
    {
        get
        {
            string Part(Censoring kind, string words) => UnitsOf(kind) > 0 ? FormattableString.Invariant($", {UnitsOf(kind):N0} {words}") : "";
            string censored = Part(Censoring.Left, "left-censored") + Part(Censoring.Interval, "interval-censored") + Part(Censoring.Right, "right-censored");
            string pairs = Problem.Pairs.Count > 0 ? $" in {Numbers.Count(Units / 2, "pair")}" : "";
            return FormattableString.Invariant($"{Numbers.Count(Units, "unit")}{pairs}: {UnitsOf(Censoring.Exact):N0} failed{(censored.Length > 0 ? censored : ", 0 censored")}");
        }
    }

    private long Units => Problem.Pairs.Count == 0 ? Problem.Sample.Units : UnitsOf(Censoring.Exact) + UnitsOf(Censoring.Right);

    /// <summary>Writes the <c>data</c> property.</summary>
    public void WriteJson(Utf8JsonWriter json) => json.WriteObject("data", () =>
    {
        json.WriteNumber("units", Units);
        json.WriteNumber("failed", UnitsOf(Censoring.Exact));
        json.WriteNumber("left_censored", UnitsOf(Censoring.Left));
        json.WriteNumber("right_censored", UnitsOf(Censoring.Right));
        json.WriteNumber("interval_censored", UnitsOf(Censoring.Interval));
        if (Problem.Pairs.Count > 0)
        {
            json.WriteNumber("pairs", Units / 2);
        }
    });

    /// <summary>Writes the <c>input</c> property: where the data came from, which two files with the same data need not share.</summary>
    public void WriteInputJson(Utf8JsonWriter json) => json.WriteObject("input", () =>
    {
        json.WriteString("file", Source);
        json.WriteString("sheet", Contents.Sheet);
        json.WriteNumber("rows", Contents.Rows);
        json.WriteObject("columns", () => Contents.Columns.ToList().ForEach(column => json.WriteString(column.Key, column.Value)));
        json.WriteStrings("unused_columns", Contents.UnusedColumns);
    });

    private long UnitsOf(Censoring kind) =>
        Problem.Pairs.Count == 0 ? Problem.Sample.UnitsOf(kind)
        : kind is Censoring.Left or Censoring.Interval ? 0
        : Problem.Pairs.Sum(pair => pair.Count * ((pair.Failed1 == (kind == Censoring.Exact) ? 1 : 0) + (pair.Failed2 == (kind == Censoring.Exact) ? 1 : 0)));
}
