namespace ParetoMcmc.Engine;

/// <summary>
/// The slice sampler (Neal, 2003), with bounded stepping out and shrinkage, along each axis of the geometry in turn.
/// Where warm-up found an axis well scaled, most moves skip the stepping out and shrink from a cell of a fixed grid,
/// whose middle cell holds the posterior's bulk. Every point of a cell would pick the same cell, so the move is
/// reversible; the moves that do step out cross between cells.
/// </summary>
internal sealed class SliceTransition : ContinuousTransition
{
    private const int MostSteps = 64;
    private const int MostShrinks = 200;

    // An ideal slice move is about one standard deviation, and a bracket of four costs the fewest evaluations.
    public const double WidthPerJump = 4;

    private const double CellWidth = 8;
    private const double SteppingShare = 0.25;

    private readonly double[] candidate;
    private readonly double[] whitened;
    private readonly Geometry geometry;

    public SliceTransition(KernelContext context, Geometry geometry)
        : base(context, geometry.PaddedDimension)
    {
        this.geometry = geometry;
        candidate = new double[Position.Length];
        whitened = new double[Position.Length];
        Widths = new double[geometry.Dimension];
        Jumps = new double[geometry.Dimension];
        EndsAtLastEvaluation = true;
        ResetWidths();
    }

    /// <summary>The width of the first bracket on each axis.</summary>
    public double[] Widths { get; }

    /// <summary>How far the last step went on each axis.</summary>
    public double[] Jumps { get; }

    /// <summary>The middle of the grid; null for no grid.</summary>
    public double[]? Centre { get; set; }

    public void ResetWidths()
    {
        for (int axis = 0; axis < Widths.Length; axis++)
        {
            Widths[axis] = WidthPerJump;
        }
    }

    protected override StepOutcome Move(RandomStream random, Span<double> statistics)
    {
        double[]? centre = Centre;
        if (centre is not null)
        {
            for (int i = 0; i < whitened.Length; i++)
            {
                whitened[i] = Position[i] - centre[i];
            }

            geometry.Whiten(whitened);
        }

        for (int axis = 0; axis < Widths.Length; axis++)
        {
            double level = LogDensity - random.Exponential();
            bool wellScaled = centre is not null && Widths[axis] is > 0.5 * WidthPerJump and < 1.5 * WidthPerJump;
            (double left, double right) = wellScaled && !random.Bernoulli(SteppingShare)
                ? CellAround(whitened[axis])
                : StepOut(axis, level, random);
            Jumps[axis] = Shrink(axis, level, left, right, random);
        }

        return new(Acceptance: 1);
    }

    private static (double Left, double Right) CellAround(double coordinate)
    {
        double toMiddle = (Math.Round(coordinate / CellWidth) * CellWidth) - coordinate;
        return (toMiddle - (CellWidth / 2), toMiddle + (CellWidth / 2));
    }

    private (double Left, double Right) StepOut(int axis, double level, RandomStream random)
    {
        double width = Widths[axis], left = -width * random.Uniform(), right = left + width;
        int stepsLeft = (int)(MostSteps * random.Uniform()), stepsRight = MostSteps - 1 - stepsLeft;
        while (stepsLeft-- > 0 && At(axis, left) > level)
        {
            left -= width;
        }

        while (stepsRight-- > 0 && At(axis, right) > level)
        {
            right += width;
        }

        return (left, right);
    }

    /// <summary>Moves to a point of the slice within the bracket, and returns how far that is.</summary>
    private double Shrink(int axis, double level, double left, double right, RandomStream random)
    {
        for (int shrinks = 0; shrinks < MostShrinks; shrinks++)
        {
            double distance = random.Uniform(left, right), logDensity = At(axis, distance);
            if (logDensity >= level)
            {
                LogDensity = logDensity;
                candidate.AsSpan().CopyTo(Position);
                return distance;
            }

            (left, right) = distance < 0 ? (distance, right) : (left, distance);
        }

        Density.MoveTo(Position);
        return 0;
    }

    private double At(int axis, double distance)
    {
        geometry.StepAlong(axis, distance, Position, candidate);
        return Density.Evaluate(candidate);
    }
}
