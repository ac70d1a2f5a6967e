using MathNet.Numerics.LinearAlgebra;

namespace ParetoMcmc.Studies;

/// <summary>
/// The determinant of the covariance matrix of a series of vectors. Its error comes from a jackknife that leaves out
/// one of a fixed number of groups, which needs no normality and no memory of the series.
/// </summary>
internal sealed class GeneralizedVariance(int dimension)
{
    private const int Groups = 50;

    // Each group's sums of products of (1, x - origin). The origin is the first vector, which keeps the sums from cancelling.
    private readonly double[]?[] groups = new double[]?[Groups];
    private readonly double[] shifted = new double[dimension + 1];
    private double[]? origin;
    private long count;

    public void Add(double[] vector)
    {
        origin ??= [.. vector];
        shifted[0] = 1;
        for (int i = 0; i < dimension; i++)
        {
            shifted[i + 1] = vector[i] - origin[i];
        }

        double[] sums = groups[count++ % Groups] ??= new double[shifted.Length * shifted.Length];
        for (int i = 0; i < shifted.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                sums[(i * shifted.Length) + j] += shifted[i] * shifted[j];
            }
        }
    }

    public Measure Result()
    {
        if (dimension == 0 || count < dimension + 2)
        {
            return Measure.None;
        }

        double[][] used = [.. groups.OfType<double[]>()];
        double[] total = [.. used[0].Select((_, i) => used.Sum(sums => sums[i]))];
        double[] without = Array.ConvertAll(used, sums => Determinant([.. total.Select((sum, i) => sum - sums[i])]));
        double centre = without.Average();
        return new(Determinant(total), Math.Sqrt(without.Sum(each => (each - centre) * (each - centre)) * (used.Length - 1) / used.Length));
    }

    private double Determinant(double[] sums)
    {
        int width = dimension + 1;
        double[,] covariance = new double[dimension, dimension];
        for (int i = 1; i < width; i++)
        {
            for (int j = 1; j <= i; j++)
            {
                covariance[i - 1, j - 1] = covariance[j - 1, i - 1] =
                    (sums[(i * width) + j] - (sums[i * width] * sums[j * width] / sums[0])) / (sums[0] - 1);
            }
        }

        // Rounding can leave a singular covariance with a determinant just below 0.
        return double.MaxNumber(CreateMatrix.DenseOfArray(covariance).Determinant(), 0);
    }
}
