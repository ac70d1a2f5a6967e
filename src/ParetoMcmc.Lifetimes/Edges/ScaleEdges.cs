using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>The scale tends to 0 or to infinity. "The scale" in docs/propriety-and-tails.md derives these rules.</summary>
internal readonly struct ScaleEdges(EdgeSetting setting)
{
    private const double Infinity = double.PositiveInfinity;

    /// <summary>The posterior of the scale at infinity, with the other parameters held; null if it cannot get there.</summary>
    public PriorEnd? LargeScale
    {
        get
        {
            // A free power stays strictly above its bound.
            double power = setting.Form.Power is null ? 1 : setting.Spreader!.Fixed ?? setting.Spreader.Lower + 1e-12;
            return setting.LargeScalePrior?.Times(-FallAtLargeScale(power, hasBoundedSpread: true));
        }
    }

    /// <summary>Whether no row's distribution can spread out without end.</summary>
    private bool HasBoundedSpread => setting.Form.Spread is null
        ? setting.LeastPower > 0
        : setting.ShapeRange.High is var widest && (double.IsFinite(widest.At) || double.IsPositiveInfinity(widest.Rate));

    public string? Improper(SampleFacts facts) => AtSmallScale(facts) ?? AtLargeScale();

    /// <summary>For anything that grows in proportion to the scale.</summary>
    public string? InfiniteMoment(double order)
    {
        // Once log time is spread out, the data no longer tell one scale from another.
        if ((setting.Form.Power ?? setting.Form.Spread) is not null && setting.SpreadRate(setting.Spreader) < Infinity
            && setting.LargeScalePrior is { Rate: 0 } prior && order + prior.Power > -1)
        {
            return new WideEdge(setting).Spreading(setting.Spreader!, "the scale");
        }

        return LargeScale?.Integrable(order) == false ? EdgeWords.TooLittle("scale") : null;
    }

    /// <summary>The likelihood goes as the scale to minus this.</summary>
    private double FallAtLargeScale(double power, bool hasBoundedSpread)
    {
        if (setting.Failed == 0)
        {
            return 0;
        }

        if (setting.Family.LowerTail == LowerTail.Lognormal)
        {
            return hasBoundedSpread ? Infinity : 0;
        }

        return setting.Failed * power;
    }

    // An exponent of 0 that no single shape attains still decays, and costs the shape a power instead.
    private string? AtLargeScale()
    {
        PriorRange scale = setting.ScaleRange;
        double fall = FallAtLargeScale(setting.LeastPower, HasBoundedSpread), margin = fall - scale.HighPower;
        if (margin > 0 || (setting.Failed > 0 && ((margin == 0 && fall == 0) || setting.Form.StartsAtScale)))
        {
            return null;
        }

        return EdgeWords.Improper(scale.Parameter, "grows", (setting.Failed, fall) switch
        {
            (0, _) => "no unit failed",
            (_, 0) => "a widely spread distribution fits the data at any large scale",
            _ => "too few units failed",
        });
    }

    private string? AtSmallScale(SampleFacts facts)
    {
        PriorRange scale = setting.ScaleRange;
        bool hasLightTail = setting.Form.HasLightTail;
        bool decays = hasLightTail ? facts.LongestExposed > 0 : setting.Anchored(facts) > 0;

        // The likelihood goes as the scale to this, at the least favourable shape.
        double rise = (hasLightTail, decays) switch
        {
            (true, true) => HasBoundedSpread ? Infinity : 0,
            (true, false) => -(facts.Exact - facts.Zeros),
            (false, true) => setting.Anchored(facts) * LeastTailIndex(),
            _ => 0,
        };
        double margin = scale.LowPower + rise - (double.IsPositiveInfinity(rise) ? 0 : facts.Zeros);
        if (margin > 0 || (margin == 0 && rise == 0 && decays))
        {
            return null;
        }

        return EdgeWords.Improper(scale.Parameter, setting.Scale is null ? "falls" : "tends to 0", facts switch
        {
            { Zeros: > 0 } => "failures at exactly 0 favour ever smaller scales",
            _ when decays => "a widely spread distribution fits the data at any small scale",
            { IsAllTruncated: true } => "truncation hides the scale",
            _ => "no unit is known to have lived for any time",
        });
    }

    private double LeastTailIndex()
    {
        if (setting.Form.Xi is null)
        {
            return setting.LeastMultiple * setting.LeastPower;
        }

        return setting.ShapeRange.High.At is > 0 and var xi ? 1 / xi : Infinity;
    }
}
