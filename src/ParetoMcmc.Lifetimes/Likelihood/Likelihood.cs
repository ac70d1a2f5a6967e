using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>The slopes of the log scale and the log shape on standardised covariates; empty where there are none.</summary>
internal readonly record struct Slopes(RealVector Scale, RealVector Shape);

/// <summary>A row as a family sees it, with its place in the sample. A negative count divides by the row's probability.</summary>
internal readonly record struct PlacedRow(Observation Row, int Index);

/// <summary>What decides how a likelihood is best computed.</summary>
/// <param name="Family">The family.</param>
/// <param name="ScaleDesign">The covariates of the log scale, if any.</param>
/// <param name="ShapeDesign">The covariates of the log shape, if any.</param>
/// <param name="LargestScale">The likelihood is never asked about a scale above this.</param>
/// <param name="Width">The width of the vector loops.</param>
internal sealed record LikelihoodSetting(
    Family Family, Design? ScaleDesign = null, Design? ShapeDesign = null, double LargestScale = double.PositiveInfinity, VectorWidth Width = VectorWidth.Best);

/// <summary>
/// The log-likelihood of some rows, with every constant but the design's combinatorial one. Each subclass
/// is a faster way to add up <see cref="Family.LogLikelihood"/>, which alone defines it.
/// </summary>
internal abstract class Likelihood
{
    /// <summary>The fastest way for these rows, whose counts are positive.</summary>
    public static Likelihood Of(LikelihoodSetting setting, IEnumerable<PlacedRow> rows)
    {
        bool plain = setting is { ScaleDesign: null, ShapeDesign: null };
        return setting.Family switch
        {
            ParetoFamily when plain => new ParetoLikelihood(rows, setting.LargestScale),
            ParetoFamily => Split(setting, rows, IsPoint, bulk => new ParetoRegressionLikelihood(setting, bulk)),
            UpperLimitParetoFamily when plain => SplitFailures(setting, rows, bulk => new UpperLimitLikelihood(bulk, setting.LargestScale)),
            LomaxFamily or GeneralizedParetoFamily or ExponentialFamily when plain => Split(setting, rows, IsPoint, bulk => new ExcessLikelihood(setting, bulk)),
            LomaxFamily or BurrFamily or LogLogisticFamily => Split(setting, rows, IsPointAfterEntry, bulk => new LogTimeLikelihood<LogisticTerm>(setting, bulk)),
            WeibullFamily or ExponentialFamily => Split(setting, rows, IsPointAfterEntry, bulk => new LogTimeLikelihood<ExtremeValueTerm>(setting, bulk)),
            LogNormalFamily => SplitFailures(setting, rows, bulk => new LogTimeLikelihood<NormalTerm>(setting, bulk)),
            _ => new RowByRowLikelihood(setting, rows),
        };
    }

    /// <summary>The log-likelihood. At values so absurd that its terms overflow, it may be NaN or +∞.</summary>
    public abstract Real At(in FamilyValues values, in Slopes slopes);

    private static bool IsPoint(Observation row) => row.Kind is Censoring.Exact or Censoring.Right;

    // A row that ends where it enters must cancel on its own: in a long sum its two huge terms could swallow the rest.
    private static bool IsPointAfterEntry(Observation row) => IsPoint(row) && row.Lower > row.Entry;

    private static Likelihood Split(LikelihoodSetting setting, IEnumerable<PlacedRow> rows, Func<Observation, bool> isBulk, Func<IEnumerable<PlacedRow>, Likelihood> fast) =>
        Join(setting, rows.Where(each => isBulk(each.Row)), rows.Where(each => !isBulk(each.Row)), fast);

    /// <summary>For a fast path that knows only untruncated failures. Their entries go row by row, where equal ones merge.</summary>
    private static Likelihood SplitFailures(LikelihoodSetting setting, IEnumerable<PlacedRow> rows, Func<IEnumerable<PlacedRow>, Likelihood> fast) => Join(
        setting,
        rows.Where(each => each.Row.Kind == Censoring.Exact).Select(each => each with { Row = each.Row with { Entry = 0 } }),
        rows.Where(each => each.Row.Kind != Censoring.Exact || each.Row.Entry > 0)
            .Select(each => each.Row.Kind == Censoring.Exact ? each with { Row = Observation.Outlived(each.Row.Entry, -each.Row.Count) } : each),
        fast);

    private static Likelihood Join(LikelihoodSetting setting, IEnumerable<PlacedRow> bulk, IEnumerable<PlacedRow> rest, Func<IEnumerable<PlacedRow>, Likelihood> fast) =>
        !bulk.Any() ? new RowByRowLikelihood(setting, rest)
        : !rest.Any() ? fast(bulk)
        : new Both(fast(bulk), new RowByRowLikelihood(setting, rest));

    private sealed class Both(Likelihood first, Likelihood second) : Likelihood
    {
        public override Real At(in FamilyValues values, in Slopes slopes) => first.At(values, slopes) + second.At(values, slopes);
    }
}
