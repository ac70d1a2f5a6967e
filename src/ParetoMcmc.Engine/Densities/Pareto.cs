using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The Pareto distribution, with survival (scale / x)^shape above the scale.</summary>
public static class Pareto
{
    private static readonly Law Law = new(nameof(Pareto), "x from the scale, and a positive shape and scale", "shape", "scale")
    {
        LogDensity = (x, shape, scale, _) => LogDensity(x, shape, scale),
        LogCdf = (x, shape, scale, _) => LogCdf(x, shape, scale),
        LogSurvival = (x, shape, scale, _) => LogSurvival(x, shape, scale),
        LogDensities = (x, shape, scale, _) => Formula(x, shape, scale),
        LogSurvivals = (x, shape, scale, _) => SurvivalFormula(x, shape, scale),
        Draw = (random, shape, scale, _) => scale * Math.Exp(random.Exponential() / shape),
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

        if (x < scale)
        {
            return Law.Checked(double.NegativeInfinity, x, shape, scale);
        }

        return Law.Checked(Log(shape) - Log(x) - (shape * Log(x / scale)), x, shape, scale);
    }

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real shape, Real scale) => Domain.Complement(LogSurvival(x, shape, scale));

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real shape, Real scale)
    {
        if (Domain.NotPositive(out Real refusal, shape, scale))
        {
            return Law.Checked(refusal, x, shape, scale);
        }

        if (x <= scale)
        {
            return 0;
        }

        return Law.Checked(-shape * Log(x / scale), x, shape, scale);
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

    private static RealVector Formula(RealVector x, RealVector shape, RealVector scale) =>
        Domain.NotNegative(x - scale) ? Log(shape) - Log(scale) - ((shape + 1) * Log(x / scale)) : double.NaN;

    private static RealVector SurvivalFormula(RealVector x, RealVector shape, RealVector scale) =>
        Domain.NotNegative(x - scale) && Domain.Positive(shape) ? -shape * (Log(x) - Log(scale)) : double.NaN;
}
