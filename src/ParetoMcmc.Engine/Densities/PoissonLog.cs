using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The Poisson distribution, with the log of its mean.</summary>
public static class PoissonLog
{
    private static readonly Law Law = new(nameof(PoissonLog), "a whole x from 0", "logMean")
    {
        IsDiscrete = true,
        LogDensity = (x, logMean, _, _) => LogDensity(x, logMean),
        LogCdf = (x, logMean, _, _) => LogCdf(x, logMean),
        LogSurvival = (x, logMean, _, _) => LogSurvival(x, logMean),
        LogDensities = (x, logMean, _, _) => Formula(x, logMean),
        Draw = (random, logMean, _, _) => random.Poisson(Math.Exp(logMean)),
    };

    /// <summary>The distribution as a value, to observe, censor, truncate or draw from.</summary>
    public static RealDistribution Of(RealVector logMean) => new(Law, logMean);

    /// <summary>The log probability.</summary>
    public static Real LogDensity(Real x, Real logMean)
    {
        if (!Domain.IsCount(x))
        {
            return Law.Checked(double.NegativeInfinity, x, logMean);
        }

        if (double.IsPositiveInfinity(logMean.Plain))
        {
            return Law.Checked(double.NegativeInfinity, x, logMean);
        }

        return Law.Checked(Domain.Times(x, logMean) - Exp(logMean) - Special.LogFactorial((long)x.Value), x, logMean);
    }

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real logMean) => Poisson.LogCdf(x, Exp(logMean));

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real logMean)
    {
        // The mean may underflow where the next count holds all of the tail.
        if (logMean < -40 && x >= 0)
        {
            return LogDensity(Math.Floor(x.Value) + 1, logMean);
        }

        return Poisson.LogSurvival(x, Exp(logMean));
    }

    /// <summary>The sum of the log probabilities.</summary>
    public static Real LogDensity(RealVector x, RealVector logMean) => Law.Sum(Law.LogDensity, Formula(x, logMean), x, logMean);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector logMean) => Law.SumOfEach(Law.LogCdf, x, logMean);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector logMean) => Law.SumOfEach(Law.LogSurvival, x, logMean);

    /// <summary>The log probability of each element.</summary>
    public static RealVector LogDensities(RealVector x, RealVector logMean) => Of(logMean).LogDensities(x);

    private static RealVector Formula(RealVector x, RealVector logMean) => (x * logMean) - Exp(logMean) - Domain.LogFactorials(x);
}
