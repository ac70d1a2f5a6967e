using System.CommandLine;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Cli;

/// <summary>The options that make <see cref="SamplerOptions"/>.</summary>
internal sealed class SamplingOptions
{
    private const int MostChains = 1000;
    private const int MostIterations = 100_000_000;

    private static readonly string[] KernelNames = ["auto", "gibbs", "slice", "metropolis", "nuts", "independence"];
    private static readonly Kernel[] Kernels = [Kernel.Auto, Kernel.Gibbs, Kernel.Slice, Kernel.Metropolis, Kernel.Nuts, Kernel.Independence];

    private readonly SamplerOptions defaults;
    private readonly Option<string?> sampler = NewOption.Choice("--sampler", "The kernel [default: auto]", KernelNames);
    private readonly Option<int?> chains;
    private readonly Option<int?> draws;
    private readonly Option<int?> warmup;
    private readonly Option<long?> seed;
    private readonly Option<int?> threads = NewOption.Integer(
        "--threads", "N", "Threads at most; the draws do not depend on it [default: every core]", 1);
    private readonly Option<double?> targetAcceptance = NewOption.Number(
        "--target-acceptance",
        "P",
        "The acceptance rate at which NUTS aims; raise it to cure divergences",
        "between 0 and 1",
        value => value is > 0 and < 1);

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

    /// <summary>Whether a kernel or a number of draws was typed.</summary>
    public bool AsksForDraws(Invocation call) => call.Get(sampler) is not null || call.Get(draws) is not null;

    /// <summary>Only what was typed is set, since a run that falls short may change what was not.</summary>
    public SamplerOptions Read(Invocation call)
    {
        SamplerOptions options = defaults with
        {
            Kernel = call.Get(sampler) is { } name ? Kernels[Array.IndexOf(KernelNames, name)] : defaults.Kernel,
            Chains = call.Get(chains) ?? defaults.Chains,
            Seed = call.Get(seed) ?? defaults.Seed,
            Threads = call.Get(threads) ?? defaults.Threads,
            TargetAcceptance = call.Get(targetAcceptance) ?? defaults.TargetAcceptance,
        };
        options = call.Get(warmup) is { } iterations ? options with { Warmup = iterations } : options;
        return call.Get(draws) is { } kept ? options with { Draws = kept } : options;
    }
}
