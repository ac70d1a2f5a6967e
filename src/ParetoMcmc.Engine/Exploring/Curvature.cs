namespace ParetoMcmc.Engine;

/// <summary>The normal approximation at a high point, from differences on the scale of the posterior itself, so that kinks do no harm.</summary>
internal static class Curvature
{
    /// <summary>Correlations take evaluations as the square of the dimension, and are left out above this.</summary>
    public const int MostCorrelated = 24;

    private const int MostTrials = 40;

    /// <summary>The covariance of the coordinates, of which one may be held still; null where rounding hides a width.</summary>
    /// <param name="terrain">The posterior.</param>
    /// <param name="top">The point.</param>
    /// <param name="height">Its height.</param>
    /// <param name="widths">A guess at each coordinate's spread given the others, which is replaced by what is measured.</param>
    /// <param name="held">The coordinate that has no variance; -1 for none.</param>
    public static double[,]? CovarianceAt(Terrain terrain, double[] top, double height, double[] widths, int held = -1)
    {
        int size = top.Length;
        double[] point = (double[])top.Clone(), steps = new double[size], falls = new double[size];
        double[,] correlations = new double[size, size];
        for (int i = 0; i < size; i++)
        {
            if (i == held)
            {
                continue;
            }

            (steps[i], falls[i]) = StepWithModestFall(terrain, point, i, widths[i] / 2, height);
            if (double.IsNaN(falls[i]))
            {
                return null;
            }

            widths[i] = steps[i] / Math.Sqrt(2 * falls[i]);
            for (int j = 0; j < i && size <= MostCorrelated; j++)
            {
                if (j != held)
                {
                    (point[i], point[j]) = (top[i] + steps[i], top[j] + steps[j]);
                    double ahead = terrain.Height(point);
                    (point[i], point[j]) = (top[i] - steps[i], top[j] - steps[j]);
                    double cross = height - ((ahead + terrain.Height(point)) / 2) - falls[i] - falls[j];
                    (point[i], point[j]) = (top[i], top[j]);
                    correlations[i, j] = double.IsFinite(cross) ? cross / (2 * Math.Sqrt(falls[i] * falls[j])) : 0;
                }
            }
        }

        return Inverse(correlations, widths, held);
    }

    /// <summary>A step at which the log density falls by about an eighth on average, with that fall; NaN for none.</summary>
    private static (double Step, double Fall) StepWithModestFall(Terrain terrain, double[] point, int coordinate, double step, double height)
    {
        const double Least = 0.02, Most = 0.6;
        double centre = point[coordinate];
        bool hasShrunk = false;
        for (int trial = 0; trial < MostTrials && step > 1e-11 * Math.Abs(centre); trial++)
        {
            point[coordinate] = centre + step;
            double above = height - terrain.Height(point);
            point[coordinate] = centre - step;
            double below = height - terrain.Height(point);
            point[coordinate] = centre;

            // Beside a wall only the open side tells of the scale.
            double fall = double.IsFinite(above + below) ? (above + below) / 2 : Math.Abs(Math.Min(above, below));
            if (fall > Most)
            {
                hasShrunk = true;
                step /= Math.Clamp(Math.Sqrt(8 * fall), 2, 8);
            }
            else if (fall < Least && !hasShrunk)
            {
                step *= 3;
            }
            else
            {
                return (step, Math.Max(fall, Least));
            }
        }

        return (step, double.NaN);
    }

    /// <summary>Inverts the precision, whose partial correlations are shrunk until it is positive definite.</summary>
    private static double[,] Inverse(double[,] correlations, double[] widths, int held)
    {
        int size = widths.Length;
        double[,] precision = new double[size, size], covariance = new double[size, size];
        double[,]? factor = null;
        for (double shrinkage = 1e-6; factor is null; shrinkage *= 10)
        {
            for (int i = 0; i < size; i++)
            {
                for (int j = 0; j <= i; j++)
                {
                    precision[i, j] = i == j ? 1 : correlations[i, j] * Math.Max(0, 1 - shrinkage);
                }
            }

            factor = SmallCholesky.Factor(precision);
        }

        // Each row of the factor's inverse adds its outer product.
        double[] row = new double[size];
        for (int k = 0; k < size; k++)
        {
            int first = size <= MostCorrelated ? 0 : k;
            for (int i = k; i >= first && k != held; i--)
            {
                row[i] = i == k ? 1 : 0;
                for (int j = i + 1; j <= k; j++)
                {
                    row[i] -= row[j] * factor[j, i];
                }

                row[i] /= factor[i, i];
                for (int j = i; j <= k; j++)
                {
                    covariance[j, i] = covariance[i, j] += row[i] * row[j] * widths[i] * widths[j];
                }
            }
        }

        return covariance;
    }
}
