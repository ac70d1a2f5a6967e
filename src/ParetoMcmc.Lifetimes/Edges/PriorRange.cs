using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>How a prior behaves at the two ends of a parameter's range. A fixed parameter has two harmless ends.</summary>
internal readonly record struct PriorRange(ModelParameter Parameter, PriorEnd Low, PriorEnd High)
{
    public PriorRange(ModelParameter parameter)
        : this(parameter, parameter.AtLower, parameter.AtUpper)
    {
    }

    /// <summary>
    /// Near 0 the prior's mass goes as the parameter to this power: 0 for Jeffreys' prior, and infinite for a light or bounded one.
    /// </summary>
    public double LowPower => Low switch
    {
        { At: > 0 } or { Rate: > 0 } => double.PositiveInfinity,
        { Rate: < 0 } => double.NegativeInfinity,
        _ => Low.Power + 1,
    };

    /// <summary>The same towards infinity, where a light or bounded prior has -∞.</summary>
    public double HighPower => High switch
    {
        { At: < double.PositiveInfinity } or { Rate: > 0 } => double.NegativeInfinity,
        { Rate: < 0 } => double.PositiveInfinity,
        _ => High.Power + 1,
    };

    public bool IsProper => Low.Integrable() && High.Integrable();

    /// <summary>The range of a parameter whose log is an intercept. A flat prior there is Jeffreys' here.</summary>
    public static PriorRange OfExp(ModelParameter intercept) => new(
        intercept,
        new(0, intercept.AtLower.Integrable() ? double.PositiveInfinity : -1),
        new(double.PositiveInfinity, intercept.AtUpper.Integrable() ? double.NegativeInfinity : -1));

    /// <summary>Whether the prior, times a likelihood that goes as x^power, has finite mass near 0.</summary>
    public bool HoldsAtZero(double power) => Low.At > 0 || Low.Integrable(power);

    /// <summary>Whether the prior, times a likelihood that goes as x^power exp(-rate x), has finite mass towards infinity.</summary>
    public bool HoldsAtInfinity(double power, double rate = 0) =>
        double.IsFinite(High.At) || double.IsNegativeInfinity(power) || High.Integrable(power, rate);
}
