namespace ParetoMcmc.Exact;

/// <summary>The marginals of a univariate Pareto posterior, whichever of its parameters are free.</summary>
internal interface IParetoPosterior
{
    Marginal Survival(double time);

    Marginal Hazard(double time);

    /// <summary>The time at which the cumulative hazard reaches a value.</summary>
    Marginal TimeAt(double hazard);

    Marginal NewUnit();

    /// <summary>A failure among units that are all running at a time no scale exceeds.</summary>
    Marginal Prediction(double time, OrderStatistic failure);
}
