namespace ParetoMcmc.Engine;

/// <summary>Metropolis-Hastings (Hastings, 1970) with the user's proposal, on the parameters' own scale.</summary>
internal sealed class ProposalKernel(Proposal propose) : TransitionKernel
{
    public Proposal Proposal => propose;

    public override string Name => "Metropolis-Hastings";

    public override bool UsesCoordinates => false;

    public override ChainKernel Start(KernelContext context) => new(new ProposalTransition(context.State, propose));
}

internal sealed class ProposalTransition(State state, Proposal propose) : Transition
{
    private readonly double[] saved = new double[state.Values.Length];

    public override StepOutcome Step(RandomStream random, Span<double> statistics)
    {
        state.Values.CopyTo(saved, 0);
        double before = state.LogPosterior(), logRatio = propose(state, random), after = state.LogPosterior();
        if (!(after < double.PositiveInfinity))
        {
            throw state.Undefined(after);
        }

        if (double.IsNaN(logRatio) && after > double.NegativeInfinity)
        {
            throw new ModelException($"The proposal's log ratio is NaN for its move to {state}.");
        }

        if (after - before + logRatio > -random.Exponential())
        {
            return new(Acceptance: 1);
        }

        saved.CopyTo(state.Values, 0);
        return new(Acceptance: 0);
    }
}
