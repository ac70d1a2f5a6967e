using ParetoMcmc.Engine;

namespace ParetoMcmc.Benchmarks;

/// <summary>The workloads whose data are posteriordb's. They exist only when a folder of those data is named.</summary>
internal static class PosteriorDbWorkloads
{
    /// <summary>Child processes and R inherit it.</summary>
    private const string FolderVariable = "PARETO_MCMC_POSTERIORDB";

    public static IEnumerable<Workload> All => Environment.GetEnvironmentVariable(FolderVariable) is { Length: > 0 } folder
        ? PosteriorDbModels.ByName.Keys.Select(name => new Workload(name, name, (seed, threads) => Measurement.Of(
            Sampler.Run(PosteriorDbModels.Read(folder, name), new() { Draws = 1000, Warmup = 1000, Seed = seed, Threads = threads }))))
        : [];

    /// <summary>Notes the folder that follows --posteriordb, and returns the other arguments.</summary>
    public static string[] TakeFolder(string[] arguments)
    {
        int at = Array.IndexOf(arguments, "--posteriordb");
        if (at < 0 || at == arguments.Length - 1)
        {
            return arguments;
        }

        Environment.SetEnvironmentVariable(FolderVariable, Path.GetFullPath(arguments[at + 1]));
        return [.. arguments[..at], .. arguments[(at + 2)..]];
    }
}
