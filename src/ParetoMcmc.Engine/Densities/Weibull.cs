using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The Weibull distribution, with survival exp(-(x / scale)^shape).</summary>
public static class Weibull
{
    /// <summary>The log density.</summary>
    public static Real LogDensity(Real x, Real shape, Real scale) =>
        Domain.NotPositive(out Real refusal, shape, scale) ? refusal
        : x < 0 ? double.NegativeInfinity
        : Log(shape / scale) + Domain.TimesLog(shape - 1, x / scale) - Pow(x / scale, shape);

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real shape, Real scale) =>
        // Far into the left tail the CDF is the cumulative hazard, which may underflow.
        x > 0 && shape > 0 && shape * Log(x / scale) is { Value: < -40 } logHazard ? logHazard : Domain.Complement(LogSurvival(x, shape, scale));

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real shape, Real scale) =>
        Domain.NotPositive(out Real refusal, shape, scale) ? refusal
        : x <= 0 ? 0
        : -Pow(x / scale, shape);

    /// <summary>The sum of the log densities.</summary>
    public static Real LogDensity(RealVector x, RealVector shape, RealVector scale)
    {
        RealVector logs = Log(x / scale);
        return Sums.IfFinite(Log(shape) - Log(scale) + ((shape - 1) * logs) - Exp(shape * logs)) ?? Sums.OneByOne(LogDensity, x, shape, scale);
    }

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector shape, RealVector scale) => Sums.OneByOne(LogCdf, x, shape, scale);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector shape, RealVector scale) =>
        Sums.IfFinite(-Exp(shape * Log(x / scale)), positive: x, alsoPositive: shape)
        ?? Sums.OneByOne(LogSurvival, x, shape, scale);
}
