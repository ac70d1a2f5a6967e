using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The density of the lower Cholesky factor of an <see cref="Lkj"/> correlation matrix, by its elements below the diagonal.</summary>
public static class LkjCholesky
{
    /// <summary>The log density.</summary>
    public static Real LogDensity(RealMatrix factor, Real shape)
    {
        int size = Triangular.RequireLower(factor, nameof(LkjCholesky));
        if (Lkj.Refusal(RowSums(Square(factor)), shape, nameof(LkjCholesky)) is { } refusal)
        {
            return refusal;
        }

        // The Jacobian from the factor to the matrix is the product of L[i, i] to the power of size - 1 - i.
        Real sum = Lkj.LogNormaliser(size, shape);
        for (int i = 1; i < size; i++)
        {
            sum += ((2 * shape) + (size - i - 3)) * Log(factor[i, i]);
        }

        return sum;
    }
}
