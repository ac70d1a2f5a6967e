using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The distribution whose log is normal with mean <c>mu</c> and standard deviation <c>sigma</c>.</summary>
public static class LogNormal
{
    /// <summary>The log density.</summary>
    public static Real LogDensity(Real x, Real mu, Real sigma) =>
        Domain.NotPositive(out Real refusal, sigma) ? refusal
        : x <= 0 ? double.NegativeInfinity
        : Normal.LogDensity(Log(x), mu, sigma) - Log(x);

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real mu, Real sigma) =>
        Domain.NotPositive(out Real refusal, sigma) ? refusal
        : x <= 0 ? double.NegativeInfinity
        : Normal.LogCdf(Log(x), mu, sigma);

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real mu, Real sigma) =>
        Domain.NotPositive(out Real refusal, sigma) ? refusal
        : x <= 0 ? 0
        : Normal.LogSurvival(Log(x), mu, sigma);

    /// <summary>The sum of the log densities.</summary>
    public static Real LogDensity(RealVector x, RealVector mu, RealVector sigma)
    {
        RealVector logs = Log(x);
        return Sums.IfFinite((-0.5 * Square((logs - mu) / sigma)) - logs - (Log(sigma) + Special.HalfLogTwoPi)) ?? Sums.OneByOne(LogDensity, x, mu, sigma);
    }

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector mu, RealVector sigma) => Sums.OneByOne(LogCdf, x, mu, sigma);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector mu, RealVector sigma) => Sums.OneByOne(LogSurvival, x, mu, sigma);
}
