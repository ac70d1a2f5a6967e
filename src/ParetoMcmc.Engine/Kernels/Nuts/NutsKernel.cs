namespace ParetoMcmc.Engine;

/// <summary>The no-U-turn sampler, with its step size and metric learnt in warm-up.</summary>
internal sealed class NutsKernel : ContinuousKernel
{
    private readonly HamiltonianTrajectory trajectory;
    private readonly TreeDoubling doubling;
    private readonly MetricAdapter metricAdapter;
    private readonly StepSizeAdapter stepSizeAdapter;

    public NutsKernel(UnconstrainedDensity density, Geometry geometry, bool alone, SamplerOptions options)
        : base(density, geometry, alone)
    {
        trajectory = new(density, geometry) { StepSize = 0.5 / Math.Pow(geometry.Dimension, 0.25) };
        doubling = new(geometry.PaddedDimension, options.MaxTreeDepth);
        metricAdapter = new(geometry, options.Metric);
        stepSizeAdapter = new(options.TargetAcceptance ?? density.State.Model.TargetAcceptance);
        stepSizeAdapter.Restart(trajectory.StepSize);
    }

    public TreeOutcome Outcome { get; private set; }

    public double StepSize => trajectory.StepSize;

    public double Energy => trajectory.Draw.Energy;

    public bool HasDenseMetric => Geometry.IsDense;

    public override void Adapt(WarmupPhase phase)
    {
        trajectory.StepSize = stepSizeAdapter.Update(Outcome.Acceptance);
        if (metricAdapter.Observe(Position, trajectory.Draw.Force, phase))
        {
            trajectory.StepSize = Math.Clamp(stepSizeAdapter.Settled, 0.05, 1);
            stepSizeAdapter.Restart(trajectory.StepSize);
            trajectory.Place(Position);
        }
    }

    public override void EndWarmup()
    {
        base.EndWarmup();
        trajectory.StepSize = stepSizeAdapter.Settled;
    }

    protected override double EvaluateStart() => trajectory.Place(Position);

    protected override void Move(RandomStream random)
    {
        trajectory.Launch(random);
        Outcome = doubling.Run(trajectory);
        trajectory.Draw.Position.AsSpan().CopyTo(Position);
        LogDensity = trajectory.Draw.LogDensity;
        Density.MoveTo(Position);
    }
}
