using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>Student's t distribution.</summary>
public static class StudentT
{
    private static readonly Law Law = new(nameof(StudentT), "positive degrees and a positive scale", "degrees", "location", "scale")
    {
        LogDensity = (x, degrees, location, scale) => LogDensity(x, degrees, location, scale),
        LogCdf = (x, degrees, location, scale) => LogCdf(x, degrees, location, scale),
        LogSurvival = (x, degrees, location, scale) => LogSurvival(x, degrees, location, scale),
        LogDensities = (x, degrees, location, scale) => Formula(x, degrees, location, scale),
        Draw = (random, degrees, location, scale) => location + (scale * random.Normal() / Math.Sqrt(random.Gamma(degrees / 2, degrees / 2))),
    };

    /// <summary>The distribution as a value, to observe, censor, truncate or draw from.</summary>
    public static RealDistribution Of(RealVector degrees, RealVector location, RealVector scale) => new(Law, degrees, location, scale);

    /// <summary>The log density.</summary>
    public static Real LogDensity(Real x, Real degrees, Real location, Real scale)
    {
        if (Domain.NotPositive(out Real refusal, degrees, scale))
        {
            return Law.Checked(refusal, x, degrees, location, scale);
        }

        Real logPeak = Elementwise.Apply<Binary.LogRisingRatio>(0.5 * degrees, 0.5) - Special.HalfLogTwoPi - Log(scale);
        return Law.Checked(logPeak - (0.5 * (degrees + 1) * Log1p(Square((x - location) / scale) / degrees)), x, degrees, location, scale);
    }

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real degrees, Real location, Real scale)
    {
        if (Domain.NotPositive(out Real refusal, degrees, scale))
        {
            return Law.Checked(refusal, x, degrees, location, scale);
        }

        return Law.Checked(StandardLogCdf((x - location) / scale, degrees), x, degrees, location, scale);
    }

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real degrees, Real location, Real scale)
    {
        if (Domain.NotPositive(out Real refusal, degrees, scale))
        {
            return Law.Checked(refusal, x, degrees, location, scale);
        }

        return Law.Checked(StandardLogCdf((location - x) / scale, degrees), x, degrees, location, scale);
    }

    /// <summary>The sum of the log densities.</summary>
    public static Real LogDensity(RealVector x, RealVector degrees, RealVector location, RealVector scale) =>
        Law.Sum(Law.LogDensity, Formula(x, degrees, location, scale), x, degrees, location, scale);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector degrees, RealVector location, RealVector scale) =>
        Law.SumOfEach(Law.LogCdf, x, degrees, location, scale);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector degrees, RealVector location, RealVector scale) =>
        Law.SumOfEach(Law.LogSurvival, x, degrees, location, scale);

    /// <summary>The log density of each element.</summary>
    public static RealVector LogDensities(RealVector x, RealVector degrees, RealVector location, RealVector scale) =>
        Of(degrees, location, scale).LogDensities(x);

    private static RealVector Formula(RealVector x, RealVector degrees, RealVector location, RealVector scale)
    {
        RealVector logPeak = Elementwise.Apply<Binary.LogRisingRatio>(0.5 * degrees, 0.5) - Special.HalfLogTwoPi - Log(scale);
        return logPeak - (0.5 * (degrees + 1) * Log1p(Square((x - location) / scale) / degrees));
    }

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
