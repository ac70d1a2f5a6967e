using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>Log time spreads out without end. "A wide distribution" in docs/propriety-and-tails.md derives these rules.</summary>
internal readonly struct WideEdge(EdgeSetting setting)
{
    private const double Infinity = double.PositiveInfinity;

    public bool HasUnboundedSigma => setting.Form.Spread is not null && EdgeSetting.Unbounded(setting.Shape) is not null;

    /// <summary>Each failure costs a power of the spread, and each flat location gives one back.</summary>
    public string? Improper(EdgeData data)
    {
        (PriorRange shape, PriorRange scale, FamilyForm form, SampleFacts facts) = (setting.ShapeRange, setting.ScaleRange, setting.Form, data.Facts);
        bool flatBelow = scale.LowPower == 0, flatAbove = scale.HighPower == 0 && form.IsLogLocationScale;
        int flat = setting.FlatSlopes + (flatBelow || flatAbove ? 1 : 0);
        double fall = (flat > 0 || form.IsLogLocationScale ? facts.Enclosed : facts.Failed) - flat;
        if (form.Limit is not null)
        {
            fall = 0;
        }
        else if (flatBelow && setting.Anchored(facts) == 0 && form.IsLogLocationScale)
        {
            fall = setting.Family.UpperTail == UpperTail.Lognormal ? -2 : -1;
        }

        if (setting.SpreadsAsShapeGrows ? shape.HoldsAtInfinity(-fall) : shape.HoldsAtZero(fall))
        {
            return null;
        }

        string shrinks = data.Declared.ShapeRegression is null ? "tends to 0" : "falls";
        return EdgeWords.Improper(shape.Parameter, setting.SpreadsAsShapeGrows ? "grows" : shrinks, facts switch
        {
            _ when form.Limit is not null => "the distribution then tends to a log-uniform one",
            { IsAllTruncated: true } when fall < 0 => "truncated values fit that limit, a Pareto",
            { Failed: 0 } => "no unit failed",
            _ => "too few failures are known exactly or between two times",
        });
    }

    /// <summary>The likelihood goes as a large xi or sigma to minus this.</summary>
    public double FallAtLargeShape()
    {
        if (setting.Failed == 0)
        {
            return 0;
        }

        // A scale that is free on the log axis spreads out with the shape, and gives back one power.
        if (setting.Scale is { IsFixed: false, Lower: 0, AtLower: { Power: -1, Rate: 0 } })
        {
            return setting.Located - 1;
        }

        return setting.Form.Xi is null ? setting.Located : setting.Failed;
    }

    /// <summary>Under a light tail, the mean grows faster than any exponential of the spread.</summary>
    /// <param name="squares">The moment grows as exp(squares * sigma^2 / 2) under a lognormal tail.</param>
    public string? InfiniteMean(double squares)
    {
        const double Far = 1e9;
        bool diverges = setting.Family.UpperTail switch
        {
            UpperTail.Exponential => setting.SpreadRate(setting.Shape) < Infinity,
            UpperTail.Lognormal => HasUnboundedSigma && setting.Shape!.Prior!.LogDensity(Far).Value / (Far * Far) > -0.499_999 * squares,
            _ => false,
        };
        return diverges ? Spreading(setting.Shape!, "the mean life") : null;
    }

    /// <summary>As the spread w of log time grows, a quantile grows as exp(growth w).</summary>
    public string? InfiniteQuantile(double probability, double order)
    {
        if (setting.Shape is not { } shape || setting.Form.Limit is not null)
        {
            return null;
        }

        double hazard = -Special.Log1p(-probability);
        if (setting.Form.IsLogLocationScale)
        {
            return Outgrows(shape, order * LogStandardQuantile(hazard));
        }

        ModelParameter? power = setting.SecondShape;
        return Outgrows(shape, order * hazard / (power?.Lower ?? 1))
            ?? (power is null ? null : Outgrows(power, order * LogStandardQuantile(hazard / shape.Lower)));
    }

    public string Spreading(ModelParameter spreader, string what)
    {
        string edge = setting.SpreadsAsShapeGrows ? $"{spreader.Name} can be very large" : $"the {spreader.Name} can be near 0";
        return $"{edge}, where {what} grows faster than the posterior falls";
    }

    /// <summary>In the limit any threshold lies at u = 1, and cuts off the share of the standard member below that.</summary>
    private double LogStandardQuantile(double hazard)
    {
        Distribution standard = setting.Standard();
        return Math.Log(standard.InverseLogSurvival((setting.Threshold > 0 ? standard.LogSurvival(1) : 0) - hazard));
    }

    // The median of a symmetric family has a growth of 0, up to rounding.
    private string? Outgrows(ModelParameter spreader, double growth) =>
        growth > 1e-9 && growth > setting.SpreadRate(spreader) ? Spreading(spreader, "the quantile") : null;
}
