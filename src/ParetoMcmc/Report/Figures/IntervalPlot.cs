namespace ParetoMcmc;

/// <summary>An estimate with its interval. Those with one name share a row, and those of one series a colour.</summary>
internal readonly record struct Interval(string Name, double Lower, double Estimate, double Upper, string Series = "");

internal static class IntervalPlot
{
    /// <summary>A row for each name, with a guide at a value of reference. Plots that list the same series colour them alike.</summary>
    public static Plot Of(string title, string axisLabel, IReadOnlyList<Interval> intervals, double? reference, IReadOnlyList<string>? series = null)
    {
        List<string> names = [.. intervals.Select(each => each.Name).Distinct()];
        series ??= [""];
        Axis values =
            Axis.Around(axisLabel, intervals.SelectMany(each => new[] { each.Lower, each.Estimate, each.Upper, reference ?? each.Estimate }));
        var plot = new Plot(title, values, Axis.OfRows(names), PlotSize.ForRows(names.Count * Math.Max(1, 0.45 * series.Count)));
        if (reference is { } guide)
        {
            plot.Vertical(guide, Pen.Guide);
        }

        foreach ((int index, string name) in series.Index())
        {
            Interval[] own = [.. intervals.Where(each => each.Series == name)];
            double Row(Interval each) => -names.IndexOf(each.Name) - (0.75 * (index - ((series.Count - 1) / 2.0)) / series.Count);
            plot.Segments(own.Select(each => ((each.Lower, Row(each)), (each.Upper, Row(each)))), new("", Pen.Colour(index)));
            plot.Dots(own.Select(each => (each.Estimate, Row(each))), Pen.Dot(name, Pen.Colour(index), series.Count > 1 ? 5 : 6));
        }

        return plot;
    }
}
