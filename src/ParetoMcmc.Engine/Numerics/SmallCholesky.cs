namespace ParetoMcmc.Engine;

/// <summary>
/// The Cholesky factor of a small matrix. Math.NET's throws where warm-up needs a plain "no", and would load its
/// linear algebra providers into every short run.
/// </summary>
internal static class SmallCholesky
{
    /// <summary>The lower triangular factor; null unless the matrix is finite and positive definite.</summary>
    public static double[,]? Factor(double[,] matrix)
    {
        int size = matrix.GetLength(0);
        double[,] factor = new double[size, size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double rest = matrix[i, j];
                for (int k = 0; k < j; k++)
                {
                    rest -= factor[i, k] * factor[j, k];
                }

                factor[i, j] = i == j ? Math.Sqrt(rest) : rest / factor[j, j];
            }

            if (factor[i, i] is not (> 0 and < double.PositiveInfinity))
            {
                return null;
            }
        }

        return factor;
    }
}
