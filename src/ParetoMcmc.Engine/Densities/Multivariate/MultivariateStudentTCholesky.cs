using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The multivariate Student t distribution, with the lower Cholesky factor of its scale matrix.</summary>
public static class MultivariateStudentTCholesky
{
    /// <summary>The log density.</summary>
    public static Real LogDensity(RealVector x, Real degrees, RealVector location, RealMatrix factor) =>
        LogDensities(RealMatrix.OfRow(x), degrees, location, factor)[0];

    /// <summary>The sum of the log densities of the rows.</summary>
    public static Real LogDensity(RealMatrix x, Real degrees, RealVector location, RealMatrix factor) =>
        Sum(LogDensities(x, degrees, location, factor));

    /// <summary>The sum of the log densities of the rows, each about its own location.</summary>
    public static Real LogDensity(RealMatrix x, Real degrees, RealMatrix location, RealMatrix factor) =>
        Sum(LogDensities(x, degrees, location, factor));

    /// <summary>The log density of each row.</summary>
    public static RealVector LogDensities(RealMatrix x, Real degrees, RealVector location, RealMatrix factor) =>
        LogDensities(x, degrees, Elliptical.EachRow(location, x), factor);

    /// <summary>The log density of each row, about its own location.</summary>
    public static RealVector LogDensities(RealMatrix x, Real degrees, RealMatrix location, RealMatrix factor) =>
        Elliptical.StudentT(x - location, degrees, factor, nameof(MultivariateStudentTCholesky));

    /// <summary>A random vector.</summary>
    public static RealVector Draw(RandomStream random, Real degrees, RealVector location, RealMatrix factor) =>
        location + (Elliptical.DrawNormal(random, factor) / Math.Sqrt(random.Gamma(degrees.Value / 2, degrees.Value / 2)));
}
