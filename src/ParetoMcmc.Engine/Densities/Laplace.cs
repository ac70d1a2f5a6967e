using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The Laplace distribution, also called the double exponential.</summary>
public static class Laplace
{
    private static readonly Law Law = new(nameof(Laplace), "a positive scale", "location", "scale")
    {
        LogDensity = (x, location, scale, _) => LogDensity(x, location, scale),
        LogCdf = (x, location, scale, _) => LogCdf(x, location, scale),
        LogSurvival = (x, location, scale, _) => LogSurvival(x, location, scale),
        LogDensities = (x, location, scale, _) => Formula(x, location, scale),
        Draw = (random, location, scale, _) => location + (scale * (random.Exponential() - random.Exponential())),
    };

    /// <summary>The distribution as a value, to observe, censor, truncate or draw from.</summary>
    public static RealDistribution Of(RealVector location, RealVector scale) => new(Law, location, scale);

    /// <summary>The log density.</summary>
    public static Real LogDensity(Real x, Real location, Real scale)
    {
        if (Domain.NotPositive(out Real refusal, scale))
        {
            return Law.Checked(refusal, x, location, scale);
        }

        return Law.Checked(-Log(2 * scale) - (Abs(x - location) / scale), x, location, scale);
    }

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real location, Real scale)
    {
        if (Domain.NotPositive(out Real refusal, scale))
        {
            return Law.Checked(refusal, x, location, scale);
        }

        return Law.Checked(StandardLogCdf((x - location) / scale), x, location, scale);
    }

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real location, Real scale)
    {
        if (Domain.NotPositive(out Real refusal, scale))
        {
            return Law.Checked(refusal, x, location, scale);
        }

        return Law.Checked(StandardLogCdf((location - x) / scale), x, location, scale);
    }

    /// <summary>The sum of the log densities.</summary>
    public static Real LogDensity(RealVector x, RealVector location, RealVector scale) =>
        Law.Sum(Law.LogDensity, Formula(x, location, scale), x, location, scale);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector location, RealVector scale) => Law.SumOfEach(Law.LogCdf, x, location, scale);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector location, RealVector scale) => Law.SumOfEach(Law.LogSurvival, x, location, scale);

    /// <summary>The log density of each element.</summary>
    public static RealVector LogDensities(RealVector x, RealVector location, RealVector scale) => Of(location, scale).LogDensities(x);

    private static RealVector Formula(RealVector x, RealVector location, RealVector scale) => -Log(2 * scale) - (Abs(x - location) / scale);

    private static Real StandardLogCdf(Real z) => z < 0 ? z - Special.LogTwo : Log1p(-0.5 * Exp(-z));
}
