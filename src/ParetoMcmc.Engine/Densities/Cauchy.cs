using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The Cauchy distribution.</summary>
public static class Cauchy
{
    private static readonly Law Law = new(nameof(Cauchy), "a positive scale", "location", "scale")
    {
        LogDensity = (x, location, scale, _) => LogDensity(x, location, scale),
        LogCdf = (x, location, scale, _) => LogCdf(x, location, scale),
        LogSurvival = (x, location, scale, _) => LogSurvival(x, location, scale),
        LogDensities = (x, location, scale, _) => Formula(x, location, scale),
        Draw = (random, location, scale, _) => location + (scale * double.TanPi(random.Uniform() - 0.5)),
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

        if (x.IsTraced || location.IsTraced || scale.IsTraced)
        {
            return Formula(x, location, scale)[0];
        }

        double z = (x.Value - location.Value) / scale.Value, spread = scale.Value * (1 + (z * z)), slope = 2 * z / spread;
        Real term = Real.WithDerivatives(-Math.Log(Math.PI * spread), x, -slope, location, slope, scale, ((z * z) - 1) / spread);
        return Law.Checked(term, x, location, scale);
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

    private static RealVector Formula(RealVector x, RealVector location, RealVector scale) =>
        -Log(Math.PI * scale) - Log1p(Square((x - location) / scale));

    private static Real StandardLogCdf(Real z) => z.Value switch
    {
        < -1 => Log(Atan(-1 / z) / Math.PI),
        > 1 => Log1p(Atan(-1 / z) / Math.PI),
        _ => Log(0.5 + (Atan(z) / Math.PI)),
    };
}
