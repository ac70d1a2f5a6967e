namespace ParetoMcmc.Engine;

/// <summary>What a kernel is given of one chain.</summary>
public sealed class KernelContext
{
    private readonly UnconstrainedDensity? density;
    private readonly double[]? scales;

    internal KernelContext(State state, PlannedStep step, SamplerOptions options, StartingPoint start, bool isAlone)
    {
        State = state;
        Variables = step.Variables;
        Options = options;
        IsAlone = isAlone;
        Shortcuts = step.Shortcuts;
        if (step.Kernel.UsesCoordinates)
        {
            density = new UnconstrainedDensity(state, step.Variables) { Traced = step.Shortcuts.Gradient?.Start() };
            state.Tape.TracedWork = step.Shortcuts.Gradient?.Work ?? 0;
            scales = start.ScalesOf(density.Variables);
        }
    }

    /// <summary>The chain's state, which all its kernels share.</summary>
    public State State { get; }

    /// <summary>The parameters that this kernel may change.</summary>
    public IReadOnlyList<Variable> Variables { get; }

    /// <summary>The options of the run.</summary>
    public SamplerOptions Options { get; }

    /// <summary>Whether no other kernel changes the state, so that a density value from the last step still holds.</summary>
    public bool IsAlone { get; }

    /// <summary>The posterior of the block's unconstrained coordinates, given the other parameters.</summary>
    public UnconstrainedDensity Density => density ?? throw NoCoordinates();

    /// <summary>A first, rough guess at the posterior SD of each coordinate.</summary>
    public IReadOnlyList<double> Scales => scales ?? throw NoCoordinates();

    internal Shortcuts Shortcuts { get; }

    internal void EndWarmup() => density?.Strict = true;

    private static InvalidOperationException NoCoordinates() => new("The kernel declared that it does not use coordinates.");
}
