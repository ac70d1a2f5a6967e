namespace ParetoMcmc.Engine;

/// <summary>One no-U-turn trajectory from the present point, at a given step size and metric.</summary>
internal sealed class NutsTransition(KernelContext context, Geometry geometry) : ContinuousTransition(context, geometry.PaddedDimension)
{
    /// <summary>Stan's names, by which other tools know these figures.</summary>
    public static readonly string[] StatisticNames = ["accept_stat", "stepsize", "treedepth", "n_leapfrog", "divergent", "energy"];

    private readonly TreeDoubling doubling = new(geometry.PaddedDimension, context.Options.MaxTreeDepth);

    public Geometry Geometry { get; } = geometry;

    public HamiltonianTrajectory Trajectory { get; } = new(context.Density, geometry) { StepSize = 0.5 / Math.Pow(geometry.Dimension, 0.25) };

    /// <summary>The trajectories that the largest depth cut short. One that turned at that depth is not among them.</summary>
    public int DepthLimitHits { get; set; }

    protected override double EvaluateStart() => Trajectory.Place(Position);

    protected override StepOutcome Move(RandomStream random, Span<double> statistics)
    {
        Trajectory.Launch(random);
        TreeOutcome tree = doubling.Run(Trajectory);
        Trajectory.Draw.Position.AsSpan().CopyTo(Position);
        LogDensity = Trajectory.Draw.LogDensity;
        DepthLimitHits += tree.ReachedLimit ? 1 : 0;

        statistics[0] = tree.Acceptance;
        statistics[1] = Trajectory.StepSize;
        statistics[2] = tree.Depth;
        statistics[3] = tree.Steps;
        statistics[4] = tree.Divergent ? 1 : 0;
        statistics[5] = Trajectory.Draw.Energy;
        return new(tree.Acceptance, tree.Divergent);
    }
}
