namespace ParetoMcmc.Engine;

/// <summary>The kernels behind the <see cref="Kernel"/> enum. They are reached through the same extension point as a user's.</summary>
internal static class BuiltInKernels
{
    /// <summary>The choice for a smooth density in several dimensions.</summary>
    public static TransitionKernel WithGradient => Of(Kernel.Nuts);

    /// <summary>The choice that needs only the log posterior.</summary>
    public static TransitionKernel WithoutGradient => Of(Kernel.Slice);

    public static TransitionKernel Of(Kernel kernel) => kernel switch
    {
        Kernel.Slice => new SliceKernel(),
        Kernel.Metropolis => new RandomWalkKernel(),
        Kernel.Nuts => new NutsKernel(),
        _ => throw new ArgumentOutOfRangeException(nameof(kernel), kernel, "There is no such kernel."),
    };
}
