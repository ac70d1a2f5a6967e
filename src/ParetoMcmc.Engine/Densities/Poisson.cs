using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The Poisson distribution.</summary>
public static class Poisson
{
    private static readonly Law Law = new(nameof(Poisson), "a whole x from 0, and a mean from 0", "mean")
    {
        IsDiscrete = true,
        LogDensity = (x, mean, _, _) => LogDensity(x, mean),
        LogCdf = (x, mean, _, _) => LogCdf(x, mean),
        LogSurvival = (x, mean, _, _) => LogSurvival(x, mean),
        LogDensities = (x, mean, _, _) => Formula(x, mean),
        Draw = (random, mean, _, _) => random.Poisson(mean),
    };

    /// <summary>The distribution as a value, to observe, censor, truncate or draw from.</summary>
    public static RealDistribution Of(RealVector mean) => new(Law, mean);

    /// <summary>The log probability.</summary>
    public static Real LogDensity(Real x, Real mean)
    {
        if (Domain.Negative(out Real refusal, mean))
        {
            return Law.Checked(refusal, x, mean);
        }

        if (!Domain.IsCount(x))
        {
            return Law.Checked(double.NegativeInfinity, x, mean);
        }

        return Law.Checked(Domain.TimesLog(x, mean) - mean - Special.LogFactorial((long)x.Value), x, mean);
    }

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real mean)
    {
        if (Domain.Negative(out Real refusal, mean))
        {
            return Law.Checked(refusal, x, mean);
        }

        if (x < 0)
        {
            return Law.Checked(double.NegativeInfinity, x, mean);
        }

        return Law.Checked(IncompleteIntegrals.LogGammaSurvival(Math.Floor(x.Value) + 1, mean), x, mean);
    }

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real mean)
    {
        if (Domain.Negative(out Real refusal, mean))
        {
            return Law.Checked(refusal, x, mean);
        }

        if (x < 0)
        {
            return 0;
        }

        return Law.Checked(IncompleteIntegrals.LogGammaCdf(Math.Floor(x.Value) + 1, mean), x, mean);
    }

    /// <summary>The sum of the log probabilities.</summary>
    public static Real LogDensity(RealVector x, RealVector mean) => Law.Sum(Law.LogDensity, Formula(x, mean), x, mean);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector mean) => Law.SumOfEach(Law.LogCdf, x, mean);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector mean) => Law.SumOfEach(Law.LogSurvival, x, mean);

    /// <summary>The log probability of each element.</summary>
    public static RealVector LogDensities(RealVector x, RealVector mean) => Of(mean).LogDensities(x);

    private static RealVector Formula(RealVector x, RealVector mean) => (x * Log(mean)) - mean - Domain.LogFactorials(x);
}
