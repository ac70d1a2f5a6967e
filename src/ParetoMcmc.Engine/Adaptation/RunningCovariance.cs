namespace ParetoMcmc.Engine;

/// <summary>Running variances (Welford, 1962), and covariances too when dense.</summary>
internal sealed class RunningCovariance(int dimension, bool dense)
{
    private readonly double[] means = new double[dimension];
    private readonly double[] deviations = new double[dimension];
    private readonly double[] products = new double[dense ? dimension * dimension : dimension];

    public int Count { get; private set; }

    public void Add(double[] values)
    {
        Count++;
        double weight = (Count - 1.0) / Count;
        for (int i = 0; i < dimension; i++)
        {
            double deviation = deviations[i] = values[i] - means[i];
            means[i] += deviation / Count;
            if (dense)
            {
                Spans.AddScaled(products.AsSpan(i * dimension, i + 1), weight * deviation, deviations);
            }
            else
            {
                products[i] += weight * deviation * deviation;
            }
        }
    }

    public double[] Means => means;

    public double Variance(int i) => products[dense ? (i * dimension) + i : i] / (Count - 1);

    /// <summary>The covariance, with its correlations shrunk as if by some draws that have none.</summary>
    public double[,] Covariance(double priorDraws)
    {
        double[,] matrix = new double[dimension, dimension];
        for (int i = 0; i < dimension; i++)
        {
            matrix[i, i] = Variance(i);
            for (int j = 0; j < i; j++)
            {
                matrix[i, j] = matrix[j, i] = products[(i * dimension) + j] / (Count - 1 + priorDraws);
            }
        }

        return matrix;
    }

    public void Reset()
    {
        Count = 0;
        Array.Clear(means);
        Array.Clear(products);
    }
}
