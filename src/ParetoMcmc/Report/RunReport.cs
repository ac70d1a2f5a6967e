using System.Diagnostics;
using System.Text.Json.Nodes;
using ParetoMcmc.Studies;

namespace ParetoMcmc;

/// <summary>The reports of <c>study</c> and <c>calibrate</c>.</summary>
internal static class RunReport
{
    private const int MostQuantities = 12;
    private const int MostCells = 40;

    public static string TitleOf(RunOutput output) => output is StudyOutput ? "Simulation study" : "Simulation-based calibration";

    public static void Write(TextWriter file, RunOutput output)
    {
        (Page page, long seed) = output switch
        {
            StudyOutput study => (Of(study), study.Result.Seed),
            CalibrationOutput calibration => (Of(calibration), calibration.Result.Seed),
            _ => throw new UnreachableException(),
        };

        // A merge's command line does not hold the settings, and a study's file may change.
        page.Heading("Settings");
        page.Facts(output.Definition.SelectMany(setting => Lines(setting.Value).Select((line, index) => (index == 0 ? setting.Key : "", line))));
        page.Write(file, output.Command, seed);
    }

    private static IEnumerable<string> Lines(JsonNode? setting) =>
        setting is JsonArray items && items.Any(item => item is not JsonValue || item.ToString().Contains(' '))
            ? items.Select(InWords)
            : [InWords(setting)];

    private static string InWords(JsonNode? setting) => setting switch
    {
        JsonArray items => $"[{string.Join(", ", items.Select(InWords))}]",
        JsonObject table => $"{{{string.Join(", ", table.Select(entry => $"{entry.Key} = {InWords(entry.Value)}"))}}}",
        _ => setting?.ToString() ?? "",
    };

    private static Page Of(StudyOutput study)
    {
        StudyResult result = study.Result;
        var page = new Page(TitleOf(study));
        page.Paragraph(string.Join(' ', study.Lines.Select(line => line.TrimEnd('.') + ".")));
        long failed = result.Rows.DistinctBy(row => (row.Cell, row.Estimator)).Sum(row => row.Failed);
        long unconverged = result.Rows.DistinctBy(row => (row.Cell, row.Estimator)).Sum(row => row.Unconverged);
        page.Findings(
        [
            failed + unconverged == 0
                ? new(Standing.Good, "Every fit gave an answer, and none failed to converge.")
                : new(
                    Standing.Caution,
                    $"{Numbers.Count(failed, "fit")} gave no answer, and {Numbers.Count(unconverged, "fit")} did not converge.",
                    "The figures leave out the first kind and include the second."),
            .. result.Warnings.Select(Finding.Warning),
        ]);
        page.Heading("Performance");
        foreach ((int index, string quantity) in result.Rows.SelectMany(row => row.Quantities.Keys).Distinct().Take(MostQuantities).Index())
        {
            page.Figure(Performance(result, quantity, FormattableString.Invariant($"performance-{index + 1}")));
            page.Figure(SampleSizeFigures.Of(result, quantity, FormattableString.Invariant($"sample-size-{index + 1}")));
        }

        page.Table(study.Tables[0], "Each estimator's performance, with Monte Carlo standard errors in parentheses.");
        page.Table(study.Tables[1], "The generalized variance of the estimates, and the fits that failed or did not converge.");
        if (study.Tables is [_, _, var intervals])
        {
            page.Table(intervals, "The intervals besides the equal-tailed and Wald ones.");
        }

        return page;
    }

