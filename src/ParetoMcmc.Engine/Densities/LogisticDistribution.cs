using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The logistic distribution. Its name keeps it apart from the function <see cref="Logistic(Real)"/>.</summary>
public static class LogisticDistribution
{
    private static readonly Law Law = new(nameof(LogisticDistribution), "a positive scale", "location", "scale")
    {
        LogDensity = (x, location, scale, _) => LogDensity(x, location, scale),
        LogCdf = (x, location, scale, _) => LogCdf(x, location, scale),
        LogSurvival = (x, location, scale, _) => LogSurvival(x, location, scale),
        LogDensities = (x, location, scale, _) => Formula(x, location, scale),
        Draw = (random, location, scale, _) => location + (scale * Logit(random.Uniform()).Value),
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

        Real z = (x - location) / scale;
        return Law.Checked(z - (2 * Log1pExp(z)) - Log(scale), x, location, scale);
    }

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real location, Real scale)
    {
        if (Domain.NotPositive(out Real refusal, scale))
        {
            return Law.Checked(refusal, x, location, scale);
        }

        return Law.Checked(LogLogistic((x - location) / scale), x, location, scale);
    }

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real location, Real scale)
    {
        if (Domain.NotPositive(out Real refusal, scale))
        {
            return Law.Checked(refusal, x, location, scale);
        }

        return Law.Checked(LogLogistic((location - x) / scale), x, location, scale);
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

    private static RealVector Formula(RealVector x, RealVector location, RealVector scale)
    {
        RealVector z = (x - location) / scale;
        return z - (2 * Log1pExp(z)) - Log(scale);
    }
}
