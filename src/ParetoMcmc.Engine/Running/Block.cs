namespace ParetoMcmc.Engine;

/// <summary>Moves the state to a proposed value and returns log q(old | new) - log q(new | old), which is 0 for a symmetric proposal.</summary>
public delegate double Proposal(State state, RandomStream random);

/// <summary>Parameters that one kernel updates together, given the others.</summary>
public sealed class Block
{
    /// <summary>A block for one of the engine's kernels.</summary>
    public Block(Kernel kernel, params Variable[] parameters)
    {
        Kernel = kernel;
        Variables = parameters;
    }

    /// <summary>A block for a kernel of your own.</summary>
    public Block(TransitionKernel kernel, params Variable[] parameters)
    {
        CustomKernel = kernel;
        Variables = parameters;
    }

    /// <summary>A Metropolis-Hastings block. The proposal must change only these parameters.</summary>
    public Block(Proposal proposal, params Variable[] parameters)
        : this(new ProposalKernel(proposal), parameters)
    {
    }

    internal Kernel Kernel { get; }

    internal TransitionKernel? CustomKernel { get; }

    internal Variable[] Variables { get; }
}
