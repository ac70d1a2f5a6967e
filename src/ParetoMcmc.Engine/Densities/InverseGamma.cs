using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The distribution whose reciprocal is gamma with the given shape, and with <c>scale</c> as its rate.</summary>
public static class InverseGamma
{
    /// <summary>The log density.</summary>
    public static Real LogDensity(Real x, Real shape, Real scale) =>
        Domain.NotPositive(out Real refusal, shape, scale) ? refusal
        : x <= 0 ? double.NegativeInfinity
        : (shape * Log(scale)) - LogGamma(shape) - ((shape + 1) * Log(x)) - (scale / x);

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real shape, Real scale) =>
        Domain.NotPositive(out Real refusal, shape, scale) ? refusal
        : x <= 0 ? double.NegativeInfinity
        : IncompleteIntegrals.LogGammaSurvival(shape, scale / x);

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real shape, Real scale) =>
        Domain.NotPositive(out Real refusal, shape, scale) ? refusal
        : x <= 0 ? 0
        : IncompleteIntegrals.LogGammaCdf(shape, scale / x);

    /// <summary>The sum of the log densities.</summary>
    public static Real LogDensity(RealVector x, RealVector shape, RealVector scale) =>
        Sums.IfFinite((shape * Log(scale)) - LogGamma(shape) - ((shape + 1) * Log(x)) - (scale / x))
        ?? Sums.OneByOne(LogDensity, x, shape, scale);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector shape, RealVector scale) => Sums.OneByOne(LogCdf, x, shape, scale);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector shape, RealVector scale) => Sums.OneByOne(LogSurvival, x, shape, scale);
}
