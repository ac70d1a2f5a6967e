using ParetoMcmc.Studies;

namespace ParetoMcmc;

/// <summary>A study's risks and coverages against its sample sizes.</summary>
internal static class SampleSizeFigures
{
    private const int MostSettings = 6, MostLosses = 4;

    private static readonly string[] SizeKeys = ["units", "failures", "first_rank", "removals", "samples"];
    private static readonly string[] Dashes = ["none", "5 3", "2 2", "7 2 2 2"];

    /// <summary>It has no plots unless some cells differ in their size alone.</summary>
    public static Figure Of(StudyResult result, string quantity, string id)
    {
        StudyRow[] rows = [.. result.Rows.Where(row => row.Quantities.ContainsKey(quantity))];
        bool byUnits = rows.DistinctBy(row => row.Size.Units).Count() > 1;
        double SizeOf(StudyRow row) => byUnits ? row.Size.Units : row.Size.Failures;
        List<string> estimators = [.. rows.Select(row => row.Estimator).Distinct()];
        Pen PenOf(StudyRow row) => new(row.Estimator, Pen.Colour(estimators.IndexOf(row.Estimator)));
        List<(string Title, HashSet<string> Cells)> settings = [.. Settings(rows, SizeOf)];
        List<Plot> plots = [];
        foreach ((string title, HashSet<string> cells) in settings.Take(MostSettings))
        {
            IGrouping<Loss, StudyRow>[] byLoss = [.. rows.Where(row => cells.Contains(row.Cell)).OrderBy(SizeOf).GroupBy(row => row.Loss)];
            foreach (IGrouping<Loss, StudyRow> under in byLoss.Take(MostLosses))
            {
                Add(title, $"{under.Key} risk", null, under.Select(row => (PenOf(row), SizeOf(row), row.Quantities[quantity].Risk)));
            }

            Add(title, "coverage", result.Level, byLoss[0].SelectMany(row => row.Quantities[quantity].FurtherIntervals
                .Select((kind, i) =>
                    (PenOf(row) with { Name = $"{row.Estimator}, {kind.Key}", Dashes = Dashes[1 + (i % 3)] }, SizeOf(row), kind.Value.Coverage))
                .Prepend((PenOf(row), SizeOf(row), row.Quantities[quantity].Coverage))));
        }

        string cut = settings.Count > MostSettings ? $" These are the first {MostSettings} of {settings.Count} settings." : "";
        return new(id, plots, $"The risk and coverage of {quantity} against the sample size, with two Monte Carlo standard errors either side.{cut}");

        void Add(string title, string label, double? reference, IEnumerable<(Pen Pen, double Size, Measure Measure)> all)
        {
            (Pen Pen, double Size, Measure Measure)[] points = [.. all.Where(point => double.IsFinite(point.Measure.Value))];
            if (points.Length == 0)
            {
                return;
            }

            static double End(Measure measure, int side) => measure.Value + (2 * side * measure.Error);
            IEnumerable<double> ends = points.SelectMany(point => new[] { End(point.Measure, -1), End(point.Measure, 1) }).Append(reference ?? 0);
            var plot = new Plot(
                title, Axis.Around(byUnits ? "units" : "failures", points.Select(point => point.Size)), Axis.Around(label, ends), PlotSize.Large);
            plot.Horizontal(reference ?? 0, Pen.Guide);
            foreach (var series in points.GroupBy(point => point.Pen))
            {
                plot.Line(series.Select(point => (point.Size, point.Measure.Value)), series.Key);
                plot.Segments(
                    series.Select(point => ((point.Size, End(point.Measure, -1)), (point.Size, End(point.Measure, 1)))),
                        new("", series.Key.Stroke, 0.8));
                plot.Dots(series.Select(point => (point.Size, point.Measure.Value)), Pen.Dot("", series.Key.Stroke, 5));
            }

            plots.Add(plot);
        }
    }

    /// <summary>The cells that one line joins. Where a size has several censoring schemes, the first of each size go together, and so on.</summary>
    private static IEnumerable<(string Title, HashSet<string> Cells)> Settings(StudyRow[] rows, Func<StudyRow, double> sizeOf) =>
        from row in rows.DistinctBy(row => row.Cell)
        group row by string.Join(
            ", ", row.Labels.Where(label => !SizeKeys.Contains(label.Key)).Select(label => $"{label.Key} {label.Value}")) into alike
        let schemes = alike.GroupBy(sizeOf).SelectMany(same => same.Index()).GroupBy(each => each.Index, each => each.Item.Cell).ToArray()
        from scheme in schemes
        where scheme.Count() > 1
        select ($"{alike.Key}{(schemes.Length > 1 ? $", scheme {scheme.Key + 1}" : "")}".TrimStart(',', ' '), scheme.ToHashSet());
}
