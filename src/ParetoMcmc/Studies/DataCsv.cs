using ParetoMcmc.Descriptions;

namespace ParetoMcmc;

/// <summary>Writes data in the simplest columns that hold them, with every digit, so that a fit needs no option to read them.</summary>
internal static class DataCsv
{
    public static void Write(Dataset data, TextWriter output)
    {
        (int rows, List<Column> columns) = data switch
        {
            { Pairs.Count: > 0 } => (data.Pairs.Count, Of(data.Pairs)),
            { Sample.Removals.Count: > 0, Sample.Covariates.Count: 0 } => (data.Sample.Removals.Count, Of(data.Sample.Removals)),
            _ => (data.Sample.Rows.Count, Of(data.Sample)),
        };
        columns.RemoveAll(column => !column.IsNeeded);
        output.WriteLine(string.Join(',', columns.Select(column => Escape.ForCsv(column.Name))));
        for (int row = 0; row < rows; row++)
        {
            output.WriteLine(string.Join(',', columns.Select(column => column.Cell(row))));
        }
    }

    private static string Status(bool failed) => failed ? "1" : "0";

    private static List<Column> Of(IReadOnlyList<Pair> pairs) =>
    [
        new("time1", row => Numbers.Full(pairs[row].Time1)),
        new("status1", row => Status(pairs[row].Failed1)),
        new("time2", row => Numbers.Full(pairs[row].Time2)),
        new("status2", row => Status(pairs[row].Failed2)),
        new("count", row => Numbers.Full(pairs[row].Count), pairs.Any(pair => pair.Count != 1)),
    ];

    private static List<Column> Of(IReadOnlyList<Removal> removals) =>
    [
        new("time", row => Numbers.Full(removals[row].Time)),
        new("removed", row => Numbers.Full(removals[row].Removed)),
        new("removed_outliers", row => Numbers.Full(removals[row].RemovedOutliers!.Value), removals[0].RemovedOutliers is not null),
    ];

    private static List<Column> Of(Sample sample)
    {
        IReadOnlyList<Observation> rows = sample.Rows;
        bool hasBounds = sample.UnitsOf(Censoring.Left) + sample.UnitsOf(Censoring.Interval) > 0;
        return
        [
            new(hasBounds ? "lower" : "time", row => hasBounds && rows[row].Kind == Censoring.Left ? "" : Numbers.Full(rows[row].Lower)),
            new("upper", row => rows[row].Kind == Censoring.Right ? "" : Numbers.Full(rows[row].Upper), hasBounds),
            new("status", row => Status(rows[row].Kind == Censoring.Exact), !hasBounds),
            new("count", row => Numbers.Full(rows[row].Count), rows.Any(row => row.Count != 1)),
            new("entry", row => Numbers.Full(rows[row].Entry), rows.Any(row => row.Entry != 0)),
            new("ceiling", row => double.IsFinite(rows[row].Ceiling) ? Numbers.Full(rows[row].Ceiling) : "", sample.HasCeilings),
            .. sample.Covariates.Select(column =>
                new Column(
                    column.Name,
                    row => column.Levels is { } levels ? Escape.ForCsv(levels[(int)column.Values[row]]) : Numbers.Full(column.Values[row]))),
        ];
    }

    private sealed record Column(string Name, Func<int, string> Cell, bool IsNeeded = true);
}
