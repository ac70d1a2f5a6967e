using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The gamma distribution, with a shape and a rate.</summary>
public static class Gamma
{
    private static readonly Law Law = new(nameof(Gamma), "x from 0, and a positive shape and rate", "shape", "rate")
    {
        LogDensity = (x, shape, rate, _) => LogDensity(x, shape, rate),
        LogCdf = (x, shape, rate, _) => LogCdf(x, shape, rate),
        LogSurvival = (x, shape, rate, _) => LogSurvival(x, shape, rate),
        LogDensities = (x, shape, rate, _) => Formula(x, shape, rate),
        Draw = (random, shape, rate, _) => random.Gamma(shape, rate),
    };

    /// <summary>The distribution as a value, to observe, censor, truncate or draw from.</summary>
    public static RealDistribution Of(RealVector shape, RealVector rate) => new(Law, shape, rate);

    /// <summary>The log density.</summary>
    public static Real LogDensity(Real x, Real shape, Real rate)
    {
        if (Domain.NotPositive(out Real refusal, shape, rate))
        {
            return Law.Checked(refusal, x, shape, rate);
        }

        if (x < 0)
        {
            return Law.Checked(double.NegativeInfinity, x, shape, rate);
        }

        return Law.Checked((shape * Log(rate)) - LogGamma(shape) + Domain.TimesLog(shape - 1, x) - (rate * x), x, shape, rate);
    }

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real shape, Real rate)
    {
        if (Domain.NotPositive(out Real refusal, shape, rate))
        {
            return Law.Checked(refusal, x, shape, rate);
        }

        if (x <= 0)
        {
            return Law.Checked(double.NegativeInfinity, x, shape, rate);
        }

        return Law.Checked(IncompleteIntegrals.LogGammaCdf(shape, rate * x), x, shape, rate);
    }

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real shape, Real rate)
    {
        if (Domain.NotPositive(out Real refusal, shape, rate))
        {
            return Law.Checked(refusal, x, shape, rate);
        }

        if (x <= 0)
        {
            return 0;
        }

        return Law.Checked(IncompleteIntegrals.LogGammaSurvival(shape, rate * x), x, shape, rate);
    }

    /// <summary>The sum of the log densities.</summary>
    public static Real LogDensity(RealVector x, RealVector shape, RealVector rate) =>
        Law.Sum(Law.LogDensity, Formula(x, shape, rate), x, shape, rate);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector shape, RealVector rate) => Law.SumOfEach(Law.LogCdf, x, shape, rate);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector shape, RealVector rate) => Law.SumOfEach(Law.LogSurvival, x, shape, rate);

    /// <summary>The log density of each element.</summary>
    public static RealVector LogDensities(RealVector x, RealVector shape, RealVector rate) => Of(shape, rate).LogDensities(x);

    private static RealVector Formula(RealVector x, RealVector shape, RealVector rate) =>
        (shape * Log(rate)) - LogGamma(shape) + ((shape - 1) * Log(x)) - (rate * x);
}
