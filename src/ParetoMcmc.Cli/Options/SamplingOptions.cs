using System.CommandLine;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Cli;

/// <summary>The options that make <see cref="SamplerOptions"/>.</summary>
internal sealed class SamplingOptions
{
    private const int MostChains = 1000;
    private const int MostIterations = 100_000_000;

    private static readonly string[] KernelNames = ["auto", "gibbs", "slice", "metropolis", "nuts"];
    private static readonly Kernel[] Kernels = [Kernel.Auto, Kernel.Gibbs, Kernel.Slice, Kernel.Metropolis, Kernel.Nuts];

    private readonly SamplerOptions defaults;
    private readonly Option<string?> sampler = NewOption.Choice("--sampler", "The kernel [default: auto]", KernelNames);
    private readonly Option<int?> chains;
    private readonly Option<int?> draws;
    private readonly Option<int?> warmup;
    private readonly Option<long?> seed;
    private readonly Option<int?> threads = NewOption.Integer("--threads", "N", "Threads at most; the draws do not depend on it [default: every core]", 1);
    private readonly Option<double?> targetAcceptance = NewOption.Number(
        "--target-acceptance", "P", "The acceptance rate at which NUTS aims; raise it to cure divergences", "between 0 and 1", value => value is > 0 and < 1);

    /// <param name="command">The command that takes the options.</param>
    /// <param name="defaults">The command's own defaults, where they are not the engine's.</param>
    public SamplingOptions(Command command, SamplerOptions? defaults = null)
    {
        this.defaults = defaults ??= new SamplerOptions();
        chains = NewOption.Integer("--chains", "N", $"Chains [default: {defaults.Chains}]", 1, MostChains);
        draws = NewOption.Integer("--draws", "N", $"Draws kept from each chain [default: {defaults.Draws}]", 1, MostIterations);
        warmup = NewOption.Integer("--warmup", "N", $"Warm-up iterations of each chain [default: {defaults.Warmup}]", 0, MostIterations);
        seed = NewOption.Long("--seed", "N", $"The seed [default: {defaults.Seed}]", long.MinValue);
        command.AddAll(sampler, chains, draws, warmup, seed, threads, targetAcceptance);
    }

    /// <summary>Passes a run's progress on to a bar, where there is a terminal to show it.</summary>
    public static SamplerOptions WithProgress(Invocation call, SamplerOptions options, ProgressBar bar) =>
        options with { Progress = call.Terminal.IsInteractive ? new Relay(bar) : null };

    public SamplerOptions Read(Invocation call) => (call.Get(draws) is { } kept ? defaults with { Draws = kept } : defaults) with
    {
        Kernel = call.Get(sampler) is { } name ? Kernels[Array.IndexOf(KernelNames, name)] : defaults.Kernel,
        Chains = call.Get(chains) ?? defaults.Chains,
        Warmup = call.Get(warmup) ?? defaults.Warmup,
        Seed = call.Get(seed) ?? defaults.Seed,
        Threads = call.Get(threads) ?? defaults.Threads,
        TargetAcceptance = call.Get(targetAcceptance) ?? defaults.TargetAcceptance,
    };

    public (Fit Fit, Summary Summary) RunToConvergence(Invocation call, Model model, SummaryOptions? wanted = null)
    {
        using ProgressBar bar = call.Terminal.Progress("Sampling");
        Fit fit = Sampler.Run(model, WithProgress(call, Read(call), bar), call.Cancellation);
        return (fit, fit.Summarize(wanted));
    }

    private sealed class Relay(ProgressBar bar) : IProgress<SamplerProgress>
    {
        public void Report(SamplerProgress value) => bar.Report(value.Share);
    }
}
