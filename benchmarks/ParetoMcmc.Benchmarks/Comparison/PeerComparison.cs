using System.Text.Json;

namespace ParetoMcmc.Benchmarks;

/// <summary>Our effective draws a second beside Stan's and JAGS's, all measured in this run, one after another.</summary>
internal static class PeerComparison
{
    public static void Print(IReadOnlyList<Workload> workloads, bool withPeers)
    {
        // The means show that the three sampled the same posterior.
        var table = new Table("workload", "ours", "Stan", "JAGS", "ratio", "target", "our mean", "Stan's mean");
        Dictionary<string, Dictionary<string, Measurement>> peers = [];
        foreach (Workload workload in workloads)
        {
            Console.Error.WriteLine($"measuring {workload.Name}");
            if (!peers.TryGetValue(workload.PeerName, out Dictionary<string, Measurement>? theirs))
            {
                theirs = peers[workload.PeerName] = withPeers ? RunPeers(workload.PeerName) : [];
            }

            Measurement ours = Measurement.InOwnProcess(workload);
            Measurement? stan = theirs.GetValueOrDefault("stan"), jags = theirs.GetValueOrDefault("jags");
            double? ratio = ours.EssPerSecond / theirs.Values.Max(peer => (double?)peer.EssPerSecond);
            table.Add(
                workload.Name, Rate(ours), Rate(stan), Rate(jags), $"{ratio:N1}",
                $"{(ratio < workload.Target ? "MISSED " : "")}{workload.Target}", $"{ours.FirstMean:G4}", $"{stan?.FirstMean:G4}");
        }

        Console.WriteLine("Smallest bulk ESS a second, on one thread");
        table.Write(Console.Out, OutputFormat.Markdown);
    }

    private static string Rate(Measurement? run) => run is null ? "" : run.EssPerSecond < 100 ? $"{run.EssPerSecond:N1}" : $"{run.EssPerSecond:N0}";

    private static Dictionary<string, Measurement> RunPeers(string workload) =>
        Checkout.Run("Rscript", Checkout.File("benchmarks/peers/run.R"), workload).Split('\n')
            .Where(line => line.StartsWith('{'))
            .Select(line => JsonSerializer.Deserialize<JsonElement>(line))
            .ToDictionary(run => run.GetProperty("engine").GetString()!, run => new Measurement(
                run.GetProperty("seconds").GetDouble(),
                run.GetProperty("min_ess_bulk").GetDouble(),
                run.GetProperty("means").EnumerateObject().First().Value.GetDouble()));
}
