using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The generalized Pareto distribution, with survival (1 + xi x / scale)^(-1 / xi), and exp(-x / scale) when xi is 0.</summary>
public static class GeneralizedPareto
{
    private static readonly Law Law = new(nameof(GeneralizedPareto), "x from 0, xi x above -scale, and a positive scale", "xi", "scale")
    {
        LogDensity = (x, xi, scale, _) => LogDensity(x, xi, scale),
        LogCdf = (x, xi, scale, _) => LogCdf(x, xi, scale),
        LogSurvival = (x, xi, scale, _) => LogSurvival(x, xi, scale),
        Draw = (random, xi, scale, _) => scale * (xi == 0 ? random.Exponential() : Special.Expm1(xi * random.Exponential()) / xi),
    };

    /// <summary>The distribution as a value, to observe, censor, truncate or draw from.</summary>
    public static RealDistribution Of(RealVector xi, RealVector scale) => new(Law, xi, scale);

    /// <summary>The log density.</summary>
    public static Real LogDensity(Real x, Real xi, Real scale)
    {
        if (Domain.NotPositive(out Real refusal, scale))
        {
            return Law.Checked(refusal, x, xi, scale);
        }

        if (x < 0 || xi * x <= -scale)
        {
            return Law.Checked(double.NegativeInfinity, x, xi, scale);
        }

        return Law.Checked(-Log(scale) - ((1 + xi) * CumulativeHazard(x / scale, xi)), x, xi, scale);
    }

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real xi, Real scale) => Domain.Complement(LogSurvival(x, xi, scale));

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real xi, Real scale)
    {
        if (Domain.NotPositive(out Real refusal, scale))
        {
            return Law.Checked(refusal, x, xi, scale);
        }

        if (x <= 0)
        {
            return 0;
        }

        return Law.Checked(xi * x <= -scale ? double.NegativeInfinity : -CumulativeHazard(x / scale, xi), x, xi, scale);
    }

    /// <summary>The sum of the log densities.</summary>
    public static Real LogDensity(RealVector x, RealVector xi, RealVector scale) => Law.SumOfEach(Law.LogDensity, x, xi, scale);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector xi, RealVector scale) => Law.SumOfEach(Law.LogCdf, x, xi, scale);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector xi, RealVector scale) => Law.SumOfEach(Law.LogSurvival, x, xi, scale);

    /// <summary>The log density of each element.</summary>
    public static RealVector LogDensities(RealVector x, RealVector xi, RealVector scale) => Of(xi, scale).LogDensities(x);

    private static Real CumulativeHazard(Real excess, Real xi)
    {
        // Near the exponential limit, the quotient's derivative by xi cancels.
        Real product = xi * excess;
        return Math.Abs(product.Value) < 1e-4 ? excess * (1 - (product * (0.5 - (product * ((1.0 / 3) - (product / 4)))))) : Log1p(product) / xi;
    }
}
