namespace ParetoMcmc.Engine;

internal enum Smoothness
{
    Smooth,
    Steps,
    NoGradient,
}

/// <summary>
/// Finds out whether NUTS suits a density, along random lines through the state. The gradient must match finite
/// differences, and its integral must match the change in the density; bisection tracks any gap down to a jump.
/// </summary>
internal sealed class SmoothnessProbe(UnconstrainedDensity density, double[] scales)
{
    private const int Lines = 8;
    private const int Pieces = 6;
    private const double NarrowestPiece = 1e-7;
    private const double SmallestJump = 1e-3;

    private readonly double[] centre = new double[density.Dimension];
    private readonly double[] direction = new double[density.Dimension];
    private readonly double[] position = new double[density.Dimension];
    private readonly double[] gradient = new double[density.Dimension];

    public Smoothness Run(RandomStream random)
    {
        density.Read(centre);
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

        return mismatches > Lines / 2 ? Smoothness.NoGradient : steps ? Smoothness.Steps : Smoothness.Smooth;
    }

    private static double Gap(Sample left, Sample right) =>
        Math.Abs(right.LogDensity - left.LogDensity - (0.5 * (left.Slope + right.Slope) * (right.Distance - left.Distance)));

    private bool GradientDiffersAt(double distance)
    {
        const double Step = 1e-4;
        Sample before = At(distance - Step), here = At(distance), after = At(distance + Step);
        double difference = (after.LogDensity - before.LogDensity) / (2 * Step);
        double tolerance = (1e-3 * (1 + Math.Abs(difference))) + (1e-13 * Math.Abs(here.LogDensity) / Step);
        return double.IsFinite(difference) && !(Math.Abs(difference - here.Slope) <= tolerance);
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
                break;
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
