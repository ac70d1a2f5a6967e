namespace ParetoMcmc.Engine;

/// <summary>
/// A kind of Markov transition. Give one to <see cref="SamplerOptions.CustomKernel"/> or to a <see cref="Block"/>.
/// All chains share it, so whatever changes during a run belongs in its <see cref="Transition"/>.
/// </summary>
public abstract class TransitionKernel
{
    /// <summary>Its name in <see cref="Fit.Kernels"/> and in warnings.</summary>
    public abstract string Name { get; }

    /// <summary>
    /// Whether it moves continuous parameters in their unconstrained coordinates, and leaves whole numbers to a discrete slice step.
    /// Otherwise it is given every parameter of its block, and sets them in the state itself.
    /// </summary>
    public virtual bool UsesCoordinates => true;

    /// <summary>Whether it needs the gradient. A model whose gradient is incomplete is then refused.</summary>
    public virtual bool UsesGradient => false;

    /// <summary>The names of the numbers that each step writes. They are kept for each draw, and become columns of draws files.</summary>
    public virtual IReadOnlyList<string> Statistics => [];

    /// <summary>Sets the kernel up for one chain. Chains call it from several threads at once.</summary>
    public abstract ChainKernel Start(KernelContext context);

    /// <summary>What a run showed. Return a report of your own to add warnings, a description or a retry.</summary>
    public virtual KernelReport Report(KernelTrace trace) => new(trace);
}

/// <summary>A kernel as one chain runs it.</summary>
/// <param name="Transition">What takes the steps.</param>
/// <param name="Adaptation">What tunes it during warm-up; null for nothing.</param>
public sealed record ChainKernel(Transition Transition, Adaptation? Adaptation = null);
