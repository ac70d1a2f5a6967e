using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The Wishart distribution of covariance matrices, whose mean is degrees times scale.</summary>
public static class Wishart
{
    /// <summary>The log density.</summary>
    public static Real LogDensity(RealMatrix x, Real degrees, RealMatrix scale) => LogDensity(x, degrees, scale, inverse: false, nameof(Wishart));

    /// <summary>
    /// Both densities are |A|^(ν/2) |B|^(-ν/2) |x|^(-(d+1)/2) exp(-tr(B⁻¹ A) / 2) / (2^(νd/2) Γ_d(ν/2)), where A is x and B the
    /// scale, or for the inverse the other way round.
    /// </summary>
    internal static Real LogDensity(RealMatrix x, Real degrees, RealMatrix scale, bool inverse, string density)
    {
        int size = x.Order(density);
        Shares.RequireLengths(size, scale.Order(density), density, "rows of x", "of its scale");
        if (Domain.NotPositive(out Real refusal, degrees - (size - 1)))
        {
            EvaluationNotes.Explaining?.AddFault(density, refusal.Value, null, $"degrees = {degrees}", "degrees above its size less 1");
            return refusal;
        }

        RealMatrix ofX = Triangular.Factor(x, density), ofScale = Triangular.Factor(scale, density);
        (RealMatrix a, RealMatrix b) = inverse ? (ofScale, ofX) : (ofX, ofScale);
        RealVector ratio = SolveLower(b, a);
        Real logNormaliser = (0.5 * size * Special.LogTwo * degrees) + (0.25 * size * (size - 1) * Math.Log(Math.PI));
        for (int i = 0; i < size; i++)
        {
            logNormaliser += LogGamma(0.5 * (degrees - i));
        }

        Real logVolumes = degrees * (Elliptical.LogDeterminantOf(a) - Elliptical.LogDeterminantOf(b));
        return logVolumes - ((size + 1) * Elliptical.LogDeterminantOf(ofX)) - (0.5 * Dot(ratio, ratio)) - logNormaliser;
    }
}
