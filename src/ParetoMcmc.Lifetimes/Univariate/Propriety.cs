using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Refuses an improper posterior, which would still yield draws. At each edge of the parameter space the likelihood goes
/// as a known power, and the prior must make the product integrable.
/// </summary>
internal sealed class Propriety(ParameterSet parameters, UnivariateParameters declared, ModelledRows rows, SampleFacts facts, ParetoLikelihood? pareto)
{
    private readonly Family family = declared.Family;

    /// <summary>Units that pull the scale up from 0, with a power-gamma prior's share.</summary>
    private readonly double anchored = facts.ExposedFromZero + (parameters.Joint?.Lambda ?? 0);

    private readonly int flatSlopes = declared.ScaleRegression?.Slopes.Count(slope => slope.Prior is { IsProper: false }) ?? 0;

    /// <summary>Whether the log of a lifetime is a location, the log scale, plus a standard variable times a spread.</summary>
    private bool IsLocationScale => family is WeibullFamily or LogLogisticFamily or LogNormalFamily;

    /// <summary>Whether no single possible lifetime would agree with every row.</summary>
    private bool HasSpread => declared.ScaleRegression is { } regression
        ? facts.LongestExposed > facts.SmallestUpper && facts.Exact > regression.Slopes.Length + 1
        : facts.LongestExposed > Math.Min(facts.SmallestUpper, declared.Scale.Upper) || facts.SmallestUpper < declared.Scale.Lower;

    public void Check()
    {
        PriorRange scale = declared.ScaleLevel is null ? new(declared.Scale) : PriorRange.OfExp(declared.Scale);
        PriorRange shape = declared.Shape is null ? new(declared.Scale, new(1), new(1))
            : declared.ShapeRegression is null ? new(declared.Shape) : PriorRange.OfExp(declared.Shape);
        if (declared.Groups is { Spread.Upper: > 0 } && shape.Low.At > 0)
        {
            // A group's shape can be near 0 whatever bounds their centre has.
            shape = shape with { Low = new(0, double.PositiveInfinity) };
        }

        if ((BoundFault() ?? new StructurePropriety(declared, rows).Fault(shape) ?? ExtraFault(shape) ?? TieFault(shape) ?? ScaleFault(shape, scale) ?? ShapeFault(shape, scale)) is { } fault)
        {
            throw new InputException(fault);
        }
    }

    private static string Improper(ModelParameter parameter, string edge, string cause) =>
        $"The posterior is improper: under the prior '{parameter.Prior?.Source}' it has infinite mass as {parameter.Name} {edge}, because {cause}. Give {parameter.Name} a proper prior, or fix it.";

    public static string Unproved(ModelParameter parameter, string cause) =>
        $"Under the prior '{parameter.Prior!.Source}' the posterior may be improper, because {cause}. Give {parameter.Name} a proper prior, or fix it.";

    /// <summary>The likelihood is positive at an end that only the prior sets.</summary>
    private string? BoundFault()
    {
        foreach (ModelParameter parameter in parameters.All.Where(each => each.Name != RemovalProbability.Name))
        {
            foreach (PriorEnd end in (ReadOnlySpan<PriorEnd>)[parameter.AtLower, parameter.AtUpper])
            {
                bool natural = double.IsInfinity(end.At) || (end.At == 0 && parameter.Name is "shape" or "sigma" or "scale" or "power");
                if (!natural && !end.Integrable())
                {
                    return Improper(parameter, Invariant($"tends to {end.At}"), "no data can rule that value out");
                }
            }
        }

        return null;
    }

    private string? ExtraFault(PriorRange shape) => declared.Extra switch
    {
        { } limit when family is UpperLimitParetoFamily && !limit.AtUpper.Integrable() => Improper(limit, "grows", "no data can rule out a high limit"),
        { Prior.IsProper: false } power when family is BurrFamily && !(shape.Low.At > 0 && shape.IsProper && HasSpread && facts.Enclosed > 1 + flatSlopes) =>
            Unproved(power, "the Burr tends to a Pareto as its power grows and its shape shrinks"),
        _ => null,
    };

    /// <summary>Tied failures can make the likelihood grow without bound, even under proper priors.</summary>
    private string? TieFault(PriorRange shape)
    {
        if (family is GeneralizedParetoFamily)
        {
            double worst = -(facts.ExactAtLargest + facts.OthersAtLargest) / (facts.ExactAtLargest - 1.0);
            return facts.ExactAtLargest > 1 && declared.IsPlain && shape.Low.At <= worst && !(shape.Parameter.IsFixed && declared.Scale.IsFixed)
                ? Invariant($"The posterior is improper: {facts.ExactAtLargest} failures tie at the largest value, where a density with xi below -1 is infinite. Keep xi above that, as in 'xi ~ normal(0, 1) on (-1, inf)'.")
                : null;
        }

        PriorEnd sharp = family is LogNormalFamily ? shape.Low : family is BurrFamily ? declared.Extra!.AtUpper : shape.High;
        bool held = sharp.Rate > 0 || sharp.At is > 0 and < double.PositiveInfinity;
        bool collapses = family is UpperLimitParetoFamily && !declared.Scale.IsFixed && declared.Extra!.Lower <= declared.Scale.Upper;
        return facts.Exact > 1 && family is not (LomaxFamily or ExponentialFamily) && declared.ScaleLevel is null && !HasSpread && (!held || collapses)
            ? Invariant($"The posterior is improper, or nearly so: all {facts.Exact} failures have the same value and no unit outlived it, so the likelihood grows without bound as the distribution narrows. If they were rounded, give them as intervals.")
            : null;
    }

