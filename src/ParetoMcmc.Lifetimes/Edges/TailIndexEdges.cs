using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The tail index falls to where a lifetime has no moment, or xi falls until the support ends early.
/// "The tail index" in docs/propriety-and-tails.md derives these rules.
/// </summary>
internal readonly struct TailIndexEdges(EdgeSetting setting)
{
    private const double Infinity = double.PositiveInfinity;

    /// <summary>The least tail index that the posterior allows.</summary>
    public double Least => setting.Family.UpperTail switch
    {
        UpperTail.Power when setting.Form.Shape is null => 1,
        UpperTail.Power when setting.Shape is { } shape => shape.Lower * (setting.SecondShape?.Lower ?? 1),
        UpperTail.GeneralizedPareto when setting.Shape is { Upper: > 0 } xi => 1 / xi.Upper,
        _ => Infinity,
    };

    /// <summary>The least time at which the support can end.</summary>
    public double EarliestEnd => setting switch
    {
        { Limit: { } limit } => limit.Lower,
        { Form.Xi: not null, Shape: { Lower: < 0 } xi, Scale: { IsFixed: false } scale } =>
            Math.Max(setting.Oldest, setting.Threshold - (scale.Lower / xi.Lower)),
        _ => Infinity,
    };

    /// <summary>The xi from which down the ties at the largest value are not integrable; NaN if there are none.</summary>
    public static double WorstXi(SampleFacts facts) =>
        facts.ExactAtLargest > 1 ? -(facts.ExactAtLargest + facts.OthersAtLargest) / (facts.ExactAtLargest - 1.0) : double.NaN;

    /// <summary>A lifetime's moment of order <paramref name="index"/> is infinite from that tail index down, and has a simple pole there.</summary>
    public string? InfiniteMoment(double index, double pole, string effect)
    {
        double least = Least;
        if (least > index || (least == index && !DivergesAtBound(pole)))
        {
            return null;
        }

        if (setting.Form.Xi is not null)
        {
            return Invariant($"{setting.Shape!.Name} can {(least < index ? "exceed" : "reach")} {1 / index:G4}, where {effect}");
        }

        string subject = setting.SecondShape is { } power ? $"{setting.Shape!.Name} * {power.Name}" : $"the {setting.Shape?.Name ?? "tail index"}";
        return Invariant($"{subject} can {(least < index ? "be below" : "reach")} {index:G4}, where {effect}");
    }

    /// <summary>Below xi = -1 the density is infinite at the end of the support, where the largest failures can lie.</summary>
    public string? ImproperByTies(SampleFacts facts)
    {
        if (!setting.IsPlain || !(setting.Shape!.Lower <= WorstXi(facts)) || (setting.Shape.IsFixed && setting.Scale!.IsFixed))
        {
            return null;
        }

        string xi = setting.Shape.Name;
        return Invariant($"The posterior is improper: {facts.ExactAtLargest} failures tie at the largest value, where a density with {xi} below -1 ")
            + $"is infinite. Keep {xi} above that, as in '{xi} ~ normal(0, 1) on (-1, inf)'.";
    }

    /// <summary>
    /// As xi falls, the mass gathers at the end of the support. Each failure costs a power of xi, but for those that can lie there.
    /// </summary>
    public string? ImproperAsXiFalls(EdgeData data)
    {
        (PriorRange xi, PriorRange scale) = (setting.ShapeRange, setting.ScaleRange);
        if (double.IsFinite(xi.Low.At) || double.IsNegativeInfinity(scale.HighPower))
        {
            return null;
        }

        long belowEnd = data.Rows.Occupied.Sum(each => each.Row.Upper <= data.Facts.LargestLower ? each.Row.Count : 0);
        long fall = belowEnd - Math.Min(1, data.Facts.ExactAtLargest);
        return xi.Low.Integrable(scale.HighPower - fall) ? null : EdgeWords.Improper(xi.Parameter, "falls", "too few units failed");
    }

    private bool DivergesAtBound(double pole) => setting switch
    {
        { Shape: null or { IsFixed: true }, SecondShape: null or { IsFixed: true } } => true,
        { SecondShape: not null } => false,
        { Form.Xi: not null } => !setting.Shape!.AtUpper.Integrable(-pole),
        _ => !setting.Shape!.AtLower.Integrable(-pole),
    };
}
