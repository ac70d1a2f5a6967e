namespace ParetoMcmc.Engine;

/// <summary>What happened in one step.</summary>
/// <param name="Acceptance">The chance or share of acceptance, for tuning; 1 for a step that cannot be rejected.</param>
/// <param name="Failed">Whether the step broke down, as a divergent trajectory does. After warm-up that casts doubt on the run.</param>
public readonly record struct StepOutcome(double Acceptance, bool Failed = false);

/// <summary>Steps on a block of one chain's parameters. Each must leave the posterior invariant, given the other parameters.</summary>
public abstract class Transition
{
    /// <summary>Moves the state.</summary>
    /// <param name="random">The chain's stream, which must be the only source of randomness.</param>
    /// <param name="statistics">Where to write a number for each of <see cref="TransitionKernel.Statistics"/>.</param>
    public abstract StepOutcome Step(RandomStream random, Span<double> statistics);
}
