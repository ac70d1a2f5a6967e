namespace ParetoMcmc.Engine;

internal enum Smoothness
{
    Smooth,
    Steps,
    NoGradient,
}

/// <summary>
/// Finds out whether a gradient kernel suits a density, along random lines through the state. The gradient must match finite
/// differences, and its integral must match the change in the density; bisection tracks any gap down to a jump.
/// An ill-conditioned density is noisy, so neither test counts a gap that the noise could have made.
/// </summary>
internal sealed class SmoothnessProbe(UnconstrainedDensity density, double[] scales)
{
    private const int Lines = 8;
    private const int Pieces = 6;
    private const int MostAxes = 16;
    private const int PlacesPerAxis = 5;
    private const double NarrowestPiece = 1e-7;
    private const double SmallestJump = 1e-3;

    /// <summary>How many times its own noise a gap must be.</summary>
    private const double SignalToNoise = 10;
    private const int NoisePieces = 4;

    /// <summary>The steps of the finite differences. Noise spoils the short ones and curvature the long, but seldom both at once.</summary>
    private static readonly double[] DifferenceSteps = [1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7];

    private readonly double[] home = new double[density.Dimension];
    private readonly double[] centre = new double[density.Dimension];
    private readonly double[] direction = new double[density.Dimension];
    private readonly double[] position = new double[density.Dimension];
    private readonly double[] gradient = new double[density.Dimension];

    public Smoothness Run(RandomStream random)
    {
        density.Read(home);
        home.CopyTo(centre, 0);
        int mismatches = 0;
        bool steps = false;
        for (int line = 0; line < Lines; line++)
        {
            for (int i = 0; i < direction.Length; i++)
            {
                direction[i] = scales[i] * random.Normal();
            }

            mismatches += GradientDiffersAt(0.1 * random.Uniform()) ? 1 : 0;
            Sample previous = At(-2);
            for (int piece = 1; piece <= Pieces && !steps; piece++)
            {
                Sample next = At(-2 + (4.0 * piece / Pieces));
                steps = JumpsBetween(previous, next);
                previous = next;
            }
        }

        if (mismatches > Lines / 2 || DiffersAlongAnAxis(random))
        {
            return Smoothness.NoGradient;
        }

        return steps ? Smoothness.Steps : Smoothness.Smooth;
    }

    private static double Gap(Sample left, Sample right) =>
        Math.Abs(right.LogDensity - left.LogDensity - (0.5 * (left.Slope + right.Slope) * (right.Distance - left.Distance)));

    /// <summary>On a line through every coordinate, a steep slope in the others can hide one variable's missing part.</summary>
    private bool DiffersAlongAnAxis(RandomStream random)
    {
        int first = 0;
        foreach (Variable variable in density.Variables.Where(variable => variable.Dimension > 0).Take(MostAxes))
        {
            int axis = first + (int)random.Index(variable.Dimension);
            first += variable.Dimension;
            Array.Clear(direction);
            direction[axis] = scales[axis];
            if (Enumerable.Range(0, PlacesPerAxis).Count(_ => GradientDiffersNearby(random)) > PlacesPerAxis / 2)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>At the state itself, a part of the density may happen not to depend on the axis.</summary>
    private bool GradientDiffersNearby(RandomStream random)
    {
        for (int i = 0; i < centre.Length; i++)
        {
            centre[i] = home[i] + (scales[i] * random.Normal());
        }

        return GradientDiffersAt(0);
    }

    /// <summary>Whether no finite difference matches the gradient, though two of them agree with each other.</summary>
    private bool GradientDiffersAt(double distance)
    {
        double slope = At(distance).Slope, previous = double.NaN;
        bool settledElsewhere = false;
        foreach (double step in DifferenceSteps)
        {
            double difference = (At(distance + step).LogDensity - At(distance - step).LogDensity) / (2 * step);
            double gap = double.IsFinite(slope) ? Math.Abs(difference - slope) : double.PositiveInfinity;
            if (double.IsFinite(difference) && gap <= 1e-3 * (1 + Math.Abs(difference)))
            {
                return false;
            }

            // Two differences of exactly 0 agree only because the steps were lost in the rounding of a large density.
            settledElsewhere |= difference != 0 && SignalToNoise * Math.Abs(difference - previous) < gap;
            previous = difference;
        }

        return settledElsewhere;
    }

    /// <summary>The largest gap in the narrow pieces on one side of a point. A true jump stands alone, and noise does not.</summary>
    private double NoiseBeside(Sample edge, double width)
    {
        double noise = 0;
        for (int piece = 0; piece < NoisePieces; piece++)
        {
            Sample next = At(edge.Distance + width);
            noise = double.MaxNumber(noise, Gap(edge, next));
            edge = next;
        }

        return noise;
    }

    private bool JumpsBetween(Sample left, Sample right)
    {
        // An edge of the support is a jump too.
        while (double.IsFinite(left.LogDensity) && double.IsFinite(right.LogDensity))
        {
            if (!(Gap(left, right) > SmallestJump + (1e-10 * Math.Abs(left.LogDensity))))
            {
                return false;
            }

            if (right.Distance - left.Distance < NarrowestPiece)
            {
                return Gap(left, right) > SignalToNoise * Math.Max(NoiseBeside(left, -NarrowestPiece), NoiseBeside(right, NarrowestPiece));
            }

            Sample middle = At(0.5 * (left.Distance + right.Distance));
            (left, right) = Gap(left, middle) > Gap(middle, right) ? (left, middle) : (middle, right);
        }

        return true;
    }

    private Sample At(double distance)
    {
        centre.CopyTo(position, 0);
        Spans.AddScaled(position, distance, direction);
        double logDensity = density.Evaluate(position, gradient);
        return new(distance, logDensity, Spans.Dot(gradient, direction));
    }

    private readonly record struct Sample(double Distance, double LogDensity, double Slope);
}
