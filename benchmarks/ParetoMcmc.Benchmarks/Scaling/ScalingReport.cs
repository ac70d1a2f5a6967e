using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Benchmarks;

/// <summary>How cost grows with threads, rows, draws and replicates. Whole-process figures are of the published tool.</summary>
internal sealed class ScalingReport(string scratch)
{
    private static readonly string[] LifeTest = ["fit", "data/life-test.csv", "--units", "20", "--first-rank", "3", "--quantity", "survival(12)"];

    private readonly Table table = new("measure", "result") { LabelColumns = 2 };
    private readonly string tool = Tool.Program;

    public static void Print()
    {
        string scratch = Directory.CreateTempSubdirectory("pareto-mcmc-scaling").FullName;
        try
        {
            new ScalingReport(scratch).Run();
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    private static double Median(IEnumerable<double> values) => values.Order().ToArray() is var sorted ? sorted[sorted.Length / 2] : double.NaN;

    private static double Seconds(string program, string[] arguments)
    {
        long started = Stopwatch.GetTimestamp();
        Checkout.Run(program, arguments);
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    private void Run()
    {
        string empty = BuildEmptyProgram();
        Threads();
        StartUp(empty);
        LargeFile();
        LongRuns();
        Studies();
        Markdown.Write(table);
    }

    private string BuildEmptyProgram()
    {
        string folder = Directory.CreateDirectory(Path.Combine(scratch, "empty")).FullName;
        File.WriteAllText(Path.Combine(folder, "Program.cs"), "return 0;");
        File.WriteAllText(
            Path.Combine(folder, "empty.csproj"),
            "<Project Sdk=\"Microsoft.NET.Sdk\"><PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>");
        Checkout.Run(
            "dotnet", "publish", folder, "-c", "Release", "--use-current-runtime", "-p:PublishReadyToRun=true", "-o", Path.Combine(folder, "out"));
        return Path.Combine(folder, "out", "empty");
    }

    private void Threads()
    {
        Workload workload = Workload.Choose(["lomax-regression"])[0];
        double one = Measurement.Here(workload).EssPerSecond, two = Measurement.Here(workload, threads: 2).EssPerSecond;
        table.Add("two threads over one, `lomax-regression`", $"{two / one:F2} times");
    }

    private void StartUp(string empty)
    {
        (double Empty, double Fit)[] runs = [.. Enumerable.Range(0, 31).Select(_ => (Seconds(empty, []), Seconds(tool, LifeTest)))];
        double baseline = Median(runs.Select(run => run.Empty)), fit = Median(runs.Select(run => run.Fit));
        table.Add("whole `fit` of life-test over an empty program", $"{fit / baseline:F1} times ({1000 * fit:F0} ms and {1000 * baseline:F0} ms)");
    }

    private void LargeFile()
    {
        string path = Path.Combine(scratch, "large.csv");
        var random = new RandomStream(1);
        File.WriteAllLines(path, Enumerable.Range(0, 5_000_000)
            .Select(_ => (Life: 10 * Math.Exp(random.Exponential() / 1.5), End: 10 * Math.Exp(random.Exponential() / 0.5)))
            .Select(unit => string.Create(CultureInfo.InvariantCulture, $"{Math.Min(unit.Life, unit.End):G9},{(unit.Life < unit.End ? 1 : 0)}"))
            .Prepend("time,status"));
        (double seconds, double megabytes) = Cost("fit", path);
        table.Add("five million Pareto rows, read and fitted", $"{seconds:F2} s, {megabytes:F0} MB");
    }

    private void LongRuns()
    {
        (double Seconds, double Megabytes) shorter = Cost([.. LifeTest, "--draws", "250000"]), longer = Cost([.. LifeTest, "--draws", "2500000"]);
        table.Add(
            "ten million draws over one million, diagnostics included",
            $"{longer.Seconds / shorter.Seconds:F1} times the time, {longer.Megabytes / shorter.Megabytes:F1} times the memory");
    }

    private void Studies()
    {
        string[] study = ["study", "--truth", "shape=1.5", "--truth", "scale=10", "--units", "20",
            "--first-rank", "3", "--failures", "11", "--estimator", "mcmc", "--threads", "1"];
        (double Seconds, double Megabytes) shorter = Cost([.. study, "--replicates", "5000"]), longer = Cost([.. study, "--replicates", "50000"]);
        JsonElement cell = JsonSerializer.Deserialize<JsonElement>(Checkout.Run(tool, [.. study, "--replicates", "50000", "--json"]))
            .GetProperty("cells")[0];
        table.Add(
            "MCMC fits a second in a life-test study, one thread",
            $"{50_000 / longer.Seconds:N0}, with a least ESS of {cell.GetProperty("min_ess_bulk").GetDouble():N0}");
        table.Add("memory at 50,000 replicates and at 5,000", $"{longer.Megabytes:F0} MB and {shorter.Megabytes:F0} MB");
    }

    private (double Seconds, double Megabytes) Cost(params string[] arguments)
    {
        (double seconds, double megabytes, _) = ProcessCost.Of(tool, arguments);
        return (seconds, megabytes);
    }
}
