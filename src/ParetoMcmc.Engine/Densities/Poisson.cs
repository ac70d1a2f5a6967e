using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The Poisson distribution.</summary>
public static class Poisson
{
    /// <summary>The log probability.</summary>
    public static Real LogDensity(Real x, Real mean) =>
        Domain.Negative(out Real refusal, mean) ? refusal
        : !Domain.IsCount(x) ? double.NegativeInfinity
        : Domain.TimesLog(x, mean) - mean - Special.LogFactorial((long)x.Value);

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real mean) =>
        Domain.Negative(out Real refusal, mean) ? refusal
        : x < 0 ? double.NegativeInfinity
        : IncompleteIntegrals.LogGammaSurvival(Math.Floor(x.Value) + 1, mean);

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real mean) =>
        Domain.Negative(out Real refusal, mean) ? refusal
        : x < 0 ? 0
        : IncompleteIntegrals.LogGammaCdf(Math.Floor(x.Value) + 1, mean);

    /// <summary>The sum of the log probabilities.</summary>
    public static Real LogDensity(RealVector x, RealVector mean) =>
        Sums.IfFinite((x * Log(mean)) - mean - Domain.LogFactorials(x))
        ?? Sums.OneByOne(LogDensity, x, mean);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector mean) => Sums.OneByOne(LogCdf, x, mean);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector mean) => Sums.OneByOne(LogSurvival, x, mean);
}
