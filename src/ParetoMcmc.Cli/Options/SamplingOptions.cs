using System.CommandLine;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Cli;

/// <summary>The options that make <see cref="SamplerOptions"/>.</summary>
internal sealed class SamplingOptions
{
    private const int MostChains = 1000;
    private const int MostIterations = 100_000_000;

    /// <summary>How much longer the one further run is, when a run of the default length falls short.</summary>
    private const int Lengthening = 5;
    private const double CarefulAcceptance = 0.99;

    /// <summary>Chains that disagree more than this are stuck, and more draws would only delay saying so.</summary>
    private const double HopelessRhat = 1.2;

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

    public SamplerOptions Read(Invocation call) => defaults with
    {
        Kernel = call.Get(sampler) is { } name ? Kernels[Array.IndexOf(KernelNames, name)] : defaults.Kernel,
        Chains = call.Get(chains) ?? defaults.Chains,
        Draws = call.Get(draws) ?? defaults.Draws,
        Warmup = call.Get(warmup) ?? defaults.Warmup,
        Seed = call.Get(seed) ?? defaults.Seed,
        Threads = call.Get(threads) ?? defaults.Threads,
        TargetAcceptance = call.Get(targetAcceptance) ?? defaults.TargetAcceptance,
    };

    /// <summary>Samples and summarises. Where the user left the setting to us, a run that diverges is made again with smaller steps, and one that falls short for longer.</summary>
    public (Fit Fit, Summary Summary) RunToConvergence(Invocation call, Model model, SummaryOptions? wanted = null)
    {
        SamplerOptions options = Read(call);
        Fit fit = Sample(call, model, options, "Sampling");
        if (!call.Has(targetAcceptance) && fit.Nuts.Any(nuts => nuts.Divergences > 0))
        {
            options = options with { TargetAcceptance = CarefulAcceptance };
            fit = Sample(call, model, options, "Sampling again, with smaller steps");
        }

        Summary summary = fit.Summarize(wanted);
        if (!call.Has(draws) && !summary.Converged && fit.Warnings.Count == 0 && !summary.Quantities.Any(quantity => quantity.Rhat > HopelessRhat))
        {
            fit = Sample(call, model, options with { Draws = Lengthening * options.Draws }, "Sampling again, for longer");
            summary = fit.Summarize(wanted);
        }

        return (fit, summary);
    }

    private static Fit Sample(Invocation call, Model model, SamplerOptions options, string label)
    {
        using ProgressBar bar = call.Terminal.Progress(label);
        return Sampler.Run(model, WithProgress(call, options, bar), call.Cancellation);
    }

    private sealed class Relay(ProgressBar bar) : IProgress<SamplerProgress>
    {
        public void Report(SamplerProgress value) => bar.Report((double)value.Completed / value.Total);
    }
}
