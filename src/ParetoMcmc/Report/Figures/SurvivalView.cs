using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc;

/// <summary>A population's fitted curves over its nonparametric estimate, on several kinds of axes.</summary>
internal sealed class SurvivalView
{
    private const int GridSize = 80;
    private const int MostCensoringMarks = 100;

    private readonly FittedCurves curves;
    private readonly Sample sample;
    private readonly Pen band, median = new("Posterior median", Pen.Blue, 1.8);
    private readonly Axis logarithmic;
    private readonly double onset;

    public SurvivalView(
        Population population,
        IReadOnlyList<(Observation Row, int Index)> rows,
        Fit fit,
        double level,
        string timeName,
        CancellationToken cancellation)
    {
        sample = Sample.OnRealLine(rows.Select(each => each.Row));
        Empirical = EmpiricalSurvival.Of(sample, cancellation);
        curves = new FittedCurves(population, rows, fit, level);
        band = Pen.Area($"{Numbers.Percent(level)} pointwise interval", Pen.PaleBlue);
        onset = Math.Max(curves.Onset, Empirical.Start);

        double end = Empirical.End > onset ? Empirical.End : Math.Max(onset + Math.Abs(onset), 1);
        double fallen = Empirical.Steps.Count > 0 ? 1 - Empirical.Steps[^1].Survival : 0;
        double TimeOfFall(double share) =>
            Empirical.Steps.FirstOrDefault(step => step.To > onset && 1 - step.Survival >= share * fallen, new(end, end, 0)).To;

        // A heavy tail would crush the rest of a linear axis. The log axes show it.
        double last = fallen > 0.5 ? Math.Min(end, Math.Max(onset + (12 * (TimeOfFall(0.5) - onset)), TimeOfFall(0.8))) : end;
        double first = TimeOfFall(0.005);
        Linear = new(
            timeName, Math.Max(Empirical.Start, onset >= 0 && onset < last / 4 ? 0 : onset - ((last - onset) / 30)), last + ((last - onset) / 30));
        double lowest = Math.Max(onset, first / (Empirical.Start > first / 20 ? 20 : 2)), room = Math.Pow(end / lowest, 1.0 / 30);
        logarithmic = Empirical.Start < 0
            ? new(timeName, Linear.From, end + ((end - onset) / 30))
            : new(timeName, Math.Max(Empirical.Start, lowest / room), end * room, isLog: true);
    }

    public EmpiricalSurvival Empirical { get; }

    /// <summary>The linear axis of time, which may stop short of the largest values.</summary>
    public Axis Linear { get; }

    /// <summary>Which axes of the log plots are logarithmic. Negative values keep a linear one.</summary>
    public string LogAxes => logarithmic.IsLog ? "log-log" : "log scale";

    /// <summary>Several fits whose medians are drawn in place of this one's band.</summary>
    public IReadOnlyList<(FittedCurves Curves, Pen Pen)> Rivals { get; init; } = [];

    private CurvePoint[] OnLogGrid => field ??= Array.ConvertAll(Times(logarithmic), curves.Survival);

    public Plot Survival(string title)
    {
        CurvePoint[] points = Array.ConvertAll(Times(Linear), curves.Survival);
        double lowest = Math.Min(points[^1].Lower, Empirical.At(Linear.To)), bottom = lowest is < 0.6 or 1 ? 0 : lowest - ((1 - lowest) / 20);
        return Draw(new(title, Linear, new("survival probability", bottom, 1), PlotSize.Large), points, survival => survival);
    }

    /// <summary>A small plot on axes that others share.</summary>
    public Plot SurvivalOn(Axis time, string title) =>
        Draw(new(title, time, new("survival", 0, 1), PlotSize.Small), Array.ConvertAll(Times(time), curves.Survival), survival => survival);

    public Plot LogSurvival(string title)
    {
        double observed = Empirical.Steps.LastOrDefault(step => step.Survival > 0, new(0, 0, 1)).Survival;
        double lowest = Math.Max(observed / 30, Math.Min(observed, OnLogGrid[^1].Lower));
        return Draw(
            new(title, logarithmic, new("survival probability", lowest < 1 ? Math.Pow(lowest, 1.04) : 0.1, 1, isLog: true), PlotSize.Large),
            OnLogGrid,
            survival => survival);
    }

