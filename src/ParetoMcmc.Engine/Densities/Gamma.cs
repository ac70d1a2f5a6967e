using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The gamma distribution, with a shape and a rate.</summary>
public static class Gamma
{
    /// <summary>The log density.</summary>
    public static Real LogDensity(Real x, Real shape, Real rate) =>
        Domain.NotPositive(out Real refusal, shape, rate) ? refusal
        : x < 0 ? double.NegativeInfinity
        : (shape * Log(rate)) - LogGamma(shape) + Domain.TimesLog(shape - 1, x) - (rate * x);

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real shape, Real rate) =>
        Domain.NotPositive(out Real refusal, shape, rate) ? refusal
        : x <= 0 ? double.NegativeInfinity
        : IncompleteIntegrals.LogGammaCdf(shape, rate * x);

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real shape, Real rate) =>
        Domain.NotPositive(out Real refusal, shape, rate) ? refusal
        : x <= 0 ? 0
        : IncompleteIntegrals.LogGammaSurvival(shape, rate * x);

    /// <summary>The sum of the log densities.</summary>
    public static Real LogDensity(RealVector x, RealVector shape, RealVector rate) =>
        Sums.IfFinite((shape * Log(rate)) - LogGamma(shape) + ((shape - 1) * Log(x)) - (rate * x))
        ?? Sums.OneByOne(LogDensity, x, shape, rate);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector shape, RealVector rate) => Sums.OneByOne(LogCdf, x, shape, rate);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector shape, RealVector rate) => Sums.OneByOne(LogSurvival, x, shape, rate);
}
