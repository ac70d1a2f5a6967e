namespace ParetoMcmc.Exact;

/// <summary>The cumulative hazard at which the failure of a rank occurs among some units: an order statistic of unit exponentials.</summary>
internal sealed class OrderStatistic(double rank, double units)
{
    private readonly double logConstant = -LogMath.Beta(units - rank + 1, rank);

    /// <summary>The life of a single unit.</summary>
    public static OrderStatistic Single => new(1, 1);

    /// <summary>The units still running just before the failure.</summary>
    public double Running => units - rank + 1;

    public double Centre => Math.Log(LogMath.Log1p(rank / Running));

    public double Spread => 1 / Math.Sqrt(rank);

    /// <summary>The log density of the log of the cumulative hazard.</summary>
    public double LogDensity(double logHazard)
    {
        double hazard = Math.Exp(logHazard);
        return logConstant + logHazard - (Running * hazard) + LogMath.Times(rank - 1, LogMath.LogOneMinusExp(hazard));
    }
}
