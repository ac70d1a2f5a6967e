using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>One trial, with the log odds of outcome 1.</summary>
public static class BernoulliLogit
{
    private static readonly Law Law = new(nameof(BernoulliLogit), "an x of 0 or 1", "logOdds")
    {
        IsDiscrete = true,
        LogDensity = (x, logOdds, _, _) => LogDensity(x, logOdds),
        LogCdf = (x, logOdds, _, _) => LogCdf(x, logOdds),
        LogSurvival = (x, logOdds, _, _) => LogSurvival(x, logOdds),
        LogDensities = (x, logOdds, _, _) => Formula(x, logOdds),
        SumOfLogDensities = (x, logOdds, _, _) => LogDensity(x, logOdds),
        Draw = (random, logOdds, _, _) => random.Bernoulli(Special.Logistic(logOdds)) ? 1 : 0,
    };

    /// <summary>The distribution as a value, to observe, censor, truncate or draw from.</summary>
    public static RealDistribution Of(RealVector logOdds) => new(Law, logOdds);

    /// <summary>The log probability.</summary>
    public static Real LogDensity(Real x, Real logOdds)
    {
        if (x.Value is not (0 or 1))
        {
            return Law.Checked(double.NegativeInfinity, x, logOdds);
        }

        return Law.Checked(LogLogistic(x.Value == 1 ? logOdds : -logOdds), x, logOdds);
    }

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real logOdds) => BinomialLogit.LogCdf(x, 1, logOdds);

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real logOdds) => BinomialLogit.LogSurvival(x, 1, logOdds);

    /// <summary>The sum of the log probabilities.</summary>
    public static Real LogDensity(RealVector x, RealVector logOdds) =>
        BernoulliLogitSum.Of(x, logOdds) is var sum && double.IsFinite(sum.Value) ? sum : Law.Sum(Law.LogDensity, Formula(x, logOdds), x, logOdds);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector logOdds) => Law.SumOfEach(Law.LogCdf, x, logOdds);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector logOdds) => Law.SumOfEach(Law.LogSurvival, x, logOdds);

    /// <summary>The log probability of each element.</summary>
    public static RealVector LogDensities(RealVector x, RealVector logOdds) => Of(logOdds).LogDensities(x);

    private static RealVector Formula(RealVector x, RealVector logOdds) => -Log1pExp(BinomialTerms.SignsOfFailure(x) * logOdds);
}
