using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The Lomax distribution (Pareto II), with survival (1 + x / scale)^-shape.</summary>
public static class Lomax
{
    /// <summary>The log density.</summary>
    public static Real LogDensity(Real x, Real shape, Real scale) =>
        Domain.NotPositive(out Real refusal, shape, scale) ? refusal
        : x < 0 ? double.NegativeInfinity
        : Log(shape) - Log(scale) - ((shape + 1) * Log1p(x / scale));

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real shape, Real scale) =>
        Domain.Complement(LogSurvival(x, shape, scale));

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real shape, Real scale) =>
        Domain.NotPositive(out Real refusal, shape, scale) ? refusal
        : x <= 0 ? 0
        : -shape * Log1p(x / scale);

    /// <summary>The sum of the log densities.</summary>
    public static Real LogDensity(RealVector x, RealVector shape, RealVector scale) =>
        Sums.IfFinite(Log(shape) - Log(scale) - ((shape + 1) * Log1p(x / scale)), notNegative: x)
        ?? Sums.OneByOne(LogDensity, x, shape, scale);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector shape, RealVector scale) => Sums.OneByOne(LogCdf, x, shape, scale);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector shape, RealVector scale) =>
        Sums.IfFinite(-shape * Log1p(x / scale), notNegative: x, positive: shape, alsoPositive: scale)
        ?? Sums.OneByOne(LogSurvival, x, shape, scale);
}
