using System.Diagnostics;
using System.Text.Json;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Benchmarks;

/// <summary>How a gradient's cost grows with a model, and one chain of a large model beside one of Stan's, by CPU time.</summary>
internal static class LargeModelReport
{
    private const int WatchedElements = 20;

    private static readonly (string Name, Func<int, Model> Build, int Size)[] Workloads =
    [
        ("correlated", LargeModels.Correlated, 1000),
        ("hierarchy", LargeModels.Hierarchy, 10_000),
    ];

    public static void Print(bool withStan)
    {
        Console.WriteLine("| model | size | µs a gradient | ns a dimension | tape, bytes a dimension | bytes allocated a gradient |");
        foreach ((string name, Func<int, Model> build, _) in Workloads)
        {
            Array.ForEach([100, 1000, 10_000, 100_000], size => PrintGradient(name, size, build(size)));
        }

        Console.WriteLine("\n| workload | engine | CPU seconds | bulk ESS | tail ESS | bulk ESS a second | first mean | kernel |");
        foreach ((string name, Func<int, Model> build, int size) in Workloads)
        {
            Array.ForEach([1, 2, 3], seed => PrintOurs($"{name}-{size}", build(size), seed));
            if (withStan)
            {
                PrintStans($"{name}-{size}");
            }
        }
    }

    private static void PrintGradient(string name, int size, Model model)
    {
        var density = new UnconstrainedDensity(model);
        double[] position = [.. Enumerable.Repeat(0.1, density.Dimension)], gradient = new double[density.Dimension];
        long before = GC.GetTotalMemory(forceFullCollection: true);
        Array.ForEach([1, 2], _ => density.Evaluate(position, gradient));
        double held = GC.GetTotalMemory(forceFullCollection: true) - before;

        // The fastest of many batches is the one that met optimised code and no other process.
        double fastest = double.PositiveInfinity;
        int batch = Math.Max(1, 10_000 / size);
        long allocated = 0;
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 3;)
        {
            (long bytes, long started) = (GC.GetAllocatedBytesForCurrentThread(), Stopwatch.GetTimestamp());
            for (int i = 0; i < batch; i++)
            {
                density.Evaluate(position, gradient);
            }

            fastest = Math.Min(fastest, Stopwatch.GetElapsedTime(started).TotalNanoseconds / batch);
            allocated = (GC.GetAllocatedBytesForCurrentThread() - bytes) / batch;
        }

        Console.WriteLine($"| {name} | {size} | {fastest / 1000:G3} | {fastest / size:F1} | {held / size:F0} | {allocated} |");
    }

    private static void PrintOurs(string workload, Model model, int seed)
    {
        TimeSpan before = Environment.CpuUsage.TotalTime;
        Fit fit = Sampler.Run(model, new SamplerOptions { Chains = 1, Draws = 1000, Seed = seed, MaxRuns = 1 });
        double seconds = (Environment.CpuUsage.TotalTime - before).TotalSeconds;
        string[] names = [.. fit.Draws.Names.Take(model.Variables.Count - 1 + WatchedElements)];
        Summary summary = new Draws(1, names, [.. names.Select(name => fit.Draws[name].ToArray())]).Summarize();
        double tail = summary.Quantities.Min(quantity => quantity.EssTail);
        PrintRun(workload, "ours", seconds, summary.SmallestEssBulk, tail, summary.Quantities[0].Mean, fit.Nuts[0].ToString());
    }

    private static void PrintStans(string workload)
    {
        string line = Checkout.Run("Rscript", Checkout.File("benchmarks/peers/run.R"), workload).Split('\n').Single(each => each.StartsWith('{'));
        JsonElement run = JsonSerializer.Deserialize<JsonElement>(line);
        double Field(string name) => run.GetProperty(name).GetDouble();
        double mean = run.GetProperty("means").EnumerateObject().First().Value.GetDouble();
        PrintRun(workload, "Stan", Field("seconds"), Field("min_ess_bulk"), Field("min_ess_tail"), mean, "diagonal metric");
    }

    private static void PrintRun(string workload, string engine, double seconds, double bulk, double tail, double mean, string kernel) =>
        Console.WriteLine($"| {workload} | {engine} | {seconds:F2} | {bulk:F0} | {tail:F0} | {bulk / seconds:G3} | {mean:G4} | {kernel} |");
}
