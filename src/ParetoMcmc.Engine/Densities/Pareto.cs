using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The Pareto distribution, with survival (scale / x)^shape above the scale.</summary>
public static class Pareto
{
    /// <summary>The log density.</summary>
    public static Real LogDensity(Real x, Real shape, Real scale) =>
        Domain.NotPositive(out Real refusal, shape, scale) ? refusal
        : x < scale ? double.NegativeInfinity
        : Log(shape) - Log(x) - (shape * Log(x / scale));

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real shape, Real scale) =>
        Domain.Complement(LogSurvival(x, shape, scale));

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real shape, Real scale) =>
        Domain.NotPositive(out Real refusal, shape, scale) ? refusal
        : x <= scale ? 0
        : -shape * Log(x / scale);

    /// <summary>The sum of the log densities.</summary>
    public static Real LogDensity(RealVector x, RealVector shape, RealVector scale) =>
        Sums.IfFinite(Log(shape) - Log(scale) - ((shape + 1) * Log(x / scale)), notNegative: x - scale)
        ?? Sums.OneByOne(LogDensity, x, shape, scale);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector shape, RealVector scale) => Sums.OneByOne(LogCdf, x, shape, scale);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector shape, RealVector scale) =>
        Sums.IfFinite(-shape * (Log(x) - Log(scale)), notNegative: x - scale, positive: shape)
        ?? Sums.OneByOne(LogSurvival, x, shape, scale);
}
