using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>The distribution closes in on one value. "A narrow distribution" in docs/propriety-and-tails.md derives these rules.</summary>
internal readonly struct NarrowEdge(EdgeSetting setting)
{
    private const double Infinity = double.PositiveInfinity;

    /// <summary>The least scale that a Weibull distribution of very large shape can have.</summary>
    public double LeastSharpScale => Math.Max(setting.Scale!.Lower, setting.Oldest);

    /// <summary>Tied failures can make the likelihood grow without bound, even under proper priors.</summary>
    public string? ImproperByTies(EdgeData data)
    {
        FamilyForm form = setting.Form;
        if (data.Facts.Exact <= 1 || !form.CanNarrow || setting.Scale is not { } scale || setting.HasSpread(data))
        {
            return null;
        }

        PriorEnd sharp = setting.SecondShape?.AtUpper ?? (form.Spread is null ? setting.ShapeRange.High : setting.ShapeRange.Low);
        bool held = sharp.Rate > 0 || sharp.At is > 0 and < Infinity;
        bool endsMeet = setting.Limit is { } limit && !scale.IsFixed && limit.Lower <= scale.Upper;
        return held && !endsMeet
            ? null
            : Invariant($"The posterior is improper, or nearly so: all {data.Facts.Exact} failures have the same value and no unit outlived it, ")
                + "so the likelihood grows without bound as the distribution narrows. If they were rounded, give them as intervals.";
    }

    /// <summary>A lifetime that disagrees with the others ends the likelihood exponentially. Otherwise each failure adds a power.</summary>
    public string? Improper(EdgeData data)
    {
        (PriorRange shape, SampleFacts facts) = (setting.ShapeRange, data.Facts);
        bool ends = setting.Form.HasWeibullLimit ? facts.LongestExposed > 0 : setting.HasSpread(data);
        bool pinned = setting.Scale is { IsFixed: false } scale && facts.LongestExposed >= Math.Min(facts.SmallestUpper, scale.Upper);
        double rise = RiseWithoutSpread(pinned), rate = ends ? double.Epsilon : 0;
        if (data.Pareto is { } pareto)
        {
            rate = ShapeConditionals.LeastExposure(pareto, setting.Parameters.Joint);
        }

        bool narrowsAtZero = setting.Form.Spread is not null;
        if (narrowsAtZero ? ends || shape.HoldsAtZero(-rise) : shape.HoldsAtInfinity(rise, rate))
        {
            return null;
        }

        return setting.Scale is null
            ? EdgeWords.Unproved(shape.Parameter, "the covariates might explain every row exactly")
            : EdgeWords.Improper(shape.Parameter, narrowsAtZero ? "tends to 0" : "grows", "one single lifetime would agree with every row");
    }

    /// <summary>For the shape, when one single lifetime agrees with every row and so nothing ends it exponentially.</summary>
    public string? InfiniteMoment(double order)
    {
        bool narrowsAsShapeGrows = setting.Form.IsParetoType || (setting.Form.IsLogLocationScale && setting.Form.Spread is null);
        if (!setting.IsPlain || !narrowsAsShapeGrows || EdgeSetting.Unbounded(setting.Shape) is not { Rate: 0 } prior
            || setting.Scale!.IsFixed || setting.Parameters.Joint is { Lambda: > 0 })
        {
            return null;
        }

        double least = LeastSharpScale, most = Math.Min(setting.Scale.Upper, setting.Parameters.Problem.Sample.Extremes.SmallestUpper);
        return least <= most && !prior.Integrable(order + RiseWithoutSpread(pinned: least == most))
            ? "one single lifetime would agree with every row, so the shape can be very large"
            : null;
    }

    /// <summary>The exponential rate at which the posterior of a large shape falls; infinite if that is not known.</summary>
    public double LargeShapeRate()
    {
        if (!setting.IsPlain || EdgeSetting.Unbounded(setting.Shape) is not { } prior || setting.Scale is not { } scale)
        {
            return Infinity;
        }

        if (setting.Form.IsParetoType || setting.Form.HasExponentialLimit)
        {
            // The rows cost least at the largest scale, and nothing if the scale can grow with the shape.
            if (scale.Upper == Infinity)
            {
                return scale.AtUpper.Rate == 0 ? prior.Rate : Infinity;
            }

            return prior.Rate + Exposure(setting.Standard(scale.Upper)) + GammaConditional.Coupling(setting.Parameters.Joint, scale.Upper);
        }

        double sharpScale = LeastSharpScale;
        return setting.Family.UpperTail == UpperTail.Exponential && sharpScale <= scale.Upper
            ? prior.Rate + setting.SumOverUnits(row => Math.Max(0, Math.Log(sharpScale / row.Upper)))
            : Infinity;
    }

    /// <summary>
    /// Each exact failure gains a power of the sharpness. Where only one value agrees, the scale must stay near it, which costs one.
    /// </summary>
    private double RiseWithoutSpread(bool pinned) => setting.Parameters.Problem.Sample.UnitsOf(Censoring.Exact) - (pinned ? 1 : 0);

    /// <summary>The cumulative hazard that the units are known to have outlived.</summary>
    private double Exposure(Distribution life)
    {
        double threshold = setting.Threshold;
        return setting.SumOverUnits(row =>
        {
            double entry = Math.Max(row.Entry, threshold);
            return row.Lower <= entry ? 0 : life.LogSurvival(entry) - life.LogSurvival(row.Lower);
        });
    }
}