    private static Figure Performance(StudyResult result, string quantity, string id)
    {
        StudyRow[] rows = [.. result.Rows.Where(row => row.Quantities.ContainsKey(quantity))];
        List<string> cells = [.. rows.Select(row => row.Cell).Distinct()];
        bool hasLosses = rows.DistinctBy(row => row.Loss).Count() > 1;
        string Series(StudyRow row) => hasLosses ? $"{row.Estimator}, {row.Loss.Name}" : row.Estimator;

        // Long settings are cut on the axis, so there a number keeps the cells apart.
        static string InFull(StudyRow row) => string.Join(", ", row.Labels.Select(label => $"{label.Key} {label.Value}"));
        bool isBrief = rows.All(row => InFull(row).Length <= 22);
        string Cell(StudyRow row) =>
            isBrief
                ? InFull(row)
                : FormattableString.Invariant($"#{cells.IndexOf(row.Cell) + 1}: {string.Join(", ", row.Labels.Select(label => label.Value))}");
        string Colour(StudyRow row) => cells.Count == 1 ? "" : Series(row);

        Plot[] Panel(string name, Func<Performance, Measure> of, double? reference)
        {
            List<Interval> intervals =
            [
                .. from row in rows
                   let measure = of(row.Quantities[quantity])
                   where cells.IndexOf(row.Cell) < MostCells && double.IsFinite(measure.Value)
                   let label = cells.Count == 1 ? Series(row) : Cell(row)
                   let reach = 2 * measure.Error
                   select new Interval(label, measure.Value - reach, measure.Value, measure.Value + reach, Colour(row)),
            ];
            return intervals.Count == 0 ? [] : [IntervalPlot.Of("", name, intervals, reference, [.. rows.Select(Colour).Distinct()])];
        }

        string key = cells.Count == 1
            ? ""
            : $" Rows are the {(cells.Count > MostCells ? $"first {MostCells} " : "")}cells, "
                + $"by {string.Join(", ", rows[0].Labels.Select(label => label.Key))}.";
        return new(
            id,
            [
                .. Panel("bias", each => each.Bias, 0), .. Panel("root mean squared error", each => each.RootMeanSquaredError, 0),
                .. Panel($"coverage of {Numbers.Percent(result.Level)} intervals", each => each.Coverage, result.Level),
                .. Panel("mean length of intervals", each => each.Length, 0),
            ],
            $"The estimates of {quantity}, with two Monte Carlo standard errors either side.{key}");
    }

    private static Page Of(CalibrationOutput calibration)
    {
        CalibrationResult result = calibration.Result;
        var page = new Page(TitleOf(calibration));
        Standing standing =
            result.Verdict switch { CalibrationVerdict.Passed => Standing.Good, CalibrationVerdict.Failed => Standing.Bad, _ => Standing.Caution };
        page.Paragraph(
            "Each replicate draws true values from the prior, simulates data, fits them, and ranks each true value among its posterior draws. "
            + "If all is right, the ranks are uniform.");
        page.Findings([new(standing, calibration.Lines[0], string.Join(' ', calibration.Lines.Skip(1))), .. result.Warnings.Select(Finding.Warning)]);
        page.Heading("The ranks");
        RankTest[] tests = [.. result.Quantities.Where(test => test.Counts.Sum() > 0).OrderBy(test => test.Passed).Take(2 * MostQuantities)];
        page.Figure(new(
            "cumulative-ranks",
            [.. tests.Select(test => CumulativeRanks(test, result.Band))],
            "The empirical distribution function of the ranks, less the uniform one. A correct sampler stays inside the band everywhere. "
            + "A hump means bias, and a wave the wrong spread."));
        page.Figure(new("rank-histograms", [.. tests.Select(Histogram)], "The same ranks as histograms, with the uniform level dashed."));
        page.Table(calibration.Tables[0], "How many replicates had each range of ranks.");
        return page;
    }

    private static Plot CumulativeRanks(RankTest test, IReadOnlyList<(long Lower, long Upper)> band)
    {
        double total = test.Counts.Sum(), passed = 0, ranks = test.Counts.Count;
        (double X, double Y)[] Departure(IEnumerable<double> cumulative) =>
            [(0, 0), .. cumulative.Select((count, rank) => ((rank + 1) / ranks, (count / total) - ((rank + 1) / ranks)))];
        (double X, double Y)[] lower = Departure(band.Select(limits => (double)limits.Lower));
        (double X, double Y)[] upper = Departure(band.Select(limits => (double)limits.Upper));
        (double X, double Y)[] seen = Departure(test.Counts.Select(count => passed += count));
        var plot = new Plot(
            test.Name,
            new("fractional rank", 0, 1),
            Axis.Around("departure", lower.Concat(upper).Concat(seen).Select(point => point.Y)),
            PlotSize.Small);
        plot.Band(lower, upper, Pen.Area("Simultaneous band", Pen.PaleBlue));
        plot.Horizontal(0, Pen.Guide);
        plot.Line(seen, test.Passed ? new("Stays inside", Pen.Black, 1.3) : new("Leaves it", Pen.Red, 1.8));
        plot.Notes.AddRange(test.Passed ? [] : [test.Symptom]);
        return plot;
    }

    private static Plot Histogram(RankTest test)
    {
        double[] bins = [.. test.Counts.Chunk(test.Counts.Count / 20).Select(bin => (double)bin.Sum())];
        var plot = new Plot(test.Name, new("fractional rank", 0, 1), new("replicates", 0, 1.1 * bins.Max()) { IsWhole = true }, PlotSize.Small);
        plot.Bars(bins.Select((count, bin) => ((double)bin / bins.Length, (bin + 1.0) / bins.Length, count)), Pen.Bars(""));
        plot.Horizontal(bins.Average(), Pen.Guide with { Stroke = Pen.Black });
        return plot;
    }
}
