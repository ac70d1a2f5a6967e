using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Finds the posterior moments that are infinite in a univariate model. Each rule is a sufficient condition, so what is
/// declared is true; a heavy tail that no rule covers is left to the Pareto k of the draws.
/// </summary>
internal sealed class PosteriorTails(ParameterSet parameters, Family family, bool inGroup = false)
{
    private const double Infinity = double.PositiveInfinity;

    /// <summary>If a moment of any order is infinite, so is this one, and then so is every exponential moment.</summary>
    private const double HighOrder = 1e15;

    private readonly PosteriorEnds ends = new(parameters, family, inGroup);

    /// <summary>Why the moment of an order is infinite; null if it is not known to be.</summary>
    private delegate string? Divergence(double order);

    private ModelParameter? Shape => ends.Shape;

    /// <summary>The least tail index that the posterior allows.</summary>
    private double LeastTailIndex => Shape is null ? Infinity : family.Name switch
    {
        "pareto" or "lomax" or "log-logistic" => Shape.Lower,
        "burr" => Shape.Lower * ends.Extra!.Lower,
        "gpd" when Shape.Upper > 0 => 1 / Shape.Upper,
        _ => Infinity,
    };

    private bool ScaleIsSubexponential => ends.LargeScale is { Rate: 0 };

    public Tails? OfParameter(ModelParameter parameter)
    {
        if (parameter == ends.Scale && ends.LargeScale is { } scale)
        {
            return Describe(order => LargeScale(order) ?? ExponentialLimit(order), () => scale.Rate);
        }

        if (PosteriorEnds.Unbounded(parameter) is not { } prior)
        {
            return null;
        }

        if (parameter.Name == "limit" || (parameter.Name is "xi" or "sigma" && ends.IsPlain) || (parameter == Shape && parameters.Problem.Sample.Units == 0))
        {
            // A scale that is free on the log axis spreads out with xi or sigma, and gives back one power.
            bool scaleSpreads = ends.Scale is { IsFixed: false, Lower: 0, AtLower: { Power: -1, Rate: 0 } };
            double fall = parameter.Name == "limit" || ends.Failed == 0 ? 0 : scaleSpreads ? ends.Located - 1 : parameter.Name == "xi" ? ends.Failed : ends.Located;
            return Describe(order => prior.Integrable(order - fall) ? null : TooLittle(parameter.Name), () => prior.Rate);
        }

        return parameter == Shape ? Describe(order => ExponentialLimit(order) ?? NarrowShape(order), ends.LargeShapeRate) : null;
    }

    public Tails OfQuantile(double probability) => Describe(
        order => SpreadQuantile(probability, order) ?? LargeScale(order) ?? (Shape is { Lower: 0, AtLower.Rate: 0 } ? LargeLimit(order * probability) : null),
        () => ScaleIsSubexponential ? 0 : Infinity);

    /// <summary>For the mean of the lifetime distribution, or of its tail.</summary>
    public Tails OfExpectation() => Describe(
        order => SmallTailIndex(1, order, "a lifetime has no mean") ?? SpreadMean(order) ?? LargeScale(order) ?? LargeLimit(order * (1 - (Shape?.Lower ?? 1))),
        () => ScaleIsSubexponential || LeastTailIndex == 1 || HasUnboundedSigma() ? 0 : Infinity);

    /// <summary>For a lifetime that is large only if this many units all last that long.</summary>
    public Tails OfPrediction(long outlasting = 1) => Describe(
        order => SmallTailIndex(order / outlasting, 1, $"the predicted time has no {(order == 1 ? "mean" : "variance")}")
            ?? SpreadMean(order * order / outlasting)
            ?? LargeScale(order)
            ?? LargeLimit(order - (outlasting * (Shape?.Lower ?? Infinity))),
        () => ends.LargeScale is not null || family.Name == "lognormal" || (family.Name == "weibull" && Shape?.Lower < 1) ? 0 : Infinity);

    public Tails? OfHazard(double time) => !ends.IsPlain || Shape is null || time < ends.Threshold ? null : family.Name switch
    {
        "pareto" when time >= ends.Scale!.Upper => Describe(_ => null, () => time * ends.LargeShapeRate()),
        "weibull" when ends.LargeShapeRate() is var rate && Math.Log(time / ends.SharpWeibullScale()) is var growth =>
            Describe(order => order * growth > rate ? "the shape can be large, and the hazard then soars beyond the oldest unit" : null, () => Infinity),
        "gpd" or "pareto-upper-limit" when time > EarliestEnd() => Describe(_ => "the distribution can end before that time", () => 0),
        _ => null,
    };

    /// <param name="diverges">The rule for the moments.</param>
    /// <param name="rate">E[exp(c x)] is infinite for c above this. It is asked for only with a LINEX loss, as it may read every row.</param>
    private static Tails Describe(Divergence diverges, Func<double> rate)
    {
        string? mean = diverges(1), variance = mean ?? diverges(2);
        return new()
        {
            InfiniteMean = mean is not null,
            InfiniteVariance = variance is not null,
            Reason = variance,
            LinexExists = constant => constant > 0 || (variance is null && diverges(HighOrder) is null && -constant <= rate()),
        };
    }

