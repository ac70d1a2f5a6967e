using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The generalized Pareto distribution, with survival (1 + xi x / scale)^(-1 / xi), and exp(-x / scale) when xi is 0.</summary>
public static class GeneralizedPareto
{
    /// <summary>The log density.</summary>
    public static Real LogDensity(Real x, Real xi, Real scale) =>
        Domain.NotPositive(out Real refusal, scale) ? refusal
        : x < 0 || xi * x <= -scale ? double.NegativeInfinity
        : -Log(scale) - ((1 + xi) * CumulativeHazard(x / scale, xi));

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real xi, Real scale) =>
        Domain.Complement(LogSurvival(x, xi, scale));

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real xi, Real scale) =>
        Domain.NotPositive(out Real refusal, scale) ? refusal
        : x <= 0 ? 0
        : xi * x <= -scale ? double.NegativeInfinity
        : -CumulativeHazard(x / scale, xi);

    /// <summary>The sum of the log densities.</summary>
    public static Real LogDensity(RealVector x, RealVector xi, RealVector scale) => Sums.OneByOne(LogDensity, x, xi, scale);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector xi, RealVector scale) => Sums.OneByOne(LogCdf, x, xi, scale);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector xi, RealVector scale) => Sums.OneByOne(LogSurvival, x, xi, scale);

    private static Real CumulativeHazard(Real excess, Real xi)
    {
        // Near the exponential limit, the quotient's derivative by xi cancels.
        Real product = xi * excess;
        return Math.Abs(product.Value) < 1e-4 ? excess * (1 - (product * (0.5 - (product * ((1.0 / 3) - (product / 4)))))) : Log1p(product) / xi;
    }
}
