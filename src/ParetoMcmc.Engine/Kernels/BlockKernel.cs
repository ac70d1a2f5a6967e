namespace ParetoMcmc.Engine;

/// <summary>One transition on a block of one chain's parameters. It leaves the posterior invariant and allocates nothing.</summary>
internal abstract class BlockKernel
{
    public abstract void Step(RandomStream random);

    /// <summary>Learns from the step just taken. Called during warm-up only.</summary>
    public virtual void Adapt(WarmupPhase phase)
    {
    }

    /// <summary>Freezes what was learnt.</summary>
    public virtual void EndWarmup()
    {
    }
}
