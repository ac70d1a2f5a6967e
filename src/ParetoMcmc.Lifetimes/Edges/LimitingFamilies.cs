using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The family tends to another one, so the likelihood levels off and only the prior can fall.
/// "Limits that are other families" in docs/propriety-and-tails.md derives these rules.
/// </summary>
internal readonly struct LimitingFamilies(EdgeSetting setting)
{
    /// <summary>The likelihood is positive at an end that only the prior sets.</summary>
    public string? ImproperAtBound()
    {
        FamilyForm form = setting.Form;
        string?[] positive = [form.NameOf(form.Scale), form.NameOf(form.Power), form.NameOf(form.Spread), form.NameOf(form.Multiple)];
        string[] counted = [RemovalProbability.Name, Exceedances.Rate, Exceedances.Share];
        foreach (ModelParameter parameter in setting.Parameters.All.Where(each => !counted.Contains(each.Name)))
        {
            foreach (PriorEnd end in (ReadOnlySpan<PriorEnd>)[parameter.AtLower, parameter.AtUpper])
            {
                bool natural = double.IsInfinity(end.At) || (end.At == 0 && positive.Contains(parameter.Name));
                if (!natural && !end.Integrable())
                {
                    return EdgeWords.Improper(parameter, Invariant($"tends to {end.At}"), "no data can rule that value out");
                }
            }
        }

        return null;
    }

    public string? ImproperTowardPareto(EdgeData data)
    {
        if (setting.Limit is { } limit && !limit.AtUpper.Integrable())
        {
            return EdgeWords.Improper(limit, "grows", "no data can rule out a high limit");
        }

        if (setting.SecondShape is not { Prior.IsProper: false } power)
        {
            return null;
        }

        bool isHeld = setting.ShapeRange is { Low.At: > 0, IsProper: true } && setting.HasSpread(data)
            && data.Facts.Enclosed > 1 + setting.FlatSlopes;
        return isHeld
            ? null
            : EdgeWords.Unproved(power, $"the {setting.Family.Name} model tends to a Pareto as its power grows and its shape shrinks");
    }

    public string? ImproperTowardWeibull()
    {
        (PriorRange shape, PriorRange scale) = (setting.ShapeRange, setting.ScaleRange);

        // With a power of its own, the scale can follow the shape at any pace.
        bool atAnyPace = setting.SecondShape is not null && scale.HighPower is < 0 and > double.NegativeInfinity;
        if (!setting.Form.HasWeibullLimit || shape.HoldsAtInfinity(atAnyPace ? 0 : scale.HighPower))
        {
            return null;
        }

        return "The posterior is improper: "
            + $"the {setting.Family.Name} model tends to {(setting.Form.HasExponentialLimit ? "an exponential" : "a Weibull")} "
            + $"as its shape and scale grow together, and the priors '{shape.Parameter.Prior!.Source}' and '{scale.Parameter.Prior?.Source}' "
            + "give that limit infinite mass. Give one of them a proper prior with a light tail.";
    }

    /// <summary>For the shape or the scale, as they grow together.</summary>
    public string? InfiniteTowardExponential(double order) =>
        setting.Form.HasExponentialLimit && setting.IsPlain
        && EdgeSetting.Unbounded(setting.Shape) is { Rate: 0 } shape && setting.LargeScalePrior is { Rate: 0 } scale
        && !shape.Integrable(scale.Power + 1 + order)
            ? "the shape and the scale can grow together without end, toward an exponential distribution"
            : null;

    /// <summary>For anything that grows as a power of the upper limit.</summary>
    public string? InfiniteAtHighLimit(double power) =>
        EdgeSetting.Unbounded(setting.Limit) is { Rate: 0 } prior && power + prior.Power > -1 ? EdgeWords.TooLittle(setting.Limit!.Name) : null;
}
