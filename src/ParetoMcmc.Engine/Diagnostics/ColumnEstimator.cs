using ParetoMcmc.Formulas;
using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>Fills in each column's summary, and withholds or flags what its draws cannot estimate.</summary>
internal sealed class ColumnEstimator(ColumnDiagnostics diagnostics, SummaryOptions options)
{
    private const double FewestCarryingDraws = 30, FewestCarryingMean = 20;

    private readonly List<string> heavyTailed = [];
    private readonly List<string> thinlyDrawn = [];
    private readonly List<string> linexWithheld = [];
    private readonly List<string> linexRough = [];

    /// <summary>An earlier summary of the same column lends its measures of mixing, which cost the most and depend on no option.</summary>
    public QuantitySummary Estimate(string name, double[] column, Tails tails, QuantitySummary? earlier = null)
    {
        var summary = new QuantitySummary(name, column, diagnostics.Layout);
        diagnostics.Load(column);
        double[] sorted = diagnostics.Sorted;

        // A NaN sorts to one end or the other, by its sign bit.
        if (double.IsNaN(sorted[0]) || double.IsNaN(sorted[^1]))
        {
            summary.AddNote("some draws are not numbers");
            return summary;
        }

        summary.Median = OrderStatistics.Quantile(sorted, 0.5);
        summary.Lower = OrderStatistics.Quantile(sorted, (1 - options.Level) / 2);
        summary.Upper = OrderStatistics.Quantile(sorted, (1 + options.Level) / 2);
        summary.OuterPercentiles = (OrderStatistics.Quantile(sorted, 0.01), OrderStatistics.Quantile(sorted, 0.99));
        (summary.HpdLower, summary.HpdUpper) = OrderStatistics.ShortestInterval(sorted, options.Level);
        (summary.Rhat, summary.EssBulk) = earlier is null ? diagnostics.RankDiagnostics() : (earlier.Rhat, earlier.EssBulk);
        summary.EssTail = earlier?.EssTail ?? diagnostics.EssTail(column);
        AddMoments(summary, column, tails);
        if (options.Linex is { } constant)
        {
            AddLinex(summary, column, tails, constant);
        }

        return summary;
    }

    /// <summary>Reasons to distrust single figures of the columns so far.</summary>
    public List<string> Warnings()
    {
        List<string> warnings = [];
        if (heavyTailed.Count > 0)
        {
            warnings.Add($"The draws of {Wording.List(heavyTailed)} are so heavy-tailed that their mean and SD are unreliable. "
                + "Use the median and the interval.");
        }

        if (thinlyDrawn.Count > 0)
        {
            warnings.Add($"The mean of {Wording.List(thinlyDrawn)} rests on a few extreme draws, so it may be out by orders of magnitude, "
                + "and so may its SD and Monte Carlo error. Use the median and the interval, more draws, or quadrature.");
        }

        if (linexWithheld.Count > 0)
        {
            warnings.Add($"The LINEX estimate of {Wording.List(linexWithheld)} is unreliable and is not given: "
                + "it is set by a far tail that the draws rarely reach. "
                + "Use a constant nearer 0, or a closed form.");
        }

        if (linexRough.Count > 0)
        {
            warnings.Add($"The LINEX estimate of {Wording.List(linexRough)} leans on a few extreme draws, so it may be unreliable. "
                + "Use more draws, or a constant nearer 0.");
        }

        return warnings;
    }

    private static string Because(Tails tails) => tails.Reason is null ? "" : $" because {tails.Reason}";

    /// <summary>An infinite mean reads as a broken fit, unless the reader sees how remote its cause is.</summary>
    private static string HowLittle(double[] sorted)
    {
        int infinite = 0;
        foreach (double value in sorted)
        {
            infinite += double.IsInfinity(value) ? 1 : 0;
        }

        // By the rule of three, a region that no draw is in holds under 3 in as many.
        string share = infinite == 0
            ? Invariant($"that comes from values beyond every draw, whose chance is under about {300.0 / sorted.Length:G1}%")
            : Invariant($"it is infinite on {100.0 * infinite / sorted.Length:0.0#}% of the posterior");
        return 2 * infinite < sorted.Length ? $"; {share}, and the median and the interval hold" : $"; {share}";
    }

