using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>The quantities that are properties of a lifetime distribution, and so plain functions of its parameters.</summary>
internal static class DistributionQuantities
{
    /// <summary>The function that a quantity names; null if it is a prediction, needs the sample, or is unknown.</summary>
    public static Func<Distribution, double>? Of(Quantity quantity) => (quantity.Name, quantity.Arguments) switch
    {
        ("survival", [var time]) => life => life.Survival(time),
        ("hazard", [var time]) => life => life.Hazard(time),
        ("quantile" or "value_at_risk", [var probability]) => life => life.Quantile(probability),
        ("b_life", [var percent]) => life => life.Quantile(percent / 100),
        ("mean_life", _) => life => life.Mean,
        ("conditional_reliability", [var age, var period]) => life => Math.Exp(LogSurvivalBeyond(life, age, period)),
        ("tail_value_at_risk", [var probability]) => life => TailValueAtRisk(life, probability),
        ("limited_expected_value", [var limit]) => life => life.LimitedExpectedValue(limit),
        ("layer_cost", [var from, var to]) => life => life.Layer(from, to),
        _ => null,
    };

    /// <summary>The log probability that a unit of a given age lasts a further period. None does beyond the end of the support.</summary>
    public static double LogSurvivalBeyond(Distribution life, double age, double period) =>
        life.LogSurvival(age + period) is var later and > double.NegativeInfinity ? Math.Min(0, later - life.LogSurvival(age)) : double.NegativeInfinity;

    private static double TailValueAtRisk(Distribution life, double probability) =>
        life.Quantile(probability) is var valueAtRisk and < double.PositiveInfinity ? valueAtRisk + life.MeanExcess(valueAtRisk) : double.PositiveInfinity;
}
