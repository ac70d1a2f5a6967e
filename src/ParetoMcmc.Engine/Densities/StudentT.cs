using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>Student's t distribution.</summary>
public static class StudentT
{
    /// <summary>The log density.</summary>
    public static Real LogDensity(Real x, Real degrees, Real location, Real scale) =>
        Domain.NotPositive(out Real refusal, degrees, scale) ? refusal
        : LogGamma(0.5 * (degrees + 1)) - LogGamma(0.5 * degrees) - (0.5 * Log(Math.PI * degrees)) - Log(scale)
            - (0.5 * (degrees + 1) * Log1p(Square((x - location) / scale) / degrees));

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real degrees, Real location, Real scale) =>
        Domain.NotPositive(out Real refusal, degrees, scale) ? refusal
        : StandardLogCdf((x - location) / scale, degrees);

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real degrees, Real location, Real scale) =>
        Domain.NotPositive(out Real refusal, degrees, scale) ? refusal
        : StandardLogCdf((location - x) / scale, degrees);

    /// <summary>The sum of the log densities.</summary>
    public static Real LogDensity(RealVector x, RealVector degrees, RealVector location, RealVector scale) =>
        Sums.IfFinite(
            LogGamma(0.5 * (degrees + 1)) - LogGamma(0.5 * degrees) - (0.5 * Log(Math.PI * degrees)) - Log(scale)
            - (0.5 * (degrees + 1) * Log1p(Square((x - location) / scale) / degrees)))
        ?? Sums.OneByOne(LogDensity, x, degrees, location, scale);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector degrees, RealVector location, RealVector scale) => Sums.OneByOne(LogCdf, x, degrees, location, scale);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector degrees, RealVector location, RealVector scale) => Sums.OneByOne(LogSurvival, x, degrees, location, scale);

    private static Real StandardLogCdf(Real z, Real degrees)
    {
        // The incomplete beta has an infinite slope at the centre, where the CDF is a straight line to rounding.
        if (Math.Abs(z.Value) < 1e-7)
        {
            return Log(0.5 + (z * Exp(LogDensity(0, degrees, 0, 1))));
        }

        Real ratio = Square(z) / degrees;
        Real logTail = IncompleteIntegrals.LogBetaCdf(0.5 * degrees, 0.5, 1 / (1 + ratio), 1 / (1 + (1 / ratio))) - Special.LogTwo;
        return z < 0 ? logTail : Log1mExp(logTail);
    }
}
