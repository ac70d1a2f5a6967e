namespace ParetoMcmc.Engine.Densities;

/// <summary>The distribution of a matrix whose inverse is Wishart, with the inverse of this scale.</summary>
public static class InverseWishart
{
    /// <summary>The log density.</summary>
    public static Real LogDensity(RealMatrix x, Real degrees, RealMatrix scale) =>
        Wishart.LogDensity(x, degrees, scale, inverse: true, nameof(InverseWishart));
}
