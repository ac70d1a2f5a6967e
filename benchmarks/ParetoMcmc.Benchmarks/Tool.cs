using System.Diagnostics;
using System.Globalization;

namespace ParetoMcmc.Benchmarks;

/// <summary>The wall time of a process in seconds, its peak memory, and what it printed.</summary>
internal readonly record struct ProcessCost(double Seconds, double Megabytes, string Output)
{
    /// <summary>The median of some runs, by GNU time.</summary>
    public static ProcessCost Of(string program, IEnumerable<string> arguments, int runs = 3, params int[] expectedCodes)
    {
        string record = Path.GetTempFileName();
        try
        {
            return Enumerable.Range(0, runs).Select(_ =>
            {
                long started = Stopwatch.GetTimestamp();
                string output = Checkout.Run([0, .. expectedCodes], "/usr/bin/time", ["-q", "-f", "%M", "-o", record, program, .. arguments]);
                double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
                return new ProcessCost(seconds, double.Parse(File.ReadAllText(record), CultureInfo.InvariantCulture) * 1024 / 1e6, output);
            }).OrderBy(run => run.Seconds).ElementAt(runs / 2);
        }
        finally
        {
            File.Delete(record);
        }
    }

    public override string ToString() => $"{Seconds:F2} s, {Megabytes:F0} MB";
}

/// <summary>The command as users install it, compiled ahead of time. It is published when first wanted, unless PARETO_MCMC_TOOL names one.</summary>
internal static class Tool
{
    private static readonly Lazy<string> Published = new(() => Environment.GetEnvironmentVariable("PARETO_MCMC_TOOL") ?? Publish());

    public static string Program => Published.Value;

    private static string Publish()
    {
        string folder = Checkout.File("artifacts/benchmark-tool");
        Checkout.Run("dotnet", "publish", "src/ParetoMcmc.Cli", "-c", "Release", "-o", folder);
        return Path.Combine(folder, "pareto-mcmc");
    }
}