    /// <summary>
    /// Whether a few draws carry the sum, as for a probability far out in a tail. Larger values may then lie beyond them,
    /// unless the largest is an event's 1.
    /// </summary>
    private static bool RestsOnFewDraws(QuantitySummary summary, double[] sorted)
    {
        double carrying = sorted.Length / (1 + Math.Pow(summary.Sd / summary.Mean, 2));
        return sorted[0] >= 0 && sorted[^1] != 1 && carrying < Math.Min(FewestCarryingMean, sorted.Length / 50.0);
    }

    private void AddMoments(QuantitySummary summary, double[] column, Tails tails)
    {
        double[] sorted = diagnostics.Sorted;
        if (double.IsInfinity(sorted[0]) || double.IsInfinity(sorted[^1]) || tails.InfiniteMean)
        {
            // Equal and opposite infinities leave no mean at all.
            double direction = tails.MeanIsUndefined ? double.NaN : sorted[0] + sorted[^1];
            summary.Mean = double.IsNaN(direction) ? double.NaN : Math.CopySign(double.PositiveInfinity, direction);
            summary.Sd = double.PositiveInfinity;
            summary.AddNote((double.IsNaN(direction) ? "the mean does not exist" : "the mean is infinite") + Because(tails) + HowLittle(sorted));
            return;
        }

        if (sorted[0] == sorted[^1])
        {
            (summary.Mean, summary.Sd, summary.McseMean) = (sorted[0], 0, 0);
            summary.AddNote("the same in every draw");
            return;
        }

        (summary.Mean, summary.Sd, summary.McseMean) = diagnostics.Moments(column);
        if (tails.Bounded)
        {
            if (RestsOnFewDraws(summary, sorted))
            {
                summary.AddNote("the mean rests on a few draws, and may be far out as a ratio");
                thinlyDrawn.Add(summary.Name);
            }

            return;
        }

        double upper = ParetoTail.ShapeOf(sorted, upper: true), lower = ParetoTail.ShapeOf(sorted, upper: false);
        summary.ParetoK = double.MaxNumber(upper, lower);
        if (tails.InfiniteVariance)
        {
            summary.Sd = double.PositiveInfinity;
            summary.AddNote("the variance is infinite" + Because(tails));
        }

        if (summary.ParetoK > ParetoTail.Unreliable)
        {
            summary.AddNote(Invariant($"heavy-tailed draws (Pareto k {summary.ParetoK:F2}) make the mean unreliable"));
            heavyTailed.Add(summary.Name);
        }
        else if (summary.ParetoK > ParetoTail.InfiniteVariance)
        {
            summary.AddNote(Invariant($"heavy-tailed draws (Pareto k {summary.ParetoK:F2}) make the SD and the mean's Monte Carlo error unreliable"));
        }
    }

    private void AddLinex(QuantitySummary summary, double[] column, Tails tails, double constant)
    {
        double[] sorted = diagnostics.Sorted;

        // A variable that is bounded on one side has its infinite moments on the other.
        bool facesInfiniteTail = constant < 0
            ? double.IsPositiveInfinity(sorted[^1]) || (double.IsInfinity(summary.Sd) && sorted[0] >= 0)
            : double.IsNegativeInfinity(sorted[0]) || (double.IsInfinity(summary.Sd) && sorted[^1] <= 0);
        if (facesInfiniteTail || tails.LinexExists?.Invoke(constant) == false)
        {
            summary.AddNote(Invariant($"the LINEX estimate does not exist for C = {constant}, since exp(-C x) has an infinite mean"));
            return;
        }

        if (sorted[0] == sorted[^1])
        {
            (summary.Linex, summary.McseLinex) = (sorted[0], 0);
            return;
        }

        LinexEstimate estimate = summary.LinexOfDraws = diagnostics.Linex(column, constant);
        if (estimate.ParetoK > ParetoTail.Unreliable || estimate.CarryingDraws < Math.Min(FewestCarryingDraws, column.Length / 10.0))
        {
            summary.AddNote("the LINEX estimate is unreliable: the draws cannot estimate it");
            linexWithheld.Add(summary.Name);
            return;
        }

        (summary.Linex, summary.McseLinex) = (estimate.Value, estimate.Mcse);
        if (estimate.ParetoK > ParetoTail.InfiniteVariance)
        {
            summary.AddNote(Invariant($"the LINEX estimate may be unreliable (Pareto k {estimate.ParetoK:F2})"));
            linexRough.Add(summary.Name);
        }
    }
}