    public Plot CumulativeHazard(string title)
    {
        static double Hazard(double survival) => -Math.Log(survival);
        double[] observed =
            [.. Empirical.Steps.Where(step => step.To >= logarithmic.From && step.Survival is > 0 and < 1).Select(step => Hazard(step.Survival))];
        double fitted = Hazard(Math.Max(OnLogGrid[^1].Lower, 1e-30));
        double highest = observed.Length > 0 ? Math.Clamp(fitted, observed[^1], 3 * observed[^1]) : fitted;
        double lowest = Math.Clamp(observed.FirstOrDefault() / 2, highest / 1e4, highest / 10);
        return Draw(new(title, logarithmic, new("cumulative hazard", lowest, 1.2 * highest, isLog: true), PlotSize.Large), OnLogGrid, Hazard);
    }

    public Plot Hazard(string title)
    {
        CurvePoint[] points = Array.ConvertAll(Times(Linear), curves.Hazard);

        // A hazard may be infinite at either end of its range, and must not flatten the rest.
        double[] uppers = [.. points.Select(point => point.Upper).Where(upper => double.IsFinite(upper) && upper > 0).DefaultIfEmpty(1).Order()];
        var plot = new Plot(title, Linear, new("hazard", 0, 1.05 * Math.Min(uppers[^1], 3 * OrderStatistics.Quantile(uppers, 0.9))), PlotSize.Large);
        DrawFitted(plot, points, hazard => hazard);
        return plot;
    }

    /// <summary>A grid that is finer just after the onset, where a Pareto curve has its corner.</summary>
    private double[] Times(Axis axis)
    {
        IEnumerable<double> corner = onset > Empirical.Start && Empirical.Steps is [var first, ..] && first.To > onset
            ? new Axis("", onset, first.To).Grid(30)
            : [];
        return
        [
            .. axis.Grid(GridSize).Concat(corner).Concat([Math.BitDecrement(onset), onset, axis.ValueAt(1e-3), axis.ValueAt(5e-3)])
                .Where(time => time >= Math.Max(axis.From, Empirical.Start) && time != 0 && time <= axis.To).Order(),
        ];
    }

    private void DrawFitted(Plot plot, CurvePoint[] points, Func<double, double> scale)
    {
        plot.Band(points.Select(point => (point.Time, scale(point.Lower))), points.Select(point => (point.Time, scale(point.Upper))), band);
        plot.Line(points.Select(point => (point.Time, scale(point.Median))), median);
    }

    private Plot Draw(Plot plot, CurvePoint[] points, Func<double, double> scale)
    {
        if (Rivals.Count == 0)
        {
            DrawFitted(plot, points, scale);
        }

        foreach ((FittedCurves rival, Pen pen) in Rivals)
        {
            plot.Line(points.Select(point => (point.Time, scale(rival.Survival(point.Time).Median))), pen);
        }

        IEnumerable<(double, double)> Stairs(Func<SurvivalStep, double> fallsAt) =>
            Corners(fallsAt).Select(corner => (corner.Time, scale(corner.Survival)));
        var line = new Pen($"{Empirical.Method} estimate", Pen.Black, 1);
        if (Empirical.Steps.Any(step => step.From < step.To))
        {
            line = line with { Width = 0.7 };
            plot.Band(Stairs(step => step.From), Stairs(step => step.To), Pen.Area("Where the data leave it open", Pen.Black) with { Opacity = 0.1 });
            plot.Line(Stairs(step => step.From), line);
        }

        // A last failure takes the estimate to 0, which a log axis does not have.
        bool endsOffAxis = plot.Y.IsLog && Empirical.Steps is [.., { Survival: 0 } last] && last.From == last.To;
        plot.Line(Stairs(step => step.To).SkipLast(endsOffAxis ? 2 : 0), line);
        double[] censored =
            [.. sample.Rows.Where(row => row.Kind == Censoring.Right).Select(row => row.Lower).Distinct().Take(MostCensoringMarks + 1)];
        if (censored.Length is > 0 and <= MostCensoringMarks)
        {
            plot.Dots(censored.Select(time => (time, scale(Empirical.At(time)))), Pen.Dot("Right-censored", Pen.Black, 4));
        }

        return plot;
    }

    private IEnumerable<(double Time, double Survival)> Corners(Func<SurvivalStep, double> fallsAt)
    {
        double survival = 1;
        yield return (Empirical.Start, survival);
        foreach (SurvivalStep step in Empirical.Steps)
        {
            yield return (fallsAt(step), survival);
            yield return (fallsAt(step), survival = step.Survival);
        }

        yield return (Empirical.End, survival);
    }
}
