using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The exponential distribution, with a rate.</summary>
public static class Exponential
{
    private static readonly Law Law = new(nameof(Exponential), "x from 0, and a positive rate", "rate")
    {
        LogDensity = (x, rate, _, _) => LogDensity(x, rate),
        LogCdf = (x, rate, _, _) => LogCdf(x, rate),
        LogSurvival = (x, rate, _, _) => LogSurvival(x, rate),
        LogDensities = (x, rate, _, _) => Formula(x, rate),
        LogSurvivals = (x, rate, _, _) => SurvivalFormula(x, rate),
        Draw = (random, rate, _, _) => random.Exponential() / rate,
    };

    /// <summary>The distribution as a value, to observe, censor, truncate or draw from.</summary>
    public static RealDistribution Of(RealVector rate) => new(Law, rate);

    /// <summary>The log density.</summary>
    public static Real LogDensity(Real x, Real rate)
    {
        if (Domain.NotPositive(out Real refusal, rate))
        {
            return Law.Checked(refusal, x, rate);
        }

        if (x < 0)
        {
            return Law.Checked(double.NegativeInfinity, x, rate);
        }

        return Law.Checked(Log(rate) - (rate * x), x, rate);
    }

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real rate) => Domain.Complement(LogSurvival(x, rate));

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real rate)
    {
        if (Domain.NotPositive(out Real refusal, rate))
        {
            return Law.Checked(refusal, x, rate);
        }

        if (x <= 0)
        {
            return 0;
        }

        return Law.Checked(-rate * x, x, rate);
    }

    /// <summary>The sum of the log densities.</summary>
    public static Real LogDensity(RealVector x, RealVector rate) => Law.Sum(Law.LogDensity, Formula(x, rate), x, rate);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector rate) => Law.SumOfEach(Law.LogCdf, x, rate);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector rate) => Law.Sum(Law.LogSurvival, SurvivalFormula(x, rate), x, rate);

    /// <summary>The log density of each element.</summary>
    public static RealVector LogDensities(RealVector x, RealVector rate) => Of(rate).LogDensities(x);

    private static RealVector Formula(RealVector x, RealVector rate) => Domain.NotNegative(x) ? Log(rate) - (rate * x) : double.NaN;

    private static RealVector SurvivalFormula(RealVector x, RealVector rate) =>
        Domain.NotNegative(x) && Domain.Positive(rate) ? -rate * x : double.NaN;
}
