using ParetoMcmc.Lifetimes;

namespace ParetoMcmc;

internal static class ModelCheckFigures
{
    public static Figure Predictive(IReadOnlyList<PredictiveCheck> checks, string timeName) => new(
        "predictive",
        [.. checks.SelectMany(check => new[] { Ratios(check, timeName), Discrepancies(check) })],
        "The posterior predictive check. Each draw makes one replicate of the data, censored and truncated as they were. "
        + "First, failures seen over failures expected in each period. "
        + "Then the deviance over all periods: under a model that fits, a fair share of points lies above the diagonal.");

    public static Figure Thresholds(ThresholdSection section, double? chosen)
    {
        ThresholdEstimate[] rows = [.. section.Rows.Where(row => row is { Tail: not null, Note: null })];
        bool isLog = rows is [{ Threshold: > 0 } first, .., var last] && last.Threshold > 8 * first.Threshold;
        double[] values = [.. rows.SelectMany(row => new[] { row.Tail!.Lower, row.Tail.Upper }).DefaultIfEmpty()];
        var plot = new Plot(
            "",
            Axis.Around("threshold", rows.Select(row => row.Threshold), isLog),
            Axis.Around(section.Parameter, values, values.Min() > 0 && values.Max() > 30 * values.Min()),
            PlotSize.Large);
        if (chosen is { } threshold)
        {
            plot.Vertical(threshold, Pen.Guide with { Name = "Threshold of this fit" });
        }

        plot.Segments(
            rows.Select(row => ((row.Threshold, row.Tail!.Lower), (row.Threshold, row.Tail.Upper))),
            new($"{Numbers.Percent(section.Level)} interval", Pen.Blue));
        plot.Dots(rows.Select(row => (row.Threshold, row.Tail!.Median)), Pen.Dot("Posterior median", Pen.Blue));
        return new(
            "thresholds",
            rows.Length > 0 ? [plot] : [],
            $"The estimate of {section.Parameter} from the values above each threshold. Where the model suits the tail it stops drifting. "
            + "The fits share data, so neighbours err together.");
    }

    private static string Title(string title, PredictiveCheck check) => check.Label.Length > 0 ? $"{title}, {check.Label}" : title;

    private static Plot Ratios(PredictiveCheck check, string timeName)
    {
        static string Short(double time) => time == 0 ? "0" : Numbers.Format(time, 4);
        static string From(CheckedPeriod period) => double.IsFinite(period.From) ? $"{Short(period.From)} to" : "up to";
        IReadOnlyList<CheckedPeriod> periods = check.Periods;
        double[] ratios = [.. periods.Select(period => period.Observed / period.Expected)];
        var plot = new Plot(
            Title($"By {timeName}", check),
            Axis.Around(
                "failures seen / expected",
                [1, .. ratios, .. periods.SelectMany(period => new[] { period.ReplicatedRatio.Lower, period.ReplicatedRatio.Upper })]),
            Axis.OfRows(
                [
                    .. periods.Select(
                        period => double.IsFinite(period.To) ? $"{From(period)} {Short(period.To)}" : $"over {Short(period.From)}"),
                ]),
            PlotSize.Large);
        plot.Segments(
            periods.Select((period, row) => ((period.ReplicatedRatio.Lower, -(double)row), (period.ReplicatedRatio.Upper, -(double)row))),
            new("Middle 95% of replicates", Pen.PaleBlue, 9));
        plot.Vertical(1, Pen.Guide);
        plot.Dots(ratios.Select((ratio, row) => (ratio, -(double)row)), Pen.Dot("Data", Pen.Black));
        return plot;
    }

    private static Plot Discrepancies(PredictiveCheck check)
    {
        double[] all =
            [.. check.Discrepancies.SelectMany(pair => new[] { pair.Data, pair.Replicate }).Where(double.IsFinite).DefaultIfEmpty(1).Order()];
        double top = 1.05 * all[^1];
        var plot = new Plot(Title("Overall", check), new("deviance of the data", 0, top), new("deviance of the replicate", 0, top), PlotSize.Large);
        plot.Dots(check.Discrepancies.Select(pair => (Math.Min(pair.Data, top), Math.Min(pair.Replicate, top))), Pen.Dot("", Pen.Blue, 2.4, 0.6));
        plot.Line([(0, 0), (top, top)], Pen.Guide with { Stroke = Pen.Black });
        return plot;
    }
}
