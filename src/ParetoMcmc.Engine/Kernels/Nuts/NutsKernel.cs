namespace ParetoMcmc.Engine;

/// <summary>The no-U-turn sampler (Hoffman and Gelman, 2014), with its step size and metric learnt in warm-up.</summary>
internal sealed class NutsKernel : TransitionKernel
{
    public override string Name => "NUTS";

    public override bool UsesGradient => true;

    public override IReadOnlyList<string> Statistics => NutsTransition.StatisticNames;

    public static double TargetAcceptance(Model model, SamplerOptions options) => options.TargetAcceptance ?? model.TargetAcceptance;

    public override ChainKernel Start(KernelContext context)
    {
        var nuts = new NutsTransition(context, new Geometry(context.Scales));
        var metric = new MetricAdapter(nuts.Geometry, context.Options.Metric, context.State);
        return new(nuts, new Tuner(nuts, metric, TargetAcceptance(context.State.Model, context.Options)));
    }

    public override KernelReport Report(KernelTrace trace) => new NutsReport(trace);

    private sealed class Tuner : Adaptation
    {
        private readonly NutsTransition nuts;
        private readonly MetricAdapter metric;
        private readonly StepSizeAdapter stepSize;

        public Tuner(NutsTransition nuts, MetricAdapter metric, double targetAcceptance)
        {
            this.nuts = nuts;
            this.metric = metric;
            stepSize = new(targetAcceptance);
            stepSize.Restart(nuts.Trajectory.StepSize);
        }

        public override void Observe(StepOutcome outcome, WarmupPhase phase)
        {
            HamiltonianTrajectory trajectory = nuts.Trajectory;
            trajectory.StepSize = stepSize.Update(outcome.Acceptance);
            if (metric.Observe(nuts.Position, trajectory.Draw.Force, phase))
            {
                trajectory.StepSize = Math.Clamp(stepSize.Settled, 0.05, 1);
                stepSize.Restart(trajectory.StepSize);
                trajectory.Place(nuts.Position);
            }
        }

        public override void Finish()
        {
            nuts.Trajectory.StepSize = stepSize.Settled;
            nuts.DepthLimitHits = 0;
        }
    }
}
