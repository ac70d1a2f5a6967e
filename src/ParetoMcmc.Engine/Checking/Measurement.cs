using ParetoMcmc.Formulas;

namespace ParetoMcmc.Engine;

/// <summary>A statistic as one run gives it, with bounds that each miss the truth with a stated chance.</summary>
/// <param name="Estimate">The value; infinite where it is known to be, and NaN where the draws cannot give it.</param>
/// <param name="Mcse">Its Monte Carlo standard error.</param>
/// <param name="Lower">The lower bound.</param>
/// <param name="Upper">The upper bound.</param>
internal sealed record Measurement(double Estimate, double Mcse, double Lower, double Upper)
{
    /// <summary>An SD's standard error needs a fourth moment, which ends at a Pareto shape of 0.25. The rest allows for the shape's noise.</summary>
    private const double HeaviestTailForSd = 0.35;

    private const int Batches = 32;

    /// <summary>A quantile is bracketed only when many draws lie on each side of it.</summary>
    private const double FewestDrawsBeyond = 50;

    /// <summary>Why there are no bounds, or why the value is infinite.</summary>
    public string? Note { get; init; }

    public static Measurement Of(Statistic statistic, Fit fit, QuantitySummary summary, double chance)
    {
        double errors = -NormalScores.Quantile(chance), size = double.IsNaN(summary.EssBulk) ? fit.Count : summary.EssBulk;

        // Bernstein's term, which the normal approximation lacks. It covers an event too rare to have been drawn often, or at all.
        double Reach() => summary.IsConstant ? Math.Max(1, Math.Abs(summary.Mean)) : (summary.Quantile(1) - summary.Quantile(0)) / 3;
        double Rare() => errors * errors / size * Reach();
        Measurement Around(double estimate, double mcse, double extra = 0) =>
            new(estimate, mcse, estimate - (errors * mcse) - extra, estimate + (errors * mcse) + extra);

        switch (statistic.Kind)
        {
            case StatisticKind.Mean or StatisticKind.Sd when summary.MeanIsBeyondDraws && !double.IsInfinity(summary.Sd):
            case StatisticKind.Mean when summary.MeanIsBeyondDraws:
            case StatisticKind.Sd when double.IsNaN(summary.Sd) && double.IsFinite(summary.Mean):
                return Beyond(double.NaN, "it is set by values that the draws seldom or never reach");
            case StatisticKind.Mean when !double.IsFinite(summary.Mean):
                return Known(summary.Mean, summary.Note);
            case StatisticKind.Mean:
                return summary.ParetoK > ParetoTail.InfiniteVariance
                    ? Beyond(summary.Mean, "the draws are too heavy-tailed to pin down a mean")
                    : Around(summary.Mean, summary.McseMean, Rare());
            case StatisticKind.Sd when double.IsInfinity(summary.Sd):
                return Known(summary.Sd, summary.Note);
            case StatisticKind.Sd:
                double rareForSd = summary.IsConstant ? Math.Sqrt(Rare()) : Rare();
                return summary.ParetoK > HeaviestTailForSd ? Beyond(summary.Sd, "the draws are too heavy-tailed to pin down an SD")
                    : Around(summary.Sd, summary.McseSd, rareForSd);
            case StatisticKind.Linex:
                var diagnostics = ColumnDiagnostics.For(fit.Draws.Chains, fit.Draws.DrawsPerChain);
                QuantitySummary linex = new ColumnEstimator(diagnostics, new SummaryOptions { Linex = statistic.Argument })
                    .Estimate(summary.Name, fit.Draws.Column(summary.Name), fit.Model.TailsOf(summary.Name));
                if (double.IsNaN(linex.Linex) && linex.LinexOfDraws is null)
                {
                    return Known(-statistic.Argument * double.PositiveInfinity, "the LINEX estimate does not exist");
                }

                return double.IsNaN(linex.Linex) || linex.LinexOfDraws?.ParetoK > ParetoTail.InfiniteVariance
                    ? Beyond(double.NaN, "the LINEX estimate is set by a far tail that the draws rarely reach")
                    : Around(linex.Linex, linex.McseLinex, summary.IsConstant ? Rare() : 0);
            case StatisticKind.Quantile:
                double quantile = summary.Quantile(statistic.Argument);
                if (size * Math.Min(statistic.Argument, 1 - statistic.Argument) < FewestDrawsBeyond)
                {
                    return Beyond(quantile, "too few draws lie beyond that quantile");
                }

                (double lower, double upper) = summary.QuantileBounds(statistic.Argument, chance);
                return new(quantile, summary.McseQuantile(statistic.Argument), lower, upper);
            default:
                (double end, double error) = ShortestEnd(statistic, fit.Draws.Column(summary.Name));
                return size * (1 - statistic.Argument) < Batches * FewestDrawsBeyond
                    ? Beyond(end, "too few draws lie outside that interval")
                    : Around(end, error);
        }
    }

    private static Measurement Known(double value, string? note) => new(value, double.NaN, value, value) { Note = note };

    private static Measurement Beyond(double value, string note) => new(value, double.NaN, double.NaN, double.NaN) { Note = note };

    /// <summary>The ends of a shortest interval settle only as the cube root of the draws, so the spread between batches is scaled by that.</summary>
    private static (double End, double Mcse) ShortestEnd(Statistic statistic, double[] column)
    {
        double End(double[] draws)
        {
            var sort = new RadixSort(draws.Length);
            sort.Sort(draws);
            (double lower, double upper) = OrderStatistics.ShortestInterval(sort.Sorted, statistic.Argument);
            return statistic.Kind == StatisticKind.ShortestLower ? lower : upper;
        }

        double[] ends = [.. column.Chunk((column.Length + Batches - 1) / Batches).Select(End)];
        return (End(column), Math.Sqrt(DrawSums.Variance(ends)) / Math.Cbrt(ends.Length));
    }
}
