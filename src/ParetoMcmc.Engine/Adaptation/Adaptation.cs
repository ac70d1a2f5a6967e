namespace ParetoMcmc.Engine;

/// <summary>Tunes one chain's transition. It is called only during warm-up, so the draws that are kept come from a fixed kernel.</summary>
public abstract class Adaptation
{
    /// <summary>Learns from the step just taken.</summary>
    public abstract void Observe(StepOutcome outcome, WarmupPhase phase);

    /// <summary>Settles the tuning when warm-up ends, even if it had no steps.</summary>
    public virtual void Finish()
    {
    }
}
