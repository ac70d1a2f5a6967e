using System.Collections.Concurrent;
using System.Text.Json;

namespace ParetoMcmc.Benchmarks;

/// <summary>Our effective draws a second beside Stan's and JAGS's, all measured in this run.</summary>
internal static class PeerComparison
{
    private static readonly string[] Engines = ["stan", "stan-dense", "jags"];

    /// <param name="arguments">The workloads, and the options --quick and --side-by-side.</param>
    /// <param name="withPeers">Whether to run the peers too.</param>
    public static void Print(string[] arguments, bool withPeers)
    {
        string[] options = ["--quick", "--side-by-side"], forPeers = [.. arguments.Intersect(options[..1])];
        IReadOnlyList<Workload> workloads = Workload.Choose([.. arguments.Except(options)]);
        ConcurrentDictionary<string, Dictionary<string, Measurement>> peers = [];
        ConcurrentDictionary<string, (Measurement Warm, double ColdSeconds)> ours = [];
        _ = Tool.Program;

        // Our runs last milliseconds, and the JIT has a thread of its own, so they have the machine to themselves.
        foreach (Workload workload in workloads)
        {
            Console.Error.WriteLine($"measuring {workload.Name}");
            ours[workload.Name] = (Measurement.InOwnProcess(workload), Measurement.ColdSeconds(workload));
        }

        Parallel.ForEach(
            Partitioner.Create(workloads.Where(_ => withPeers).Select(each => each.PeerName).Distinct(), EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = arguments.Contains(options[1]) ? 2 : 1 },
            name => peers[name] = RunPeers(name, forPeers));

        // The means show that all sampled the same posterior.
        var rates = new Table("workload", "ours", "Stan", "Stan, dense", "JAGS", "over the best", "our tail", "tail, over the best", "cold process");
        var means = new Table("workload", "our mean", "Stan", "Stan, dense", "JAGS");
        foreach (Workload workload in workloads)
        {
            (Measurement own, double cold) = ours[workload.Name];
            Measurement?[] theirs = Array.ConvertAll(Engines, engine => peers.GetValueOrDefault(workload.PeerName)?.GetValueOrDefault(engine));
            string Ratio(Func<Measurement, double> rate) =>
                own.Converged ? Figure(rate(own) / theirs.Max(peer => peer is null ? (double?)null : rate(peer)), "×") : "not converged";
            rates.Add(
            [
                $"`{workload.Name}`",
                .. theirs.Prepend(own).Select(run => Figure(run?.EssPerSecond, run?.Converged == false ? " †" : "")),
                Ratio(run => run.EssPerSecond),
                Figure(own.TailEssPerSecond),
                Ratio(run => run.TailEssPerSecond),
                $"{cold:F2} s",
            ]);
            means.Add([$"`{workload.Name}`", .. theirs.Prepend(own).Select(run => $"{run?.FirstMean:G4}")]);
        }

        Console.WriteLine("Smallest bulk ESS a second, on one thread. † marks a run that did not converge.\n");
        Markdown.Write(rates);
        Markdown.Write(means);
    }

    /// <summary>Three significant digits.</summary>
    private static string Figure(double? value, string suffix = "") => value switch
    {
        null => "",
        < 1000 => $"{value:G3}{suffix}",
        _ => $"{double.Parse($"{value:G3}", System.Globalization.CultureInfo.CurrentCulture):N0}{suffix}",
    };

    private static Dictionary<string, Measurement> RunPeers(string workload, string[] options)
    {
        Console.Error.WriteLine($"running the peers on {workload}");
        try
        {
            return Checkout.Run("Rscript", [Checkout.File("benchmarks/peers/run.R"), .. options, workload]).Split('\n')
                .Where(line => line.StartsWith('{'))
                .Select(line => JsonSerializer.Deserialize<JsonElement>(line))
                .ToDictionary(run => run.GetProperty("engine").GetString()!, Measurement.OfPeer);
        }
        catch (InvalidOperationException failure)
        {
            // The other workloads' figures took minutes, and are still worth printing.
            Console.Error.WriteLine(failure.Message);
            Environment.ExitCode = 1;
            return [];
        }
    }
}
