using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>How one block's kernel fared. The engine asks it what to say, what to store and what to change.</summary>
/// <param name="trace">What the kernel did.</param>
public class KernelReport(KernelTrace trace)
{
    private readonly long failures = trace.Failures;
    private readonly long steps = trace.Steps;

    /// <summary>The kernel.</summary>
    public TransitionKernel Kernel { get; } = trace.Kernel;

    /// <summary>The kernel's statistics at each draw; null if it has none.</summary>
    public Draws? Statistics { get; } = trace.Statistics;

    /// <summary>The draws, counted across chains, at which a step had failed.</summary>
    public IReadOnlyList<int> FailedDraws { get; } = trace.FailedDraws;

    /// <summary>A few figures for the block's line in <see cref="Fit.Kernels"/>; null for none.</summary>
    public virtual string? Description => null;

    /// <summary>Settings for the head of a draws file, such as Stan's <c>algorithm</c>.</summary>
    public virtual IReadOnlyList<(string Name, string Value)> Settings => [];

    /// <summary>Reasons to distrust the draws. Any of them marks the run as not converged.</summary>
    public virtual IEnumerable<string> Warnings() =>
        failures == 0 ? [] : [Invariant($"{failures} of {steps} {Kernel.Name} steps failed, so the draws may miss part of the posterior.")];

    /// <summary>Lines for a chain's draws file on what warm-up learnt. With the setting <c>algorithm = hmc</c> they must be Stan's.</summary>
    public virtual IEnumerable<string> Tuning(int chain) => [];

    /// <summary>
    /// What another run should change; null if nothing would help. To change a setting of your own kernel,
    /// use <see cref="SamplerOptions.Replacing"/>.
    /// </summary>
    /// <param name="next">The options that the next run would otherwise have.</param>
    /// <param name="asked">The caller's options. What the caller set should stay.</param>
    public virtual Retry? Retry(SamplerOptions next, SamplerOptions asked) => null;
}
