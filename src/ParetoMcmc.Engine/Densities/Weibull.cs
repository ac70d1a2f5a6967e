using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The Weibull distribution, with survival exp(-(x / scale)^shape).</summary>
public static class Weibull
{
    private static readonly Law Law = new(nameof(Weibull), "x from 0, and a positive shape and scale", "shape", "scale")
    {
        LogDensity = (x, shape, scale, _) => LogDensity(x, shape, scale),
        LogCdf = (x, shape, scale, _) => LogCdf(x, shape, scale),
        LogSurvival = (x, shape, scale, _) => LogSurvival(x, shape, scale),
        LogDensities = (x, shape, scale, _) => Formula(x, shape, scale),
        LogSurvivals = (x, shape, scale, _) => SurvivalFormula(x, shape, scale),
        Draw = (random, shape, scale, _) => scale * Math.Pow(random.Exponential(), 1 / shape),
    };

    /// <summary>The distribution as a value, to observe, censor, truncate or draw from.</summary>
    public static RealDistribution Of(RealVector shape, RealVector scale) => new(Law, shape, scale);

    /// <summary>The log density.</summary>
    public static Real LogDensity(Real x, Real shape, Real scale)
    {
        if (Domain.NotPositive(out Real refusal, shape, scale))
        {
            return Law.Checked(refusal, x, shape, scale);
        }

        if (x < 0)
        {
            return Law.Checked(double.NegativeInfinity, x, shape, scale);
        }

        return Law.Checked(Log(shape / scale) + Domain.TimesLog(shape - 1, x / scale) - Pow(x / scale, shape), x, shape, scale);
    }

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real shape, Real scale)
    {
        // Far into the left tail the CDF is the cumulative hazard, which may underflow.
        if (x > 0 && shape > 0 && shape * Log(x / scale) is { Value: < -40 } logHazard)
        {
            return logHazard;
        }

        return Domain.Complement(LogSurvival(x, shape, scale));
    }

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real shape, Real scale)
    {
        if (Domain.NotPositive(out Real refusal, shape, scale))
        {
            return Law.Checked(refusal, x, shape, scale);
        }

        if (x <= 0)
        {
            return 0;
        }

        return Law.Checked(-Pow(x / scale, shape), x, shape, scale);
    }

    /// <summary>The sum of the log densities.</summary>
    public static Real LogDensity(RealVector x, RealVector shape, RealVector scale) =>
        Law.Sum(Law.LogDensity, Formula(x, shape, scale), x, shape, scale);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector shape, RealVector scale) => Law.SumOfEach(Law.LogCdf, x, shape, scale);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector shape, RealVector scale) =>
        Law.Sum(Law.LogSurvival, SurvivalFormula(x, shape, scale), x, shape, scale);

    /// <summary>The log density of each element.</summary>
    public static RealVector LogDensities(RealVector x, RealVector shape, RealVector scale) => Of(shape, scale).LogDensities(x);

    private static RealVector Formula(RealVector x, RealVector shape, RealVector scale)
    {
        RealVector logs = Log(x / scale);
        return Log(shape) - Log(scale) + ((shape - 1) * logs) - Exp(shape * logs);
    }

    private static RealVector SurvivalFormula(RealVector x, RealVector shape, RealVector scale) =>
        Domain.Positive(x) && Domain.Positive(shape) ? -Exp(shape * Log(x / scale)) : double.NaN;
}
