using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The log-likelihood of some rows, with every constant but the design's combinatorial one. The family's functions define it;
/// this is only a way to add them up, and it is checked against them when a model is built. The ready-made ones find the
/// parameters by their roles, with u = (x / scale)^power, and add row by row whatever they cannot vectorise.
/// </summary>
public abstract class Likelihood
{
    /// <summary>Roughly how many nanoseconds an evaluation takes, which only ranks ways to the same sum; NaN if unknown.</summary>
    internal virtual double Cost => double.NaN;

    /// <summary>Whether <see cref="InLanes"/> is any faster than taking the points in turn.</summary>
    internal virtual bool HasLanes => false;

    /// <summary>The likelihood of two sets of rows together.</summary>
    public static Likelihood operator +(Likelihood first, Likelihood second) => new Both(first, second);

    /// <summary>For any family and any rows: one call of the family for each distinct row.</summary>
    public static Likelihood RowByRow(LikelihoodRows rows) => new RowByRowLikelihood(rows);

    /// <summary>For the survival function exp(-u), as of the Weibull and the exponential.</summary>
    public static Likelihood ExtremeValue(LikelihoodRows rows) => OfLaw(rows, StandardLaw.ExtremeValue, HasNoPower(rows));

    /// <summary>For the survival function (1 + u)^-multiple, as of the Lomax, the log-logistic and the Burr.</summary>
    public static Likelihood Logistic(LikelihoodRows rows) =>
        OfLaw(rows, StandardLaw.Logistic, HasNoPower(rows) && rows.Setting.Family.Form.Multiple is not null);

    /// <summary>For the lognormal.</summary>
    public static Likelihood Normal(LikelihoodRows rows) => OfLaw(Having(rows, form => form.Spread), StandardLaw.Normal, isExcess: false);

    /// <summary>For the generalized Pareto.</summary>
    public static Likelihood GeneralizedPareto(LikelihoodRows rows) =>
        OfLaw(Having(rows, form => form.Xi), StandardLaw.GeneralizedPareto, HasNoPower(rows));

    /// <summary>For the survival function (scale / x)^multiple, cut off at the limit if there is one. It also brings Gibbs steps.</summary>
    public static Likelihood Pareto(LikelihoodRows rows) =>
        (Having(rows, form => form.Scale + form.Multiple).Setting.Family.Form.Limit, rows.HasCovariates) switch
        {
            (null, false) => new ParetoLikelihood(rows),
            (null, true) => Split(rows, IsPoint, bulk => new ParetoRegressionLikelihood(bulk)),
            (_, false) => SplitFailures(rows, bulk => new UpperLimitLikelihood(bulk)),
            _ => RowByRow(rows),
        };

    /// <summary>The log-likelihood. At values so absurd that its terms overflow, it may be NaN or +∞.</summary>
    /// <param name="values">The parameters at the covariates' means. Its columns are not set.</param>
    /// <param name="slopes">The effects of the covariates.</param>
    public abstract Real At(FamilyValues values, in Slopes slopes);

    /// <summary>The log-likelihood at points that fill whole vectors; NaN where <see cref="At"/> must be asked.</summary>
    /// <param name="points">Room for <see cref="LaneFunction.MostPoints"/> of each of the family's cells, and then of each slope.</param>
    /// <param name="cells">How many cells there are.</param>
    /// <param name="values">The results.</param>
    internal virtual void InLanes(ReadOnlySpan<double> points, int cells, Span<double> values)
    {
        Span<Real> own = stackalloc Real[cells];
        const int Room = LaneFunction.MostPoints;
        double[] slopes = points.Length > cells * Room ? new double[(points.Length / Room) - cells] : [];
        for (int lane = 0; lane < values.Length; lane++)
        {
            for (int i = 0; i < cells; i++)
            {
                own[i] = points[(i * Room) + lane];
            }

            for (int i = 0; i < slopes.Length; i++)
            {
                slopes[i] = points[((cells + i) * Room) + lane];
            }

            values[lane] = At(new(own), slopes.Length == 0 ? default : new Slopes(slopes, default)).Value;
        }
    }

    private static LikelihoodRows Having(LikelihoodRows rows, Func<FamilyForm, int?> roles) => roles(rows.Setting.Family.Form) is not null
        ? rows
        : throw new InputException(
            $"The family {rows.Setting.Family.Name} uses a ready-made likelihood, but does not declare the roles that it needs.");

    private static bool HasNoPower(LikelihoodRows rows) => rows.Setting.Family.Form is { Power: null, Spread: null };

    private static bool IsPoint(Observation row) => row.Kind is Censoring.Exact or Censoring.Right;

    private static Likelihood OfLaw(LikelihoodRows rows, StandardLaw law, bool isExcess)
    {
        static bool IsSingle(Observation row) => IsPoint(row) && row.Count == 1;
        if (Having(rows, form => form.Scale).HasCovariates || !isExcess || !rows.Any(IsSingle))
        {
            return StandardSums.Of(rows, law);
        }

        var singles = new ExcessLikelihood(rows.Where(IsSingle));
        return rows.All(IsSingle) ? singles : singles + StandardSums.Of(rows.Where(row => !IsSingle(row)), law);
    }

    private static Likelihood Split(LikelihoodRows rows, Func<Observation, bool> isBulk, Func<LikelihoodRows, Likelihood> fast) =>
        Join(rows.Where(isBulk), rows.Where(row => !isBulk(row)), fast);

    /// <summary>For a fast path that knows only untruncated failures. Their entries go row by row, where equal ones merge.</summary>
    private static Likelihood SplitFailures(LikelihoodRows rows, Func<LikelihoodRows, Likelihood> fast)
    {
        IEnumerable<PlacedRow> failures = rows.Placed
            .Where(each => each.Row.Kind == Censoring.Exact)
            .Select(each => each with { Row = each.Row with { Entry = 0 } });
        IEnumerable<PlacedRow> rest = rows.Placed
            .Where(each => each.Row.Kind != Censoring.Exact || each.Row.Entry > 0)
            .Select(each => each.Row.Kind == Censoring.Exact ? each with { Row = Observation.Outlived(each.Row.Entry, -each.Row.Count) } : each);
        return Join(new(rows.Setting, failures), new(rows.Setting, rest), fast);
    }

    private static Likelihood Join(LikelihoodRows bulk, LikelihoodRows rest, Func<LikelihoodRows, Likelihood> fast)
    {
        if (!bulk.Placed.Any())
        {
            return RowByRow(rest);
        }

        return rest.Placed.Any() ? fast(bulk) + RowByRow(rest) : fast(bulk);
    }

    private sealed class Both(Likelihood first, Likelihood second) : Likelihood
    {
        internal override double Cost => first.Cost + second.Cost;

        internal override bool HasLanes => first.HasLanes || second.HasLanes;

        public override Real At(FamilyValues values, in Slopes slopes)
        {
            Real part = first.At(values, slopes), sum = part + second.At(values, slopes);
            return RowSum.LeavesOnlyRounding(part.Value, sum.Value) ? double.NaN : sum;
        }

        internal override void InLanes(ReadOnlySpan<double> points, int cells, Span<double> values)
        {
            Span<double> more = stackalloc double[values.Length];
            first.InLanes(points, cells, values);
            second.InLanes(points, cells, more);
            for (int lane = 0; lane < values.Length; lane++)
            {
                double sum = values[lane] + more[lane];
                values[lane] = RowSum.LeavesOnlyRounding(more[lane], sum) ? double.NaN : sum;
            }
        }
    }
}
