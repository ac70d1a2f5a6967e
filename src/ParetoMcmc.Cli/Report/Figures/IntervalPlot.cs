namespace ParetoMcmc.Cli;

/// <summary>A named estimate with its interval.</summary>
internal readonly record struct Interval(string Name, double Lower, double Estimate, double Upper);

internal static class IntervalPlot
{
    /// <summary>A row for each estimate, with a guide at a value of reference.</summary>
    public static Plot Of(string title, string axisLabel, IReadOnlyList<Interval> rows, double? reference)
    {
        Axis values = Axis.Around(axisLabel, rows.SelectMany(row => new[] { row.Lower, row.Estimate, row.Upper, reference ?? row.Estimate }));
        var plot = new Plot(title, values, Axis.OfRows([.. rows.Select(row => row.Name)]), PlotSize.ForRows(rows.Count));
        if (reference is { } guide)
        {
            plot.Vertical(guide, Pen.Guide);
        }

        plot.Segments(rows.Select((row, index) => ((row.Lower, -(double)index), (row.Upper, -(double)index))), new("", Pen.Blue));
        plot.Dots(rows.Select((row, index) => (row.Estimate, -(double)index)), Pen.Dot("", Pen.Blue));
        return plot;
    }
}
