using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Visits each edge of a family that declares its tails and roles. At each the likelihood goes as a known power, and the prior must
/// make its product with a quantity integrable. Each rule on moments is a sufficient condition, so what is declared is true;
/// a heavy tail that no rule covers is left to the Pareto k of the draws.
/// </summary>
internal sealed class DeclaredEdges(Model model, ParameterSet parameters, Family family) : PosteriorEdges
{
    private const double Infinity = double.PositiveInfinity;

    /// <summary>If a moment of any order is infinite, so is this one, and then so is every exponential moment.</summary>
    private const double HighOrder = 1e15;

    private readonly EdgeSetting centre = new(parameters, family, inGroup: false);

    /// <summary>For formulas, of which no rule can know.</summary>
    private SurveyedEdges? survey;

    /// <summary>Why the moment of an order is infinite; null if it is not known to be.</summary>
    private delegate string? Divergence(double order);

    public override IEnumerable<string> Notes => survey?.Notes ?? [];

    public override IEnumerable<string> Warnings => survey?.Warnings ?? [];

    public override void RequireProper(EdgeData? data)
    {
        if (data is not null && Improper(data) is { } fault)
        {
            throw new InputException(fault);
        }
    }

    public override Tails? OfParameter(ModelParameter parameter)
    {
        var limits = new LimitingFamilies(centre);
        var narrow = new NarrowEdge(centre);
        if (parameter == centre.Scale && new ScaleEdges(centre) is { LargeScale: { } large } scale)
        {
            return Describe(order => scale.InfiniteMoment(order) ?? limits.InfiniteTowardExponential(order), () => large.Rate);
        }

        if (EdgeSetting.Unbounded(parameter) is not { } prior)
        {
            return null;
        }

        bool isShape = parameter == centre.Shape;
        if (parameter == centre.Limit || (isShape && ((centre.SpreadsAsShapeGrows && centre.IsPlain) || parameters.Problem.Sample.Units == 0)))
        {
            double fall = isShape ? new WideEdge(centre).FallAtLargeShape() : 0;
            return Describe(order => prior.Integrable(order - fall) ? null : EdgeWords.TooLittle(parameter.Name), () => prior.Rate);
        }

        return isShape ? Describe(order => limits.InfiniteTowardExponential(order) ?? narrow.InfiniteMoment(order), narrow.LargeShapeRate) : null;
    }

    public override Tails? OfQuantity(ModelQuantity quantity)
    {
        EdgeSetting setting = quantity.InGroup ? new(parameters, family, inGroup: true) : centre;
        return quantity.Growth switch
        {
            Growth.OfQuantile(var probability) => OfQuantile(setting, probability),
            Growth.OfMean => OfMean(setting),
            Growth.OfPrediction(var outlasting) => OfPrediction(setting, outlasting),
            Growth.OfHazard(var time) => OfHazard(setting, time),
            _ => (survey ??= new(model, parameters)).OfQuantity(quantity),
        };
    }

    private static Tails OfQuantile(EdgeSetting setting, double probability)
    {
        var scale = new ScaleEdges(setting);
        return Describe(
            order => new WideEdge(setting).InfiniteQuantile(probability, order)
                ?? scale.InfiniteMoment(order)
                ?? (setting.Shape is { Lower: 0, AtLower.Rate: 0 } ? new LimitingFamilies(setting).InfiniteAtHighLimit(order * probability) : null),
            () => scale.LargeScale is { Rate: 0 } ? 0 : Infinity);
    }

    /// <summary>For the mean of the lifetime distribution, or of its tail.</summary>
    private static Tails OfMean(EdgeSetting setting)
    {
        (var scale, var wide, var index) = (new ScaleEdges(setting), new WideEdge(setting), new TailIndexEdges(setting));
        return Describe(
            order => index.InfiniteMoment(1, order, "a lifetime has no mean")
                ?? wide.InfiniteMean(order)
                ?? scale.InfiniteMoment(order)
                ?? new LimitingFamilies(setting).InfiniteAtHighLimit(order * (1 - (setting.Shape?.Lower ?? 1))),
            () => scale.LargeScale is { Rate: 0 } || index.Least == 1 || wide.HasUnboundedSigma ? 0 : Infinity);
    }

    /// <summary>For a lifetime that is large only if this many units all last that long.</summary>
    private static Tails OfPrediction(EdgeSetting setting, long outlasting)
    {
        var scale = new ScaleEdges(setting);
        UpperTail tail = setting.Family.UpperTail;
        bool isSubexponential = tail == UpperTail.Lognormal || (tail == UpperTail.Exponential && setting.Shape?.Lower < 1);
        return Describe(
            order =>
                new TailIndexEdges(setting).InfiniteMoment(order / outlasting, 1, $"the predicted time has no {(order == 1 ? "mean" : "variance")}")
                ?? new WideEdge(setting).InfiniteMean(order * order / outlasting)
                ?? scale.InfiniteMoment(order)
                ?? new LimitingFamilies(setting).InfiniteAtHighLimit(order - (outlasting * (setting.Shape?.Lower ?? Infinity))),
            () => scale.LargeScale is not null || isSubexponential ? 0 : Infinity);
    }

    private static Tails? OfHazard(EdgeSetting setting, double time)
    {
        if (!setting.IsPlain || setting.Shape is null || time < setting.Threshold)
        {
            return null;
        }

        var narrow = new NarrowEdge(setting);
        if (setting.Form.IsParetoType && time >= setting.Scale!.Upper)
        {
            return Describe(_ => null, () => narrow.LargeShapeRate() / setting.Standard(setting.Scale.Upper).Hazard(time));
        }

        if (setting.Family.UpperTail == UpperTail.Exponential)
        {
            double rate = narrow.LargeShapeRate(), growth = Math.Log(time / narrow.LeastSharpScale);
            return Describe(
                order => order * growth > rate ? "the shape can be large, and the hazard then soars beyond the oldest unit" : null, () => Infinity);
        }

        return time > new TailIndexEdges(setting).EarliestEnd ? Describe(_ => "the distribution can end before that time", () => 0) : null;
    }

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

    private string? Improper(EdgeData data)
    {
        (var limits, var narrow, var index) = (new LimitingFamilies(centre), new NarrowEdge(centre), new TailIndexEdges(centre));
        bool hasXi = family.Form.Xi is not null;
        string? fault = limits.ImproperAtBound()
            ?? new StructurePropriety(data.Declared, data.Rows).Fault(centre.ShapeRange)
            ?? limits.ImproperTowardPareto(data)
            ?? (hasXi ? index.ImproperByTies(data.Facts) : narrow.ImproperByTies(data))
            ?? new ScaleEdges(centre).Improper(data.Facts);
        if (fault is not null || data.Declared.Shape is not { IsFixed: false })
        {
            return fault;
        }

        return new WideEdge(centre).Improper(data)
            ?? (hasXi ? index.ImproperAsXiFalls(data) : limits.ImproperTowardWeibull() ?? narrow.Improper(data));
    }
}
