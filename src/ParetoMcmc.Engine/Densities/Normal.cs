using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The normal distribution.</summary>
public static class Normal
{
    private static readonly Law Law = new(nameof(Normal), "a positive sd", "mean", "sd")
    {
        LogDensity = (x, mean, sd, _) => LogDensity(x, mean, sd),
        LogCdf = (x, mean, sd, _) => LogCdf(x, mean, sd),
        LogSurvival = (x, mean, sd, _) => LogSurvival(x, mean, sd),
        LogDensities = (x, mean, sd, _) => Formula(x, mean, sd),
        SumOfLogDensities = (x, mean, sd, _) => LogDensity(x, mean, sd),
        Draw = (random, mean, sd, _) => random.Normal(mean, sd),
    };

    /// <summary>The distribution as a value, to observe, censor, truncate or draw from.</summary>
    public static RealDistribution Of(RealVector mean, RealVector sd) => new(Law, mean, sd);

    /// <summary>The log density.</summary>
    public static Real LogDensity(Real x, Real mean, Real sd)
    {
        if (Domain.NotPositive(out Real refusal, sd))
        {
            return Law.Checked(refusal, x, mean, sd);
        }

        if (x.IsTraced || mean.IsTraced || sd.IsTraced)
        {
            return (-0.5 * Square((x - mean) * (1 / sd))) - (Log(sd) + Special.HalfLogTwoPi);
        }

        double precision = 1 / sd.Value, z = (x.Value - mean.Value) * precision, slope = z * precision;
        Real term = Real.WithDerivatives(Standard(z) - Math.Log(sd.Value), x, -slope, mean, slope, sd, ((z * z) - 1) * precision);
        return Law.Checked(term, x, mean, sd);
    }

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real mean, Real sd)
    {
        if (Domain.NotPositive(out Real refusal, sd))
        {
            return Law.Checked(refusal, x, mean, sd);
        }

        return Law.Checked(Elementwise.Apply<Unary.LogPhi>((x - mean) / sd), x, mean, sd);
    }

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real mean, Real sd)
    {
        if (Domain.NotPositive(out Real refusal, sd))
        {
            return Law.Checked(refusal, x, mean, sd);
        }

        return Law.Checked(Elementwise.Apply<Unary.LogPhi>((mean - x) / sd), x, mean, sd);
    }

    /// <summary>The sum of the log densities.</summary>
    public static Real LogDensity(RealVector x, RealVector mean, RealVector sd) =>
        NormalSum.Of(x, mean, sd) is var sum && double.IsFinite(sum.Value) ? sum : Law.SumOfEach(Law.LogDensity, x, mean, sd);

    /// <summary>The sum of the log densities about one mean, with one standard deviation.</summary>
    public static Real LogDensity(RealVector x, Real mean, Real sd) =>
        NormalSum.WithShared(x, mean, sd) is var sum && double.IsFinite(sum.Value) ? sum : Law.SumOfEach(Law.LogDensity, x, mean, sd);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector mean, RealVector sd) => Law.SumOfEach(Law.LogCdf, x, mean, sd);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector mean, RealVector sd) => Law.SumOfEach(Law.LogSurvival, x, mean, sd);

    /// <summary>The log density of each element.</summary>
    public static RealVector LogDensities(RealVector x, RealVector mean, RealVector sd) => Of(mean, sd).LogDensities(x);

    private static RealVector Formula(RealVector x, RealVector mean, RealVector sd) =>
        (-0.5 * Square((x - mean) / sd)) - (Log(sd) + Special.HalfLogTwoPi);

    private static double Standard(double z) => (-0.5 * z * z) - Special.HalfLogTwoPi;
}
