using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The Cauchy distribution.</summary>
public static class Cauchy
{
    /// <summary>The log density.</summary>
    public static Real LogDensity(Real x, Real location, Real scale)
    {
        if (Domain.NotPositive(out Real refusal, scale))
        {
            return refusal;
        }

        double z = (x.Value - location.Value) / scale.Value, spread = scale.Value * (1 + (z * z)), slope = 2 * z / spread;
        return Real.WithDerivatives(-Math.Log(Math.PI * spread), x, -slope, location, slope, scale, ((z * z) - 1) / spread);
    }

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real location, Real scale) =>
        Domain.NotPositive(out Real refusal, scale) ? refusal
        : StandardLogCdf((x - location) / scale);

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real location, Real scale) =>
        Domain.NotPositive(out Real refusal, scale) ? refusal
        : StandardLogCdf((location - x) / scale);

    /// <summary>The sum of the log densities.</summary>
    public static Real LogDensity(RealVector x, RealVector location, RealVector scale) =>
        Sums.IfFinite(-Log(Math.PI * scale) - Log1p(Square((x - location) / scale)))
        ?? Sums.OneByOne(LogDensity, x, location, scale);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector location, RealVector scale) => Sums.OneByOne(LogCdf, x, location, scale);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector location, RealVector scale) => Sums.OneByOne(LogSurvival, x, location, scale);

    private static Real StandardLogCdf(Real z) =>
        z < -1 ? Log(Atan(-1 / z) / Math.PI)
        : z > 1 ? Log1p(Atan(-1 / z) / Math.PI)
        : Log(0.5 + (Atan(z) / Math.PI));
}
