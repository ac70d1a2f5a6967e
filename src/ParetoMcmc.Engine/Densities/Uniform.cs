using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The uniform distribution.</summary>
public static class Uniform
{
    private static readonly Law Law = new(nameof(Uniform), "x from the lower bound to the upper", "lower", "upper")
    {
        LogDensity = (x, lower, upper, _) => LogDensity(x, lower, upper),
        LogCdf = (x, lower, upper, _) => LogCdf(x, lower, upper),
        LogSurvival = (x, lower, upper, _) => LogSurvival(x, lower, upper),
        Draw = (random, lower, upper, _) => random.Uniform(lower, upper),
    };

    /// <summary>The distribution as a value, to observe, censor, truncate or draw from.</summary>
    public static RealDistribution Of(RealVector lower, RealVector upper) => new(Law, lower, upper);

    /// <summary>The log density.</summary>
    public static Real LogDensity(Real x, Real lower, Real upper)
    {
        if (Domain.NotPositive(out Real refusal, upper - lower))
        {
            return Law.Checked(refusal, x, lower, upper);
        }

        return Law.Checked(x >= lower && x <= upper ? -Log(upper - lower) : double.NegativeInfinity, x, lower, upper);
    }

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real lower, Real upper)
    {
        if (Domain.NotPositive(out Real refusal, upper - lower))
        {
            return Law.Checked(refusal, x, lower, upper);
        }

        if (x <= lower)
        {
            return Law.Checked(double.NegativeInfinity, x, lower, upper);
        }

        return Law.Checked(Log((Min(x, upper) - lower) / (upper - lower)), x, lower, upper);
    }

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real lower, Real upper) => LogCdf(-x, -upper, -lower);

    /// <summary>The sum of the log densities.</summary>
    public static Real LogDensity(RealVector x, RealVector lower, RealVector upper) => Law.SumOfEach(Law.LogDensity, x, lower, upper);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector lower, RealVector upper) => Law.SumOfEach(Law.LogCdf, x, lower, upper);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector lower, RealVector upper) => Law.SumOfEach(Law.LogSurvival, x, lower, upper);

    /// <summary>The log density of each element.</summary>
    public static RealVector LogDensities(RealVector x, RealVector lower, RealVector upper) => Of(lower, upper).LogDensities(x);
}
