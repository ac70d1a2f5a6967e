namespace ParetoMcmc.Engine;

/// <summary>A multivariate t: the mean plus L z, where L is lower triangular and z is standard.</summary>
internal sealed class MixtureComponent
{
    private readonly double[][] factor;
    private readonly double[][] inverse;

    /// <param name="mean">The centre.</param>
    /// <param name="factor">The rows of L, each as far as the diagonal.</param>
    /// <param name="degrees">The degrees of freedom.</param>
    public MixtureComponent(double[] mean, double[][] factor, int degrees)
    {
        (Mean, this.factor, Degrees) = (mean, factor, degrees);
        inverse = new double[Dimension][];
        for (int i = 0; i < Dimension; i++)
        {
            double[] row = inverse[i] = new double[i + 1];
            row[i] = 1 / factor[i][i];
            for (int k = 0; k < i; k++)
            {
                Spans.AddScaled(row.AsSpan(0, k + 1), -factor[i][k] * row[i], inverse[k]);
            }

            LogVolume += Math.Log(factor[i][i]);
        }

        LogPeak = LogPeakOfT(degrees, Dimension) - LogVolume;
    }

    public double[] Mean { get; }

    public int Degrees { get; }

    public int Dimension => Mean.Length;

    /// <summary>The log determinant of L.</summary>
    public double LogVolume { get; }

    /// <summary>The log density at the mean.</summary>
    public double LogPeak { get; }

    public static MixtureComponent Diagonal(double[] mean, double[] scales, int degrees)
    {
        double[][] factor = new double[mean.Length][];
        for (int i = 0; i < factor.Length; i++)
        {
            (factor[i] = new double[i + 1])[i] = scales[i];
        }

        return new(mean, factor, degrees);
    }

    /// <summary>An element of L.</summary>
    public double Factor(int row, int column) => column <= row ? factor[row][column] : 0;

    public MixtureComponent Scaled(double[] mean, double scale, int degrees) =>
        new(mean, Array.ConvertAll(factor, row => Array.ConvertAll(row, element => scale * element)), degrees);

    /// <summary>The like component with a given mean and Cholesky factor in this component's standard coordinates.</summary>
    public MixtureComponent Refined(double[] shift, double[,] cholesky)
    {
        double[] mean = new double[Dimension];
        double[][] product = new double[Dimension][];
        for (int i = 0; i < Dimension; i++)
        {
            mean[i] = Mean[i] + Spans.Dot(factor[i], shift);
            product[i] = new double[i + 1];
            for (int k = 0; k <= i; k++)
            {
                for (int j = 0; j <= k; j++)
                {
                    product[i][j] += factor[i][k] * cholesky[k, j];
                }
            }
        }

        return new(mean, product, Degrees);
    }

    /// <summary>One coordinate of the points that have the given standard coordinates.</summary>
    public void Place(int coordinate, Strip[] standard, ref Strip position) =>
        position.SetCombination(factor[coordinate], standard, Mean[coordinate]);

    /// <summary>Writes the points' standard coordinates, and the sum of their squares.</summary>
    public void Standardise(Strip[] positions, Strip[] standard, ref Strip squares)
    {
        for (int i = 0; i < Dimension; i++)
        {
            standard[i].SetLinear(1, positions[i], -Mean[i]);
        }

        // From the last row up, each row reads only deviations that are not yet overwritten.
        squares.Fill(0);
        for (int i = Dimension - 1; i >= 0; i--)
        {
            standard[i].SetCombination(inverse[i], standard, 0);
            squares.SetProduct(standard[i], standard[i], squares);
        }
    }

    /// <summary>For each point, the largest over the coordinates of its squared distance from the mean, in standard deviations.</summary>
    public Strip LargestSquaredScores(Strip[] positions)
    {
        Strip largest = default, scores = default;
        for (int i = 0; i < Dimension; i++)
        {
            double sd = Math.Sqrt(Spans.Dot(factor[i], factor[i]));
            scores.SetLinear(1 / sd, positions[i], -Mean[i] / sd);
            scores.SetProduct(scores, scores);
            for (int point = 0; point < Strip.Length; point++)
            {
                largest.Cells[point] = double.MaxNative(largest.Cells[point], scores.Cells[point]);
            }
        }

        return largest;
    }

    private static double LogPeakOfT(int degrees, int dimension) =>
        LogGammaOfHalf(degrees + dimension) - LogGammaOfHalf(degrees) - (0.5 * dimension * Math.Log(degrees * Math.PI));

    /// <summary>log Γ(n / 2), from Γ(x + 1) = x Γ(x), Γ(1) = 1 and Γ(1/2) = √π.</summary>
    private static double LogGammaOfHalf(int n)
    {
        double gamma = n % 2 == 0 ? 1 : Math.Sqrt(Math.PI);
        for (n -= 2; n > 0; n -= 2)
        {
            gamma *= 0.5 * n;
        }

        return Math.Log(gamma);
    }
}
