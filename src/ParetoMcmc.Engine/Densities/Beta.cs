using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The beta distribution.</summary>
public static class Beta
{
    /// <summary>The log density.</summary>
    public static Real LogDensity(Real x, Real a, Real b) =>
        Domain.NotPositive(out Real refusal, a, b) ? refusal
        : x < 0 || x > 1 ? double.NegativeInfinity
        : Domain.TimesLog(a - 1, x) + Domain.TimesLogComplement(b - 1, x) - LogBeta(a, b);

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real a, Real b) =>
        Domain.NotPositive(out Real refusal, a, b) ? refusal
        : IncompleteIntegrals.LogBetaCdf(a, b, x, 1 - x);

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real a, Real b) =>
        Domain.NotPositive(out Real refusal, a, b) ? refusal
        : IncompleteIntegrals.LogBetaCdf(b, a, 1 - x, x);

    /// <summary>The sum of the log densities.</summary>
    public static Real LogDensity(RealVector x, RealVector a, RealVector b) =>
        Sums.IfFinite(LogGamma(a + b) - LogGamma(a) - LogGamma(b) + ((a - 1) * Log(x)) + ((b - 1) * Log1p(-x)))
        ?? Sums.OneByOne(LogDensity, x, a, b);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector a, RealVector b) => Sums.OneByOne(LogCdf, x, a, b);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector a, RealVector b) => Sums.OneByOne(LogSurvival, x, a, b);
}
