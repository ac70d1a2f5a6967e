using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The <see cref="NegativeBinomial"/> distribution, with the log of its mean.</summary>
public static class NegativeBinomialLog
{
    private static readonly Law Law = new(nameof(NegativeBinomialLog), "a whole x from 0, and a positive dispersion", "logMean", "dispersion")
    {
        IsDiscrete = true,
        LogDensity = (x, logMean, dispersion, _) => LogDensity(x, logMean, dispersion),
        LogCdf = (x, logMean, dispersion, _) => LogCdf(x, logMean, dispersion),
        LogSurvival = (x, logMean, dispersion, _) => LogSurvival(x, logMean, dispersion),
        LogDensities = (x, logMean, dispersion, _) => Formula(x, logMean, dispersion),
        Draw = (random, logMean, dispersion, _) => random.Poisson(Math.Exp(logMean) * random.Gamma(dispersion, dispersion)),
    };

    /// <summary>The distribution as a value, to observe, censor, truncate or draw from.</summary>
    public static RealDistribution Of(RealVector logMean, RealVector dispersion) => new(Law, logMean, dispersion);

    /// <summary>The log probability.</summary>
    public static Real LogDensity(Real x, Real logMean, Real dispersion)
    {
        if (Domain.NotPositive(out Real refusal, dispersion))
        {
            return Law.Checked(refusal, x, logMean, dispersion);
        }

        if (!Domain.IsCount(x))
        {
            return Law.Checked(double.NegativeInfinity, x, logMean, dispersion);
        }

        if (double.IsPositiveInfinity(logMean.Value))
        {
            return Law.Checked(double.NegativeInfinity, x, logMean, dispersion);
        }

        Real logWays = Elementwise.Apply<Binary.LogRisingRatio>(dispersion, x.Value) - Special.LogFactorial((long)x.Value);
        return Law.Checked(logWays + Domain.Times(x, logMean) - ((x + dispersion) * Log1pExp(logMean - Log(dispersion))), x, logMean, dispersion);
    }

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real logMean, Real dispersion)
    {
        if (Domain.NotPositive(out Real refusal, dispersion))
        {
            return Law.Checked(refusal, x, logMean, dispersion);
        }

        if (x < 0)
        {
            return Law.Checked(double.NegativeInfinity, x, logMean, dispersion);
        }

        Real result = IncompleteIntegrals.LogBetaCdfOfLogOdds(dispersion, Math.Floor(x.Value) + 1, Log(dispersion) - logMean);
        return Law.Checked(result, x, logMean, dispersion);
    }

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real logMean, Real dispersion)
    {
        if (Domain.NotPositive(out Real refusal, dispersion))
        {
            return Law.Checked(refusal, x, logMean, dispersion);
        }

        if (x < 0)
        {
            return 0;
        }

        Real result = IncompleteIntegrals.LogBetaCdfOfLogOdds(Math.Floor(x.Value) + 1, dispersion, logMean - Log(dispersion));
        return Law.Checked(result, x, logMean, dispersion);
    }

    /// <summary>The sum of the log probabilities.</summary>
    public static Real LogDensity(RealVector x, RealVector logMean, RealVector dispersion) =>
        Law.Sum(Law.LogDensity, Formula(x, logMean, dispersion), x, logMean, dispersion);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector logMean, RealVector dispersion) => Law.SumOfEach(Law.LogCdf, x, logMean, dispersion);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector logMean, RealVector dispersion) => Law.SumOfEach(Law.LogSurvival, x, logMean, dispersion);

    /// <summary>The log probability of each element.</summary>
    public static RealVector LogDensities(RealVector x, RealVector logMean, RealVector dispersion) => Of(logMean, dispersion).LogDensities(x);

    internal static RealVector Formula(RealVector x, RealVector logMean, RealVector dispersion)
    {
        RealVector logWays = Elementwise.Apply<Binary.LogRisingRatio>(dispersion, x) - Domain.LogFactorials(x);
        return logWays + (x * logMean) - ((x + dispersion) * Log1pExp(logMean - Log(dispersion)));
    }
}
