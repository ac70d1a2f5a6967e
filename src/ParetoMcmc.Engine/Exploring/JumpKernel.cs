namespace ParetoMcmc.Engine;

/// <summary>
/// Independence Metropolis-Hastings (Tierney, 1994) from a mixture that covers every mode and ridge that a survey found. It follows the
/// other kernels in each sweep, and moves the chains between those parts in proportion to their mass.
/// </summary>
internal sealed class JumpKernel(Model model, StudentMixture mixture) : TransitionKernel
{
    private const int ProposalsPerSweep = 3;

    public override string Name => "jumps";

    /// <summary>The step that ends each sweep; none for any model but the one that was surveyed.</summary>
    public List<PlannedStep> StepsFor(Model sampled) =>
        sampled == model ? [new(this, [.. model.Declared.FindAll(variable => variable.IsContinuous)], "between modes and along ridges")] : [];

    public override ChainKernel Start(KernelContext context) => new(new Jump(context, mixture));

    private sealed class Jump(KernelContext context, StudentMixture mixture) : ContinuousTransition(context)
    {
        // Proposals reach absurd values, at which a NaN is no fault of the model's. The chain's own density would make it an error.
        private readonly Terrain terrain = new(new UnconstrainedDensity(context.State), CancellationToken.None);
        private readonly double[] candidate = new double[context.Density.Dimension];

        protected override StepOutcome Move(RandomStream random, Span<double> statistics)
        {
            double logWeight = LogDensity - mixture.LogDensity(Position);
            int accepted = 0;
            for (int proposal = 0; proposal < ProposalsPerSweep; proposal++)
            {
                mixture.Draw(random, candidate);
                double height = terrain.Height(candidate), proposed = height - mixture.LogDensity(candidate);
                if (proposed - logWeight > -random.Exponential() && double.IsFinite(proposed))
                {
                    (LogDensity, logWeight) = (height, proposed);
                    candidate.CopyTo(Position, 0);
                    accepted++;
                }
            }

            return new((double)accepted / ProposalsPerSweep);
        }
    }
}