    private string? ScaleFault(PriorRange shape, PriorRange scale)
    {
        // The likelihood goes as scale^low near 0 and as scale^-high far out, at the least favourable shape.
        // An exponent of 0 that no single shape attains still decays, and costs the shape a power instead.
        double power = family is BurrFamily ? declared.Extra!.Lower : 1;
        bool narrow = family is LogNormalFamily ? double.IsFinite(shape.High.At) || double.IsPositiveInfinity(shape.High.Rate) : shape.Low.At > 0;
        bool lightTail = family is WeibullFamily or LogNormalFamily or ExponentialFamily;
        bool decays = lightTail ? facts.LongestExposed > 0 : anchored > 0;
        double low = !decays ? (lightTail ? -(facts.Exact - facts.Zeros) : 0)
            : lightTail ? (narrow ? double.PositiveInfinity : 0)
            : family is GeneralizedParetoFamily ? (shape.High.At > 0 ? anchored / shape.High.At : double.PositiveInfinity)
            : anchored * shape.Low.At * power;
        double lowMargin = scale.LowPower + low - (double.IsPositiveInfinity(low) ? 0 : facts.Zeros);
        if (!(lowMargin > 0 || (lowMargin == 0 && low == 0 && decays)))
        {
            return Improper(scale.Parameter, declared.ScaleLevel is null ? "tends to 0" : "falls",
                facts.Zeros > 0 ? "failures at exactly 0 favour ever smaller scales"
                : decays ? "a widely spread distribution fits the data at any small scale"
                : facts.IsAllTruncated ? "truncation hides the scale"
                : "no unit is known to have lived for any time");
        }

        double high = facts.Failed == 0 ? 0
            : family is LogNormalFamily ? (narrow ? double.PositiveInfinity : 0)
            : facts.Failed * (IsLocationScale ? shape.Low.At : power);
        double highMargin = high - scale.HighPower;
        return highMargin > 0 || (highMargin == 0 && high == 0 && facts.Failed > 0) || (family.StartsAtScale && facts.Failed > 0)
            ? null
            : Improper(scale.Parameter, "grows", facts.Failed == 0 ? "no unit failed" : high == 0 ? "a widely spread distribution fits the data at any large scale" : "too few units failed");
    }

    private string? ShapeFault(PriorRange shape, PriorRange scale)
    {
        if (declared.Shape is not { IsFixed: false } parameter)
        {
            return null;
        }

        // As the distribution spreads out, each failure costs a power of the shape, and each flat location gives one back.
        bool flatBelow = scale.LowPower == 0, flatAbove = scale.HighPower == 0 && IsLocationScale;
        int flat = flatSlopes + (flatBelow || flatAbove ? 1 : 0);
        double widePower = family is UpperLimitParetoFamily ? 0
            : flatBelow && anchored == 0 && IsLocationScale ? (family is LogNormalFamily ? -2 : -1)
            : (flat > 0 || IsLocationScale ? facts.Enclosed : facts.Failed) - flat;
        bool inverted = family is LogNormalFamily or GeneralizedParetoFamily;
        if (!(inverted ? shape.HoldsAtInfinity(-widePower) : shape.HoldsAtZero(widePower)))
        {
            return Improper(parameter, inverted ? "grows" : declared.ShapeRegression is null ? "tends to 0" : "falls",
                family is UpperLimitParetoFamily ? "the distribution then tends to a log-uniform one"
                : widePower < 0 && facts.IsAllTruncated ? "truncated values fit that limit, a Pareto"
                : facts.Failed == 0 ? "no unit failed"
                : "too few failures are known exactly or between two times");
        }

        if (family is GeneralizedParetoFamily)
        {
            return double.IsFinite(shape.Low.At) || double.IsNegativeInfinity(scale.HighPower) || shape.Low.Integrable(scale.HighPower - FailedBelowEnd())
                ? null
                : Improper(parameter, "falls", "too few units failed");
        }

        if (family is LomaxFamily or BurrFamily && !shape.HoldsAtInfinity(family is BurrFamily && scale.HighPower is < 0 and > double.NegativeInfinity ? 0 : scale.HighPower))
        {
            return $"The posterior is improper: the {family.Name} model tends to {(family is LomaxFamily ? "an exponential" : "a Weibull")} as its shape and scale grow together, and "
                + $"the priors '{parameter.Prior!.Source}' and '{scale.Parameter.Prior?.Source}' give that limit infinite mass. Give one of them a proper prior with a light tail.";
        }

        // As it narrows, a lifetime that disagrees with the others ends the likelihood exponentially. Otherwise each failure adds a power.
        bool ends = family is LomaxFamily or BurrFamily ? facts.LongestExposed > 0 : HasSpread;
        double rate = pareto is not null ? ShapeConditionals.LeastExposure(pareto, parameters.Joint) : ends ? double.Epsilon : 0;
        bool pinned = declared.ScaleLevel is null && !declared.Scale.IsFixed && facts.LongestExposed >= Math.Min(facts.SmallestUpper, declared.Scale.Upper);
        double narrowPower = facts.Exact - (pinned ? 1 : 0);
        return (family is LogNormalFamily ? ends || shape.HoldsAtZero(-narrowPower) : shape.HoldsAtInfinity(narrowPower, rate))
            ? null
            : declared.ScaleLevel is not null ? Unproved(parameter, "the covariates might explain every row exactly")
            : Improper(parameter, family is LogNormalFamily ? "tends to 0" : "grows", "one single lifetime would agree with every row");
    }

    /// <summary>As xi falls, the mass gathers at the end of the support. Each failure costs a power of xi, but for those that can lie there.</summary>
    private long FailedBelowEnd() =>
        rows.Occupied.Sum(each => each.Row.Upper <= facts.LargestLower ? each.Row.Count : 0) - Math.Min(1, facts.ExactAtLargest);
}
