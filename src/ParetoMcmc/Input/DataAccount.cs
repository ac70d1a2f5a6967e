using System.Text.Json;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc;

/// <summary>A problem with its data, and the account of those data that every result gives.</summary>
/// <param name="Contents">How the file was read.</param>
/// <param name="Problem">The problem. Put a model's resolved problem here to count only the units that it fits.</param>
internal sealed record DataAccount(Dataset Contents, Problem Problem)
{
    /// <summary>The source as a heading names it.</summary>
    public string Name => Contents.Source switch
    {
        null => "data in memory",
        "-" => "standard input",
        var path => path,
    };

    /// <summary>Doubts about the reading.</summary>
    public IReadOnlyList<string> Warnings => Contents.Warnings;

    /// <summary>Facts about the reading, in plain sentences.</summary>
    public IReadOnlyList<string> Notes => Contents.Notes;

    /// <summary>Labelled lines for the head of a result: the file, its units and its columns.</summary>
    public IReadOnlyList<(string Label, string Text)> Lines
    {
        get
        {
            string sheet = Contents.Sheet is null ? "" : $", sheet {Quote.Text(Contents.Sheet)}";
            int leftOut = Contents.ExcludedRows + Contents.IncompleteRows + Contents.RowsBelowThreshold;
            string left = leftOut == 0 ? "" : FormattableString.Invariant($", of which {leftOut:N0} left out");
            List<(string, string)> lines = [("Data", $"{Name}{sheet}, {Numbers.Count(Contents.Rows, "row")}{left}"), ("Units", UnitsInWords)];
            if (Contents.Source is not null)
            {
                IEnumerable<string> roles =
                    Contents.Columns.Select(each => each.Key == each.Value ? each.Key : $"{Quote.Text(each.Value)} as {each.Key}");
                IEnumerable<string> covariates = Problem.Sample.Covariates.Where(each => !each.HoldsCauses)
                    .Select(each => each.Levels is { } levels ? $"{each.Name} ({Numbers.Count(levels.Count, "level")})" : each.Name);
                string unused = Contents.UnusedColumns.Count == 0 ? "none" : Quote.List(Contents.UnusedColumns);
                lines.Add(("Columns", $"{string.Join(", ", roles.Concat(covariates))}; unused: {unused}"));
            }

            return lines;
        }
    }

    /// <summary>Such as "20 units: 9 failed, 2 left-censored, 9 right-censored".</summary>
    public string UnitsInWords
    {
        get
        {
            if (Contents.IsTable)
            {
                return Numbers.Count(Units, "unit");
            }

            string Part(Censoring kind, string words) => UnitsOf(kind) > 0 ? FormattableString.Invariant($", {UnitsOf(kind):N0} {words}") : "";
            string censored =
                Part(Censoring.Left, "left-censored") + Part(Censoring.Interval, "interval-censored") + Part(Censoring.Right, "right-censored");
            string pairs = Problem.Pairs.Count > 0 ? $" in {Numbers.Count(Units / 2, "pair")}" : "";
            string failed = UnitsOf(Censoring.Exact) == 0 && Units > UnitsOf(Censoring.Right)
                ? "no failure has an exact time"
                : FormattableString.Invariant($"{UnitsOf(Censoring.Exact):N0} failed");
            return $"{Numbers.Count(Units, "unit")}{pairs}: {failed}{(censored.Length > 0 ? censored : ", 0 censored")}";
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
        json.WriteString("file", Contents.Source);
        json.WriteString("sheet", Contents.Sheet);
        json.WriteNumber("rows", Contents.Rows);
        json.WriteObject("left_out", () =>
        {
            json.WriteNumber("where", Contents.ExcludedRows);
            json.WriteNumber("incomplete", Contents.IncompleteRows);
            json.WriteNumber("below_threshold", Contents.RowsBelowThreshold);
        });
        json.WriteObject("columns", () => Contents.Columns.ToList().ForEach(column => json.WriteString(column.Key, column.Value)));
        json.WriteStrings("unused_columns", Contents.UnusedColumns);
    });

    private long UnitsOf(Censoring kind)
    {
        long Members(bool failed) => Problem.Pairs.Sum(pair => (pair.Failed1 == failed ? pair.Count : 0) + (pair.Failed2 == failed ? pair.Count : 0));
        return kind switch
        {
            _ when Contents.IsTable => 0,
            _ when Problem.Pairs.Count == 0 => Problem.Sample.UnitsOf(kind),
            Censoring.Exact => Members(failed: true),
            Censoring.Right => Members(failed: false),
            _ => 0,
        };
    }
}
