namespace ParetoMcmc.Engine;

/// <summary>Adaptive Metropolis (Haario, Saksman and Tamminen, 2001), with the proposal's shape and size learnt in warm-up only.</summary>
internal sealed class RandomWalkKernel : TransitionKernel
{
    public override string Name => "adaptive Metropolis";

    public override ChainKernel Start(KernelContext context)
    {
        var geometry = new Geometry(context.Scales);
        var walk = new RandomWalkTransition(context, geometry) { Size = BestSize(geometry) };
        return new(walk, new Tuner(walk, geometry));
    }

    /// <summary>The best size for a normal posterior (Gelman, Roberts and Gilks, 1996).</summary>
    private static double BestSize(Geometry geometry) => 2.38 / Math.Sqrt(geometry.Dimension);

    /// <summary>Robbins-Monro steps towards the best acceptance rate, which falls from 0.44 in one dimension to 0.234 in many.</summary>
    private sealed class Tuner(RandomWalkTransition walk, Geometry geometry) : Adaptation
    {
        private readonly CovarianceAdapter covariance = new(geometry);
        private int stepsOnThisGeometry;

        public override void Observe(StepOutcome outcome, WarmupPhase phase)
        {
            double bestAcceptance = 0.234 + (0.206 / geometry.Dimension);
            walk.Size *= Math.Exp(3 * (outcome.Acceptance - bestAcceptance) / Math.Pow(++stepsOnThisGeometry, 0.6));
            if (covariance.Observe(walk.Position, phase))
            {
                walk.Size = BestSize(geometry);
                stepsOnThisGeometry = 0;
            }
        }
    }
}
