namespace ParetoMcmc.Engine;

/// <summary>A centre and a covariance: the place and shape of one part of a posterior.</summary>
internal sealed class Ellipsoid
{
    private readonly double[,] factor;

    private Ellipsoid(double[] centre, double[,] covariance, double[,] factor)
    {
        (Centre, Covariance, this.factor) = (centre, covariance, factor);
        for (int i = 0; i < centre.Length; i++)
        {
            LogVolume += Math.Log(factor[i, i]);
        }
    }

    public double[] Centre { get; }

    public double[,] Covariance { get; }

    /// <summary>Half the log determinant of the covariance.</summary>
    public double LogVolume { get; }

    /// <summary>Null unless the covariance is positive definite.</summary>
    public static Ellipsoid? Of(double[] centre, double[,] covariance) =>
        SmallCholesky.Factor(covariance) is { } factor ? new((double[])centre.Clone(), covariance, factor) : null;

    /// <summary>The mean and covariance of some points; null if they do not span the space.</summary>
    public static Ellipsoid? Around(double[][] points)
    {
        int size = points[0].Length;
        double[] mean = new double[size];
        double[,] covariance = new double[size, size];
        foreach (double[] point in points)
        {
            for (int i = 0; i < size; i++)
            {
                mean[i] += point[i] / points.Length;
            }
        }

        foreach (double[] point in points)
        {
            for (int i = 0; i < size; i++)
            {
                for (int j = 0; j <= i; j++)
                {
                    covariance[j, i] = covariance[i, j] += (point[i] - mean[i]) * (point[j] - mean[j]) / points.Length;
                }
            }
        }

        return Of(mean, covariance);
    }

    public double Spread(int coordinate) => Math.Sqrt(Covariance[coordinate, coordinate]);

    public Ellipsoid MovedTo(double[] centre) => new(centre, Covariance, factor);

    /// <summary>The squared Mahalanobis distance of a point from the centre.</summary>
    public double SquaredDistance(double[] point)
    {
        Span<double> whitened = stackalloc double[Centre.Length];
        double sum = 0;
        for (int i = 0; i < whitened.Length; i++)
        {
            double rest = point[i] - Centre[i];
            for (int j = 0; j < i; j++)
            {
                rest -= factor[i, j] * whitened[j];
            }

            whitened[i] = rest / factor[i, i];
            sum += whitened[i] * whitened[i];
        }

        return sum;
    }

    /// <summary>The mean and SD of the coordinate that follows some known ones, and the squared distance of those from the centre.</summary>
    public (double Mean, double Sd, double SquaredDistance) Given(double[] leading)
    {
        Span<double> whitened = stackalloc double[leading.Length];
        for (int i = 0; ; i++)
        {
            double mean = Centre[i];
            for (int j = 0; j < i; j++)
            {
                mean += factor[i, j] * whitened[j];
            }

            if (i == leading.Length)
            {
                return (mean, factor[i, i], Spans.Dot(whitened, whitened));
            }

            whitened[i] = (leading[i] - mean) / factor[i, i];
        }
    }

    /// <summary>Writes a normal point whose distance from the centre is stretched by a factor.</summary>
    public void Draw(RandomStream random, double stretch, double[] point)
    {
        Centre.CopyTo(point, 0);
        for (int j = 0; j < Centre.Length; j++)
        {
            double step = stretch * random.Normal();
            for (int i = j; i < Centre.Length; i++)
            {
                point[i] += factor[i, j] * step;
            }
        }
    }
}
