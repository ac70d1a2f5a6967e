using System.Diagnostics;
using System.Text.Json;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Benchmarks;

/// <summary>One run's time for initialisation, warm-up and sampling, its smallest bulk and tail ESS, and its first parameter's mean.</summary>
internal sealed record Measurement(double Seconds, double LeastEss, double LeastTailEss, double FirstMean, bool Converged)
{
    public const string ChildCommand = "measure";
    public const string ColdCommand = "once";

    private const int FewestRuns = 7;
    private static readonly TimeSpan WarmingTime = TimeSpan.FromSeconds(3);

    /// <summary>A few runs of milliseconds would all fall within one slow or fast spell of the machine.</summary>
    private static readonly TimeSpan MeasuringTime = TimeSpan.FromSeconds(5);

    public double EssPerSecond => LeastEss / Seconds;

    public double TailEssPerSecond => LeastTailEss / Seconds;

    public static Measurement Of(Fit fit)
    {
        Summary summary = fit.Summarize();
        IReadOnlyList<QuantitySummary> quantities = summary.Quantities;
        return new(
            fit.SamplingSeconds, quantities.Min(each => each.EssBulk), quantities.Min(each => each.EssTail), quantities[0].Mean, summary.Converged);
    }

    public static Measurement Of(JsonElement fit)
    {
        JsonElement[] quantities = [.. fit.GetProperty("quantities").EnumerateObject().Select(quantity => quantity.Value)];
        return new(
            fit.GetProperty("timing").GetProperty("sampling_seconds").GetDouble(),
            quantities.Min(quantity => quantity.GetProperty("ess_bulk").GetDouble()),
            quantities.Min(quantity => quantity.GetProperty("ess_tail").GetDouble()),
            quantities[0].GetProperty("mean").GetDouble(),
            fit.GetProperty("converged").GetBoolean());
    }

    /// <summary>A line that peers/run.R printed.</summary>
    public static Measurement OfPeer(JsonElement run) => new(
        run.GetProperty("seconds").GetDouble(),
        run.GetProperty("min_ess_bulk").GetDouble(),
        run.GetProperty("min_ess_tail").GetDouble(),
        run.GetProperty("means").EnumerateObject().First().Value.GetDouble(),
        run.GetProperty("max_rhat").GetDouble() <= 1.01);

    /// <summary>A process for each workload, so that one's profile does not guide the compilation of the next.</summary>
    public static Measurement InOwnProcess(Workload workload) =>
        JsonSerializer.Deserialize<Measurement>(Checkout.Run("dotnet", typeof(Measurement).Assembly.Location, ChildCommand, workload.Name))!;

    /// <summary>The seconds of a fresh process that reads the data, samples once on one thread and summarises.</summary>
    public static double ColdSeconds(Workload workload) => (workload.Command is { } command
        ? ProcessCost.Of(Tool.Program, command(1, 1), expectedCodes: (int)Cli.ExitCode.Doubtful)
        : ProcessCost.Of("dotnet", [typeof(Measurement).Assembly.Location, ColdCommand, workload.Name])).Seconds;

    /// <summary>The median run of several seeds, once the JIT has done its work. One that did not converge counts as the slowest.</summary>
    public static Measurement Here(Workload workload, int threads = 1)
    {
        for (var warming = Stopwatch.StartNew(); warming.Elapsed < WarmingTime;)
        {
            workload.Run(0, threads);
        }

        List<Measurement> runs = [];
        for (var measuring = Stopwatch.StartNew(); runs.Count < FewestRuns || measuring.Elapsed < MeasuringTime;)
        {
            runs.Add(workload.Run(runs.Count + 1, threads));
        }

        return runs.OrderBy(run => run.Converged ? run.EssPerSecond : 0).ElementAt((runs.Count - 1) / 2);
    }

    public string ToJson() => JsonSerializer.Serialize(this);
}