    private static string TooLittle(string name) => $"the data and the prior do too little to rule out a very large {name}";

    /// <summary>A lifetime's moment of order <paramref name="index"/> is infinite from that tail index down, and has a simple pole there.</summary>
    private string? SmallTailIndex(double index, double pole, string effect)
    {
        double least = LeastTailIndex;
        bool reached = least < index || (least == index && family.Name switch
        {
            "burr" => Shape!.IsFixed && ends.Extra!.IsFixed,
            "gpd" => Shape!.IsFixed || !Shape.AtUpper.Integrable(-pole),
            _ => Shape!.IsFixed || !Shape.AtLower.Integrable(-pole),
        });
        return !reached ? null
            : family.Name == "gpd" ? Invariant($"xi can {(least < index ? "exceed" : "reach")} {1 / index:G4}, where {effect}")
            : Invariant($"{(family.Name == "burr" ? "shape * power" : "the shape")} can {(least < index ? "be below" : "reach")} {index:G4}, where {effect}");
    }

    /// <summary>The Weibull and lognormal means grow faster than any exponential of the spread.</summary>
    /// <param name="squares">The moment grows as exp(squares * sigma^2 / 2) in the lognormal family.</param>
    private string? SpreadMean(double squares)
    {
        const double Far = 1e9;
        bool diverges = family.Name switch
        {
            "weibull" => PosteriorEnds.SpreadRate(Shape) < Infinity,
            "lognormal" => HasUnboundedSigma() && Shape!.Prior!.LogDensity(Far).Value / (Far * Far) > -0.499_999 * squares,
            _ => false,
        };
        return diverges ? Spreading(Shape!, "the mean life") : null;
    }

    private bool HasUnboundedSigma() => family.Name == "lognormal" && PosteriorEnds.Unbounded(Shape) is not null;

    /// <summary>As the spread w of log time grows, a quantile grows as exp(growth w).</summary>
    private string? SpreadQuantile(double probability, double order)
    {
        // A threshold then cuts off a fixed share: half of a symmetric family, and one unit of a Weibull's cumulative hazard.
        bool cut = ends.Threshold > 0;
        double hazard = -Special.Log1p(-probability), symmetric = cut ? (1 + probability) / 2 : probability;
        double growth = Shape is null ? 0 : family.Name switch
        {
            "pareto" or "lomax" or "gpd" => hazard,
            "burr" => hazard / ends.Extra!.Lower,
            "weibull" => Math.Log(cut ? 1 + hazard : hazard),
            "log-logistic" => Math.Log(symmetric / (1 - symmetric)),
            "lognormal" => MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, symmetric),
            _ => 0,
        };
        string? Outgrows(ModelParameter? spreader, double rate) =>
            rate > 0 && order * rate > PosteriorEnds.SpreadRate(spreader) ? Spreading(spreader!, "the quantile") : null;
        return Outgrows(Shape, growth)
            ?? (family.Name == "burr" && Shape is not null ? Outgrows(ends.Extra, Math.Log(((cut ? 2 : 1) * Math.Exp(hazard / Shape.Lower)) - 1)) : null);
    }

    private static string Spreading(ModelParameter spreader, string what) =>
        $"{(spreader.Name is "xi" or "sigma" ? $"{spreader.Name} can be very large" : $"the {spreader.Name} can be near 0")}, where {what} grows faster than the posterior falls";

    /// <summary>For anything that grows in proportion to the scale.</summary>
    private string? LargeScale(double order)
    {
        // Once log time is spread out, the data no longer tell one scale from another.
        if (family.Name is "weibull" or "log-logistic" or "lognormal" or "burr"
            && PosteriorEnds.SpreadRate(ends.Spreader) < Infinity && ends.ScalePrior is { Rate: 0 } prior && order + prior.Power > -1)
        {
            return Spreading(ends.Spreader!, "the scale");
        }

        return ends.LargeScale?.Integrable(order) == false ? TooLittle("scale") : null;
    }

    private string? ExponentialLimit(double order) =>
        ends.ExponentialLimit?.Integrable(order) == false ? "the shape and the scale can grow together without end, toward an exponential distribution" : null;

    private string? NarrowShape(double order) =>
        ends.NarrowShape()?.Integrable(order) == false ? "one single lifetime would agree with every row, so the shape can be very large" : null;

    /// <summary>The likelihood tends to a constant as an upper limit grows, so its prior alone must hold a power of it.</summary>
    private string? LargeLimit(double power) =>
        family.Name == "pareto-upper-limit" && PosteriorEnds.Unbounded(ends.Extra) is { Rate: 0 } prior && power + prior.Power > -1 ? TooLittle("limit") : null;

    /// <summary>The least time at which the support can end.</summary>
    private double EarliestEnd() =>
        family.Name != "gpd" ? ends.Extra!.Lower
        : Shape!.Lower < 0 && !ends.Scale!.IsFixed ? Math.Max(ends.Oldest(), ends.Threshold - (ends.Scale.Lower / Shape.Lower))
        : Infinity;
}
