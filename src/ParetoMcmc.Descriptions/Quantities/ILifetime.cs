namespace ParetoMcmc.Descriptions;

/// <summary>The distribution of one lifetime or loss, in the user's units.</summary>
internal interface ILifetime
{
    double Mean { get; }

    double Survival(double time);

    /// <summary>The log probability that a unit of a given age lasts a further period. None does beyond the end of the support.</summary>
    double LogSurvivalBeyond(double age, double period);

    /// <summary>0 below the support, and infinite at and beyond its upper end.</summary>
    double Hazard(double time);

    double Quantile(double probability);

    /// <summary>E[min(X, to) - from | X > from]. It is 0 where nothing outlives <paramref name="from"/>, and may be infinite.</summary>
    double MeanExcess(double from, double to = double.PositiveInfinity);

    /// <summary>E[min(X, limit)].</summary>
    double LimitedExpectedValue(double limit);

    /// <summary>The expected part of a loss that lies between two amounts.</summary>
    double Layer(double from, double to);
}
