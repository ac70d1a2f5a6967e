namespace ParetoMcmc.Engine;

/// <summary>Neal's slice sampler, with bounded stepping out and shrinkage, along each axis of the geometry in turn.</summary>
internal sealed class SliceKernel : ContinuousKernel
{
    private const int MostSteps = 64;
    private const int MostShrinks = 200;

    // An ideal slice move is about one standard deviation, and a bracket of four costs the fewest evaluations.
    private const double WidthPerJump = 4;

    private readonly double[] candidate;
    private readonly double[] widths;
    private readonly double[] jumps;
    private readonly CovarianceAdapter adapter;
    private int sweepsOnTheseAxes;

    public SliceKernel(BlockDensity density, Geometry geometry, bool alone)
        : base(density, geometry, alone)
    {
        candidate = new double[Position.Length];
        widths = new double[density.Dimension];
        jumps = new double[density.Dimension];
        adapter = new CovarianceAdapter(geometry);
        ResetWidths();
    }

    public override void Adapt(WarmupPhase phase)
    {
        double weight = Math.Max(0.02, 1.0 / (++sweepsOnTheseAxes + 3));
        for (int axis = 0; axis < widths.Length; axis++)
        {
            widths[axis] += weight * ((WidthPerJump * Math.Abs(jumps[axis])) - widths[axis]);
        }

        if (adapter.Observe(Position, phase))
        {
            ResetWidths();
        }
    }

    protected override void Move(RandomStream random)
    {
        for (int axis = 0; axis < widths.Length; axis++)
        {
            jumps[axis] = MoveAlong(axis, random);
        }
    }

    private void ResetWidths()
    {
        sweepsOnTheseAxes = 0;
        for (int axis = 0; axis < widths.Length; axis++)
        {
            widths[axis] = WidthPerJump;
        }
    }

    private double MoveAlong(int axis, RandomStream random)
    {
        double level = LogDensity - random.Exponential(), width = widths[axis];
        double left = -width * random.Uniform(), right = left + width;
        int stepsLeft = (int)(MostSteps * random.Uniform()), stepsRight = MostSteps - 1 - stepsLeft;
        while (stepsLeft-- > 0 && At(axis, left) > level)
        {
            left -= width;
        }

        while (stepsRight-- > 0 && At(axis, right) > level)
        {
            right += width;
        }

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
        Geometry.StepAlong(axis, distance, Position, candidate);
        return Density.Evaluate(candidate);
    }
}
