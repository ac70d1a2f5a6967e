using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The binomial distribution, with the log odds of a success.</summary>
public static class BinomialLogit
{
    private static readonly Law Law = new(nameof(BinomialLogit), "whole trials, a whole x from 0 to the trials", "trials", "logOdds")
    {
        IsDiscrete = true,
        LogDensity = (x, trials, logOdds, _) => LogDensity(x, trials, logOdds),
        LogCdf = (x, trials, logOdds, _) => LogCdf(x, trials, logOdds),
        LogSurvival = (x, trials, logOdds, _) => LogSurvival(x, trials, logOdds),
        LogDensities = (x, trials, logOdds, _) => Formula(x, trials, logOdds),
        Draw = (random, trials, logOdds, _) => random.Binomial((long)trials, Special.Logistic(logOdds)),
    };

    /// <summary>The distribution as a value, to observe, censor, truncate or draw from.</summary>
    public static RealDistribution Of(RealVector trials, RealVector logOdds) => new(Law, trials, logOdds);

    /// <summary>The log probability.</summary>
    public static Real LogDensity(Real x, Real trials, Real logOdds)
    {
        if (!Domain.IsCount(trials))
        {
            return Law.Checked(double.NaN, x, trials, logOdds);
        }

        if (!Domain.IsCount(x) || x > trials)
        {
            return Law.Checked(double.NegativeInfinity, x, trials, logOdds);
        }

        Real kernel = Domain.Times(x, LogLogistic(logOdds)) + Domain.Times(trials - x, LogLogistic(-logOdds));
        return Law.Checked(Special.LogChoose((long)trials.Value, (long)x.Value) + kernel, x, trials, logOdds);
    }

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real trials, Real logOdds)
    {
        if (!Domain.IsCount(trials))
        {
            return Law.Checked(double.NaN, x, trials, logOdds);
        }

        if (x < 0)
        {
            return Law.Checked(double.NegativeInfinity, x, trials, logOdds);
        }

        double k = Math.Floor(x.Value);
        return Law.Checked(x >= trials ? 0 : IncompleteIntegrals.LogBetaCdfOfLogOdds(trials - k, k + 1, -logOdds), x, trials, logOdds);
    }

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real trials, Real logOdds)
    {
        if (!Domain.IsCount(trials))
        {
            return Law.Checked(double.NaN, x, trials, logOdds);
        }

        if (x < 0)
        {
            return 0;
        }

        double k = Math.Floor(x.Value);
        Real result = x >= trials ? double.NegativeInfinity : IncompleteIntegrals.LogBetaCdfOfLogOdds(k + 1, trials - k, logOdds);
        return Law.Checked(result, x, trials, logOdds);
    }

    /// <summary>The sum of the log probabilities.</summary>
    public static Real LogDensity(RealVector x, RealVector trials, RealVector logOdds) =>
        Law.Sum(Law.LogDensity, Formula(x, trials, logOdds), x, trials, logOdds);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector trials, RealVector logOdds) => Law.SumOfEach(Law.LogCdf, x, trials, logOdds);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector trials, RealVector logOdds) => Law.SumOfEach(Law.LogSurvival, x, trials, logOdds);

    /// <summary>The log probability of each element.</summary>
    public static RealVector LogDensities(RealVector x, RealVector trials, RealVector logOdds) => Of(trials, logOdds).LogDensities(x);

    private static RealVector Formula(RealVector x, RealVector trials, RealVector logOdds)
    {
        RealVector failures = trials - x, logWays = Domain.LogFactorials(trials) - Domain.LogFactorials(x) - Domain.LogFactorials(failures);
        return logWays - (x * Log1pExp(-logOdds)) - (failures * Log1pExp(logOdds));
    }
}
