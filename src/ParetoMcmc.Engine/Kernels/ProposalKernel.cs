namespace ParetoMcmc.Engine;

/// <summary>Metropolis-Hastings with the user's proposal, on the parameters' own scale.</summary>
internal sealed class ProposalKernel(State state, Proposal propose) : BlockKernel
{
    private readonly double[] saved = new double[state.Values.Length];

    public override void Step(RandomStream random)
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

        if (!(after - before + logRatio > -random.Exponential()))
        {
            saved.CopyTo(state.Values, 0);
        }
    }
}
