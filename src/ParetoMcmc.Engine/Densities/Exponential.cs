using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The exponential distribution, with a rate.</summary>
public static class Exponential
{
    /// <summary>The log density.</summary>
    public static Real LogDensity(Real x, Real rate) =>
        Domain.NotPositive(out Real refusal, rate) ? refusal
        : x < 0 ? double.NegativeInfinity
        : Log(rate) - (rate * x);

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real rate) =>
        Domain.Complement(LogSurvival(x, rate));

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real rate) =>
        Domain.NotPositive(out Real refusal, rate) ? refusal
        : x <= 0 ? 0
        : -rate * x;

    /// <summary>The sum of the log densities.</summary>
    public static Real LogDensity(RealVector x, RealVector rate) =>
        Sums.IfFinite(Log(rate) - (rate * x), notNegative: x)
        ?? Sums.OneByOne(LogDensity, x, rate);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector rate) => Sums.OneByOne(LogCdf, x, rate);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector rate) =>
        Sums.IfFinite(-rate * x, notNegative: x, positive: rate)
        ?? Sums.OneByOne(LogSurvival, x, rate);
}
