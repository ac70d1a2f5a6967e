using ParetoMcmc.Exact;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc;

/// <summary>A column's histogram under its prior and its exact density, all on one scale.</summary>
internal sealed class PosteriorPlot(DrawnColumn column, ParameterSet parameters, Marginal? exact)
{
    private const int Bins = 36;
    private const int GridSize = 160;

    private static readonly Pen ExactPen = new("Exact posterior", Pen.Black, 1.4);
    private static readonly Pen PriorPen = new("Prior", Pen.Red, 1.4, Dashes: "6 3");
    private static readonly Pen ImproperPen = new("Improper prior, at an arbitrary height", Pen.Red, 1.4, Dashes: "1.5 2.5");

    private readonly Axis axis = column.Axis;

    public Plot Draw()
    {
        (double From, double To, double Height)[] bars = column.IsCounted ? Counts() : Histogram();
        double tallest = bars.Select(bar => bar.Height).DefaultIfEmpty().Max() is var height and > 0 ? height : 1;
        (double X, double Y)[] closed = exact is null || column.IsWhole ? [] : Curve(exact.Density, exact.Quantile(0), exact.Quantile(1));
        double top = 1.1 * Math.Clamp(closed.Select(point => point.Y).DefaultIfEmpty().Max(), tallest, 1.5 * tallest);
        var plot = new Plot(
            "",
            axis.IsLog ? new($"{axis.Label} (log scale)", axis.From, axis.To, isLog: true) : axis,
            column.IsCounted ? new("probability", 0, top) : new("density", 0, top) { Marks = [] },
            PlotSize.Small);
        plot.Bars(bars, Pen.Bars("Draws"));
        if (closed.Length > 0)
        {
            plot.Line(closed, ExactPen);
        }

        DrawPrior(plot);
        DrawAtoms(plot);
        NoteWhatIsNotShown(plot);
        return plot;
    }

    private static string Share(double share) => share is > 0 and < 0.001 ? "under 0.1%" : $"{Numbers.Fixed(100 * share, 1)}%";

    private (double, double, double)[] Counts() =>
    [
        .. column.Sorted.CountBy(value => value).Where(count => axis.Share(count.Key) is >= 0 and <= 1)
        .Select(count => (count.Key - 0.4, count.Key + 0.4, (double)count.Value / column.Values.Length)),
    ];

    /// <summary>Bins stop at the extreme draws, so that a hard bound stays sharp. Their area is their share of all draws.</summary>
    private (double, double, double)[] Histogram()
    {
        double[] draws = column.Continuous;
        if (draws.Length == 0 || Math.Min(axis.To, draws[^1]) <= Math.Max(axis.From, draws[0]))
        {
            return [];
        }

        double[] edges = new Axis("", Math.Max(axis.From, draws[0]), Math.Min(axis.To, draws[^1]), axis.IsLog).Grid(Bins + 1);
        edges = column.IsWhole ? [.. edges.Select((edge, i) => Math.Ceiling(edge) + (i < Bins ? -0.5 : 0.5)).Distinct()] : edges;
        int[] below = [.. edges.Select((edge, i) => DrawnColumn.Below(draws, edge, orEqual: i > 0))];
        return [.. edges.Zip(edges.Skip(1)).Select((bin, i) =>
            (bin.First,
                bin.Second,
                (below[i + 1] - below[i]) / (axis.IsLog ? Math.Log(bin.Second / bin.First) : bin.Second - bin.First) / column.Values.Length))];
    }

    /// <summary>A density as this axis needs it: on a log scale it is the density of the log.</summary>
    private (double X, double Y)[] Curve(Func<double, double> density, params double[] corners) =>
    [
        .. axis.Grid(GridSize).Concat(
            corners.Where(double.IsFinite).SelectMany(corner => new[] { corner - (1e-9 * Math.Abs(corner)), corner + (1e-9 * Math.Abs(corner)) }))
            .Where(x => axis.Share(x) is >= 0 and <= 1).Order().Select(x => (x, density(x) * (axis.IsLog ? x : 1))),
    ];

    private void DrawPrior(Plot plot)
    {
        if (parameters.Find(column.Name) is not { Prior: { } prior } || column.Sorted.Length == 0)
        {
            return;
        }

        if (column.IsWhole && prior.Upper - prior.Lower < 1e7)
        {
            // The prior of a count is its density at the whole numbers, normalised over them.
            double first = Math.Ceiling(prior.Lower);
            (double X, double Y)[] masses =
                [.. Enumerable.Range(0, (int)(prior.Upper - first + 1)).Select(i => (first + i, Math.Exp(prior.LogDensity(first + i).Value)))];
            double total = masses.Sum(mass => mass.Y);
            plot.Segments(
                masses.Where(mass => axis.Share(mass.X) is >= 0 and <= 1)
                    .Select(mass => ((mass.X - 0.5, mass.Y / total), (mass.X + 0.5, mass.Y / total))),
                PriorPen);
        }
        else if (parameters.MarginalDensity(column.Name) is { } density)
        {
            plot.Line(Curve(density, prior.Lower, prior.Upper), PriorPen);
        }
        else
        {
            double middle = column.Sorted[column.Sorted.Length / 2];
            double reference = prior.LogDensity(middle).Value;
            double height = plot.Y.To / 6 / (axis.IsLog ? middle : 1);
            plot.Line(
                Curve(x => x > prior.Lower && x < prior.Upper ? height * Math.Exp(prior.LogDensity(x).Value - reference) : double.NaN), ImproperPen);
        }
    }

    private void DrawAtoms(Plot plot)
    {
        foreach ((double value, double share) in column.Atoms)
        {
            plot.Line([(value, 0), (value, plot.Y.To * share)], new("", Pen.Blue, 2));
            plot.Dots([(value, plot.Y.To * share)], Pen.Dot("Probability of one value (full height is 1)", Pen.Blue));
        }

        Dictionary<double, double> closed = exact is null || column.IsWhole
            ? []
            : exact.Atoms.ToDictionary(atom => atom.Value, atom => atom.Probability);
        foreach (double value in column.Atoms.Keys.Union(closed.Keys))
        {
            double share = (double)column.Values.AsSpan().Count(value) / column.Values.Length;
            string probability = closed.TryGetValue(value, out double truth) ? $" (exact: {Share(truth)})" : "";
            plot.Notes.Add(
                $"Equal to {(double.IsInteger(value) ? Numbers.Full(value) : Numbers.Format(value))} in {Share(share)} of draws{probability}.");
        }
    }

    private void NoteWhatIsNotShown(Plot plot)
    {
        int undefined = column.Values.Count(double.IsNaN);
        (double Draws, double Least, string State)[] parts =
        [
            (column.Values.Length - column.Sorted.Length - undefined, 0, "Infinite"),
            (undefined, 0, "Undefined"),
            (DrawnColumn.Below(column.Sorted, axis.From) + column.Sorted.Length - DrawnColumn.Below(column.Sorted, axis.To, orEqual: true),
                0.005,
                "Beyond the axis"),
        ];
        plot.Notes.AddRange(
            parts.Where(part => part.Draws > part.Least * column.Values.Length)
                .Select(part => $"{part.State} in {Share(part.Draws / column.Values.Length)} of draws."));
    }
}
