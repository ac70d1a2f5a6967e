using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>Metropolis-Hastings with proposals that do not depend on the chain (Tierney, 1994).</summary>
/// <param name="proposal">What the pilot fitted.</param>
/// <param name="leads">Whether it does nearly all the work. Otherwise it is one step of a sweep that would be sound without it.</param>
internal sealed class IndependenceKernel(FittedProposal proposal, bool leads) : TransitionKernel
{
    /// <summary>The work of fitting a proposal grows as the fourth power of the dimension, and the chance that it fits falls.</summary>
    public const int MostDimensions = 64;

    public override string Name => "independence Metropolis-Hastings";

    private FittedProposal Proposal => proposal;

    private bool Leads => leads;

    public override ChainKernel Start(KernelContext context)
    {
        if (!leads)
        {
            return new(new SingleProposalTransition(context, proposal.Mixture));
        }

        var transition = new IndependenceTransition(context, proposal);
        return new(transition, new Settling(transition));
    }

    public override KernelReport Report(KernelTrace trace) => new IndependenceReport(trace, this);

    private sealed class Settling(IndependenceTransition transition) : Adaptation
    {
        public override void Observe(StepOutcome outcome, WarmupPhase phase)
        {
        }

        public override void Finish() => transition.EndWarmup();
    }

    private sealed class IndependenceReport : KernelReport
    {
        public IndependenceReport(KernelTrace trace, IndependenceKernel kernel)
            : base(trace)
        {
            double acceptance = 0;
            for (int chain = 0; chain < trace.Options.Chains; chain++)
            {
                acceptance += ((IAccepting)trace.TransitionOf(chain)).Acceptance / trace.Options.Chains;
            }

            string proposals = kernel.Leads ? Invariant($"{kernel.Proposal.Envelope.ProposalsPerStep:F1} proposals") : "1 proposal";
            Description = Invariant($"{proposals} a draw, {100 * acceptance:F0}% accepted");
        }

        public override string Description { get; }
    }
}

internal interface IAccepting
{
    /// <summary>The share of proposals that were accepted.</summary>
    double Acceptance { get; }
}
