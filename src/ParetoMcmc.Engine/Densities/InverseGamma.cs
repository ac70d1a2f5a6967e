using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The distribution whose reciprocal is gamma with the given shape, and with <c>scale</c> as its rate.</summary>
public static class InverseGamma
{
    private static readonly Law Law = new(nameof(InverseGamma), "a positive x, shape and scale", "shape", "scale")
    {
        LogDensity = (x, shape, scale, _) => LogDensity(x, shape, scale),
        LogCdf = (x, shape, scale, _) => LogCdf(x, shape, scale),
        LogSurvival = (x, shape, scale, _) => LogSurvival(x, shape, scale),
        LogDensities = (x, shape, scale, _) => Formula(x, shape, scale),
        Draw = (random, shape, scale, _) => 1 / random.Gamma(shape, scale),
    };

    /// <summary>The distribution as a value, to observe, censor, truncate or draw from.</summary>
    public static RealDistribution Of(RealVector shape, RealVector scale) => new(Law, shape, scale);

    /// <summary>The log density.</summary>
    public static Real LogDensity(Real x, Real shape, Real scale)
    {
        if (Domain.NotPositive(out Real refusal, shape, scale))
        {
            return Law.Checked(refusal, x, shape, scale);
        }

        if (x <= 0)
        {
            return Law.Checked(double.NegativeInfinity, x, shape, scale);
        }

        return Law.Checked((shape * Log(scale)) - LogGamma(shape) - ((shape + 1) * Log(x)) - (scale / x), x, shape, scale);
    }

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real shape, Real scale)
    {
        if (Domain.NotPositive(out Real refusal, shape, scale))
        {
            return Law.Checked(refusal, x, shape, scale);
        }

        if (x <= 0)
        {
            return Law.Checked(double.NegativeInfinity, x, shape, scale);
        }

        return Law.Checked(IncompleteIntegrals.LogGammaSurvival(shape, scale / x), x, shape, scale);
    }

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real shape, Real scale)
    {
        if (Domain.NotPositive(out Real refusal, shape, scale))
        {
            return Law.Checked(refusal, x, shape, scale);
        }

        if (x <= 0)
        {
            return 0;
        }

        return Law.Checked(IncompleteIntegrals.LogGammaCdf(shape, scale / x), x, shape, scale);
    }

    /// <summary>The sum of the log densities.</summary>
    public static Real LogDensity(RealVector x, RealVector shape, RealVector scale) =>
        Law.Sum(Law.LogDensity, Formula(x, shape, scale), x, shape, scale);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector shape, RealVector scale) => Law.SumOfEach(Law.LogCdf, x, shape, scale);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector shape, RealVector scale) => Law.SumOfEach(Law.LogSurvival, x, shape, scale);

    /// <summary>The log density of each element.</summary>
    public static RealVector LogDensities(RealVector x, RealVector shape, RealVector scale) => Of(shape, scale).LogDensities(x);

    private static RealVector Formula(RealVector x, RealVector shape, RealVector scale) =>
        (shape * Log(scale)) - LogGamma(shape) - ((shape + 1) * Log(x)) - (scale / x);
}
