namespace ParetoMcmc.Engine;

/// <summary>
/// The normal approximation at the mode, by Newton's method with Levenberg's damping. It needs no gradient: its differences span
/// much of a standard deviation of the approximation so far, which also steps over noise and kinks.
/// </summary>
internal sealed class LaplaceFit(BatchedDensity density, CancellationToken cancellation)
{
    private const int MostIterations = 12;
    private const double Step = 0.5;
    private const double SmallGain = 0.15;
    private const double SmallChangeOfVolume = 0.1;

    private static readonly double[] StepLengths = [1, 0, 0.5, 2, 0.2, 4, 0.05, 0.01];

    private readonly int dimension = density.Dimension;
    private readonly Strip[] standard = new Strip[density.Dimension];
    private readonly Strip[] positions = new Strip[density.Dimension];
    private Strip values;

    /// <summary>The best approximation that was reached from a rough one; only its weights can tell how good it is.</summary>
    public MixtureComponent Run(MixtureComponent normal)
    {
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            (double[] gradient, double[,] curvature) = Differences(normal);
            if (InverseFactor(curvature) is not { } factor)
            {
                // An edge of the support is within reach.
                normal = normal.Scaled(normal.Mean, 0.3, normal.Degrees);
                continue;
            }

            (double[] shift, double gain) = Climb(normal, gradient, factor);
            MixtureComponent last = normal;
            normal = normal.Refined(shift, factor);

            // Differences taken at the wrong scale are exact only for a normal posterior.
            if (gain < SmallGain * Math.Sqrt(dimension) && Math.Abs(normal.LogVolume - last.LogVolume) < SmallChangeOfVolume * (dimension + 4))
            {
                break;
            }
        }

        return normal;
    }

    /// <summary>The gradient and the negated Hessian, from steps both ways along each axis and each pair of axes.</summary>
    private (double[] Gradient, double[,] Curvature) Differences(MixtureComponent normal)
    {
        List<(int First, int Second, double Step)> probes = [(0, 0, 0)];
        for (int i = 0; i < dimension; i++)
        {
            for (int j = i; j >= 0; j--)
            {
                probes.AddRange([(i, j, Step), (i, j, -Step)]);
            }
        }

        double[] found = new double[probes.Count];
        for (int first = 0; first < found.Length; first += Strip.Length)
        {
            int count = Math.Min(Strip.Length, found.Length - first);
            Array.Clear(standard);
            for (int point = 0; point < count; point++)
            {
                (int i, int j, double step) = probes[first + point];
                standard[i].Cells[point] = standard[j].Cells[point] = step;
            }

            Evaluate(normal, count).CopyTo(found.AsSpan(first));
        }

        double[] gradient = new double[dimension];
        double[,] curvature = new double[dimension, dimension];
        for (int probe = 1; probe < found.Length; probe += 2)
        {
            (int i, int j, _) = probes[probe];
            double along = ((2 * found[0]) - found[probe] - found[probe + 1]) / (Step * Step);
            curvature[i, j] = curvature[j, i] = i == j ? along : (along - curvature[i, i] - curvature[j, j]) / 2;
            gradient[i] += i == j ? (found[probe] - found[probe + 1]) / (2 * Step) : 0;
        }

        return (gradient, curvature);
    }

    /// <summary>The Cholesky factor of the inverse of the curvature, damped as little as makes it positive definite.</summary>
    private double[,]? InverseFactor(double[,] curvature)
    {
        // With the order of the axes reversed, the transposed inverse of a lower factor is itself lower.
        double[,] reversed = new double[dimension, dimension];
        for (double damping = 1e-4; damping < 1e6; damping *= 4)
        {
            for (int i = 0; i < dimension; i++)
            {
                for (int j = 0; j <= i; j++)
                {
                    reversed[i, j] = curvature[dimension - 1 - i, dimension - 1 - j] + (i == j ? damping : 0);
                }
            }

            if (SmallCholesky.Factor(reversed) is { } factor)
            {
                return ReversedInverse(factor);
            }
        }

        return null;
    }

    private double[,] ReversedInverse(double[,] factor)
    {
        int last = dimension - 1;
        double[,] result = new double[dimension, dimension];
        for (int j = 0; j < dimension; j++)
        {
            for (int i = j; i < dimension; i++)
            {
                double rest = i == j ? 1 : 0;
                for (int k = j; k < i; k++)
                {
                    rest -= factor[i, k] * result[last - j, last - k];
                }

                result[last - j, last - i] = rest / factor[i, i];
            }
        }

        return result;
    }

    /// <summary>The best of several multiples of Newton's step, and what it gains.</summary>
    private (double[] Shift, double Gain) Climb(MixtureComponent normal, double[] gradient, double[,] factor)
    {
        double[] newton = new double[dimension];
        for (int j = 0; j < dimension; j++)
        {
            double along = 0;
            for (int i = j; i < dimension; i++)
            {
                along += factor[i, j] * gradient[i];
            }

            for (int i = j; i < dimension; i++)
            {
                newton[i] += factor[i, j] * along;
            }

            for (int point = 0; point < StepLengths.Length; point++)
            {
                standard[j].Cells[point] = StepLengths[point] * newton[j];
            }
        }

        Span<double> reached = Evaluate(normal, StepLengths.Length);
        int best = 1;
        for (int point = 0; point < reached.Length; point++)
        {
            best = reached[point] > reached[best] ? point : best;
        }

        double length = StepLengths[best];
        return (Array.ConvertAll(newton, step => length == 0 ? 0 : length * step), reached[best] - reached[1]);
    }

    private Span<double> Evaluate(MixtureComponent normal, int count)
    {
        cancellation.ThrowIfCancellationRequested();
        for (int i = 0; i < dimension; i++)
        {
            normal.Place(i, standard, ref positions[i]);
        }

        density.Evaluate(positions, count, ref values);
        return values.Cells[..count];
    }
}
