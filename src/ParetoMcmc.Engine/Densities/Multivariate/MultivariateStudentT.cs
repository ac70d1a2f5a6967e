using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The multivariate Student t distribution, with its scale matrix.</summary>
public static class MultivariateStudentT
{
    /// <summary>The log density.</summary>
    public static Real LogDensity(RealVector x, Real degrees, RealVector location, RealMatrix scale) =>
        LogDensities(RealMatrix.OfRow(x), degrees, location, scale)[0];

    /// <summary>The sum of the log densities of the rows.</summary>
    public static Real LogDensity(RealMatrix x, Real degrees, RealVector location, RealMatrix scale) =>
        Sum(LogDensities(x, degrees, location, scale));

    /// <summary>The sum of the log densities of the rows, each about its own location.</summary>
    public static Real LogDensity(RealMatrix x, Real degrees, RealMatrix location, RealMatrix scale) =>
        Sum(LogDensities(x, degrees, location, scale));

    /// <summary>The log density of each row.</summary>
    public static RealVector LogDensities(RealMatrix x, Real degrees, RealVector location, RealMatrix scale) =>
        LogDensities(x, degrees, Elliptical.EachRow(location, x), scale);

    /// <summary>The log density of each row, about its own location.</summary>
    public static RealVector LogDensities(RealMatrix x, Real degrees, RealMatrix location, RealMatrix scale) =>
        Elliptical.StudentT(x - location, degrees, Triangular.Factor(scale, nameof(MultivariateStudentT)), nameof(MultivariateStudentT));

    /// <summary>A random vector.</summary>
    public static RealVector Draw(RandomStream random, Real degrees, RealVector location, RealMatrix scale) =>
        MultivariateStudentTCholesky.Draw(random, degrees, location, Triangular.Factor(scale, nameof(MultivariateStudentT)));
}
