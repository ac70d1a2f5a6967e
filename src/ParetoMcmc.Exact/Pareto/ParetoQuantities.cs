using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Exact;

/// <summary>The quantities of a univariate Pareto posterior, by name. Null stands for no closed form.</summary>
internal static class ParetoQuantities
{
    /// <summary>The quantities that concern the lifetime distribution alone.</summary>
    public static Marginal? OfNewUnits(IParetoPosterior pareto, Quantity quantity) => (quantity.Name, quantity.Arguments) switch
    {
        ("survival", [0]) => Marginal.Certain(1),
        ("survival", [> 0 and var time]) => pareto.Survival(time),
        ("hazard", [> 0 and var time]) => pareto.Hazard(time),
        ("quantile" or "value_at_risk", [> 0 and < 1 and var share]) => pareto.TimeAt(-LogMath.Log1p(-share)),
        ("b_life", [> 0 and < 100 and var percent]) => pareto.TimeAt(-LogMath.Log1p(-percent / 100)),
        ("new_unit", []) => pareto.NewUnit(),
        _ => null,
    };

    /// <summary>Predictions of the units still running at the end of the test.</summary>
    public static Marginal? OfSurvivors(IParetoPosterior pareto, Quantity quantity, SampleTotals totals, bool progressive)
    {
        // Only a progressive test says that units censored before its end have left it, and so take no later rank.
        bool ranksKnown = progressive || totals.LastCensored == totals.Censored;
        long failed = totals.Failed + totals.Early;
        return totals.Censored == 0 || totals.LastCensoring < totals.LastFailure ? null : (quantity.Name, quantity.Arguments) switch
        {
            ("survivor", []) => pareto.Prediction(totals.LastCensoring, OrderStatistic.Single),
            ("failure", [var rank]) when ranksKnown && rank > failed && rank <= failed + totals.LastCensored =>
                pareto.Prediction(totals.LastCensoring, new OrderStatistic(rank - failed, totals.LastCensored)),
            _ => null,
        };
    }
}
