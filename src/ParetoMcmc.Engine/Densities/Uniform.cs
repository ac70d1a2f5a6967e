using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The uniform distribution.</summary>
public static class Uniform
{
    /// <summary>The log density.</summary>
    public static Real LogDensity(Real x, Real lower, Real upper) =>
        Domain.NotPositive(out Real refusal, upper - lower) ? refusal
        : x < lower || x > upper ? double.NegativeInfinity
        : -Log(upper - lower);

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real lower, Real upper) =>
        Domain.NotPositive(out Real refusal, upper - lower) ? refusal
        : x <= lower ? double.NegativeInfinity
        : Log((Min(x, upper) - lower) / (upper - lower));

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real lower, Real upper) =>
        LogCdf(-x, -upper, -lower);

    /// <summary>The sum of the log densities.</summary>
    public static Real LogDensity(RealVector x, RealVector lower, RealVector upper) => Sums.OneByOne(LogDensity, x, lower, upper);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector lower, RealVector upper) => Sums.OneByOne(LogCdf, x, lower, upper);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector lower, RealVector upper) => Sums.OneByOne(LogSurvival, x, lower, upper);
}
