using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The multivariate normal distribution, with the lower Cholesky factor of its covariance.</summary>
public static class MultivariateNormalCholesky
{
    /// <summary>The log density.</summary>
    public static Real LogDensity(RealVector x, RealVector mean, RealMatrix factor) => LogDensities(RealMatrix.OfRow(x), mean, factor)[0];

    /// <summary>The sum of the log densities of the rows.</summary>
    public static Real LogDensity(RealMatrix x, RealVector mean, RealMatrix factor) => Sum(LogDensities(x, mean, factor));

    /// <summary>The sum of the log densities of the rows, each about its own mean.</summary>
    public static Real LogDensity(RealMatrix x, RealMatrix mean, RealMatrix factor) => Sum(LogDensities(x, mean, factor));

    /// <summary>The log density of each row.</summary>
    public static RealVector LogDensities(RealMatrix x, RealVector mean, RealMatrix factor) => LogDensities(x, Elliptical.EachRow(mean, x), factor);

    /// <summary>The log density of each row, about its own mean.</summary>
    public static RealVector LogDensities(RealMatrix x, RealMatrix mean, RealMatrix factor) =>
        Elliptical.Normal(x - mean, factor, nameof(MultivariateNormalCholesky));

    /// <summary>A random vector.</summary>
    public static RealVector Draw(RandomStream random, RealVector mean, RealMatrix factor) => mean + Elliptical.DrawNormal(random, factor);
}
