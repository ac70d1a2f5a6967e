using MathNet.Numerics.Statistics;
using ParetoMcmc.Engine;

namespace ParetoMcmc;

/// <summary>Pairs, trace and rank plots. Their size does not grow with the draws.</summary>
internal sealed class ChainFigures(Fit fit, IReadOnlyList<DrawnColumn> columns, string whichColumns)
{
    private const int MostPairs = 6;
    private const int PairDraws = 1000;
    private const int MostChains = 16;
    private const int TraceDraws = 1000;
    private const int RankBins = 20;

    private int Chains => Math.Min(fit.Draws.Chains, MostChains);

    private int Length => fit.Draws.DrawsPerChain;

    private string WhichChains => Chains < fit.Draws.Chains ? $" The first {Chains} chains are shown." : "";

    /// <summary>A chain's share of draws in each bin of ranks, over the even share. Tied draws are spread over the ranks that they span.</summary>
    public static double[] RankRatios(double[] sorted, ReadOnlySpan<double> chain)
    {
        double[] ratios = new double[RankBins], ordered = chain.ToArray();
        Array.Sort(ordered);
        double before = 0;
        for (int bin = 0; bin < RankBins && sorted.Length > 0; bin++)
        {
            double rank = (bin + 1.0) * sorted.Length / RankBins, edge = sorted[(int)Math.Ceiling(rank) - 1];
            int below = DrawnColumn.Below(sorted, edge), own = DrawnColumn.Below(ordered, edge);
            int tied = DrawnColumn.Below(sorted, edge, orEqual: true) - below, ownTied = DrawnColumn.Below(ordered, edge, orEqual: true) - own;
            double through = own + (ownTied * (rank - below) / tied);
            ratios[bin] = (through - before) * RankBins / chain.Length;
            before = through;
        }

        return ratios;
    }

    public Figure Pairs()
    {
        int[] shown = Spaced(fit.Count, PairDraws);
        int[] divergent = [.. fit.Reports.SelectMany(report => report.FailedDraws).Take(PairDraws)];
        double[][] ranks =
            [.. columns.Select(column => Array.ConvertAll(shown, draw => (double)DrawnColumn.Below(column.Sorted, column.Values[draw])))];

        // An intercept only restates its centred form and the slopes, so its correlations say nothing of the sampling.
        int[] sampled = [.. Enumerable.Range(0, columns.Count).Where(i => !HasCentredForm(columns[i].Name))];
        (int X, int Y)[] pairs = [.. sampled.SelectMany(y => sampled.Where(x => x < y).Select(x => (x, y)))];
        Plot Scatter((int X, int Y) pair)
        {
            (DrawnColumn x, DrawnColumn y) = (columns[pair.X], columns[pair.Y]);
            var plot = new Plot("", x.Axis, y.Axis, pairs.Length == 1 ? PlotSize.Large : PlotSize.Small with { Height = 210 });
            plot.Dots(shown.Select(draw => (Jittered(x, draw), Jittered(y, draw))), Pen.Dot("", Pen.Blue, 2.2, 0.6));
            if (divergent.Length > 0)
            {
                plot.Dots(divergent.Select(draw => (x.Values[draw], y.Values[draw])), Pen.Dot("Divergent transition", Pen.Red, 4));
            }

            return plot;
        }

        string which = pairs.Length > MostPairs ? $"the {MostPairs} most strongly correlated pairs of {whichColumns}" : $"{whichColumns} in pairs";
        return new(
            "pairs",
            [.. pairs.OrderByDescending(pair => Math.Abs(Correlation.Pearson(ranks[pair.X], ranks[pair.Y]))).Take(MostPairs).Order().Select(Scatter)],
            $"{Numbers.Count(shown.Length, "draw")} of "
            + $"{which}.{(columns.Any(column => column.IsCounted) ? " Whole numbers are spread a little, to be seen." : "")}");
    }

    public Figure Traces()
    {
        int[] shown = Spaced(Length, TraceDraws / Chains / (columns.Count > 6 ? 2 : 1));
        Plot Trace(DrawnColumn column)
        {
            IEnumerable<(double X, double Y)> Chain(int chain) => shown.Select(draw => (draw + 1.0, column.Values[(chain * Length) + draw]));
            Axis values = Axis.Around("", Enumerable.Range(0, Chains).SelectMany(Chain).Select(point => point.Y), column.Axis.IsLog);
            var plot = new Plot(column.Name, new("draw", 0, Length) { IsWhole = true }, values, PlotSize.Small);
            for (int chain = 0; chain < Chains; chain++)
            {
                plot.Line(Chain(chain), ChainPen(chain) with { Width = 0.7, Opacity = 0.8 });
            }

            return plot;
        }

        string thinned = shown.Length < Length ? $", at {Numbers.Count(shown.Length, "evenly spaced draw")} of each chain" : "";
        return new(
            "traces",
            [.. columns.Select(Trace)],
            $"Traces of {whichColumns} after warm-up{thinned}. Chains that mix cover one band, with no drift.{WhichChains}");
    }

    public Figure Ranks() => new(
        "ranks",
        [.. columns.Select(RankPlot)],
        $"Where each chain's draws of {whichColumns} rank among those of all chains. Chains that agree stay near 1.{WhichChains}");

    private static int[] Spaced(int count, int most) =>
        [.. Enumerable.Range(0, Math.Min(count, most)).Select(i => (int)((long)i * count / Math.Min(count, most)))];

    private static double Jittered(DrawnColumn column, int draw) =>
        column.Values[draw] + (column.IsCounted ? 0.6 * ((draw * Math.Sqrt(2) % 1) - 0.5) : 0);

    private bool HasCentredForm(string name) =>
        name is "intercept" or "shape_intercept"
        && fit.Draws.Names.Contains(name.Replace("intercept", "centred_intercept", StringComparison.Ordinal));

    private Pen ChainPen(int chain) => new(Chains <= 7 ? $"Chain {chain + 1}" : "", Pen.Colour(chain), 1.2);

    private Plot RankPlot(DrawnColumn column)
    {
        double[][] chains = [.. Enumerable.Range(0, Chains).Select(chain => RankRatios(column.Sorted, fit.Draws.Chain(column.Name, chain)))];
        var plot = new Plot(
            column.Name,
            new("rank, as a percentile", 0, 100),
            new("relative frequency", 0, Math.Max(2, chains.Max(chain => chain.Max()))),
            PlotSize.Small);
        plot.Horizontal(1, Pen.Guide);
        foreach ((int chain, double[] ratios) in chains.Index())
        {
            plot.Line(
                ratios.SelectMany((ratio, bin) => new[] { (100.0 * bin / RankBins, ratio), (100.0 * (bin + 1) / RankBins, ratio) }), ChainPen(chain));
        }

        return plot;
    }
}
