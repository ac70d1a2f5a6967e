using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The multivariate normal distribution, with its covariance.</summary>
public static class MultivariateNormal
{
    /// <summary>The log density.</summary>
    public static Real LogDensity(RealVector x, RealVector mean, RealMatrix covariance) => LogDensities(RealMatrix.OfRow(x), mean, covariance)[0];

    /// <summary>The sum of the log densities of the rows.</summary>
    public static Real LogDensity(RealMatrix x, RealVector mean, RealMatrix covariance) => Sum(LogDensities(x, mean, covariance));

    /// <summary>The sum of the log densities of the rows, each about its own mean.</summary>
    public static Real LogDensity(RealMatrix x, RealMatrix mean, RealMatrix covariance) => Sum(LogDensities(x, mean, covariance));

    /// <summary>The log density of each row.</summary>
    public static RealVector LogDensities(RealMatrix x, RealVector mean, RealMatrix covariance) =>
        LogDensities(x, Elliptical.EachRow(mean, x), covariance);

    /// <summary>The log density of each row, about its own mean.</summary>
    public static RealVector LogDensities(RealMatrix x, RealMatrix mean, RealMatrix covariance) =>
        Elliptical.Normal(x - mean, Triangular.Factor(covariance, nameof(MultivariateNormal)), nameof(MultivariateNormal));

    /// <summary>A random vector.</summary>
    public static RealVector Draw(RandomStream random, RealVector mean, RealMatrix covariance) =>
        mean + Elliptical.DrawNormal(random, Triangular.Factor(covariance, nameof(MultivariateNormal)));
}
