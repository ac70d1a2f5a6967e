using System.Diagnostics;
using System.Text.Json;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Benchmarks;

/// <summary>One run's time for initialisation, warm-up and sampling, its smallest bulk ESS, and its first parameter's mean.</summary>
internal sealed record Measurement(double Seconds, double LeastEss, double FirstMean)
{
    public const string ChildCommand = "measure";

    private const int Runs = 7;
    private static readonly TimeSpan WarmingTime = TimeSpan.FromSeconds(3);

    public double EssPerSecond => LeastEss / Seconds;

    public static Measurement Of(Fit fit)
    {
        IReadOnlyList<QuantitySummary> quantities = fit.Summarize().Quantities;
        return new(fit.SamplingSeconds, quantities.Min(quantity => quantity.EssBulk), quantities[0].Mean);
    }

    public static Measurement Of(JsonElement fit)
    {
        JsonElement[] quantities = [.. fit.GetProperty("quantities").EnumerateObject().Select(quantity => quantity.Value)];
        return new(
            fit.GetProperty("timing").GetProperty("sampling_seconds").GetDouble(),
            quantities.Min(quantity => quantity.GetProperty("ess_bulk").GetDouble()),
            quantities[0].GetProperty("mean").GetDouble());
    }

    /// <summary>A process for each workload, so that one's profile does not guide the compilation of the next.</summary>
    public static Measurement InOwnProcess(Workload workload) =>
        JsonSerializer.Deserialize<Measurement>(Checkout.Run("dotnet", typeof(Measurement).Assembly.Location, ChildCommand, workload.Name))!;

    /// <summary>The median run of several seeds, once the JIT has done its work.</summary>
    public static Measurement Here(Workload workload, int threads = 1)
    {
        for (var warming = Stopwatch.StartNew(); warming.Elapsed < WarmingTime;)
        {
            workload.Run(0, threads);
        }

        return Enumerable.Range(1, Runs).Select(seed => workload.Run(seed, threads)).OrderBy(run => run.EssPerSecond).ElementAt(Runs / 2);
    }

    public string ToJson() => JsonSerializer.Serialize(this);
}
