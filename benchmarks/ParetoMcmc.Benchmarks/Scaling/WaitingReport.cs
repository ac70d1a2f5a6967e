using System.Globalization;
using System.Text.Json;
using ParetoMcmc.Cli;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Benchmarks;

/// <summary>What a user waits for: whole processes of the published tool, on one thread.</summary>
internal sealed class WaitingReport(string scratch)
{
    private static readonly string[] OneThread = ["--threads", "1"];

    private readonly Table table = new("job", "whole process", "which is") { LabelColumns = 3 };
    private readonly RandomStream random = new(1);

    /// <param name="names">Some of rows, compare, mle, studies and survey; all if none is named.</param>
    public static void Print(string[] names)
    {
        var report = new WaitingReport(Directory.CreateDirectory(Checkout.File("artifacts/benchmark-data")).FullName);
        Dictionary<string, Action> jobs = new()
        {
            ["rows"] = report.MillionRows,
            ["compare"] = report.Compare,
            ["mle"] = report.Mle,
            ["studies"] = report.Studies,
            ["survey"] = report.Survey,
        };
        foreach (string name in names.Length > 0 ? names : [.. jobs.Keys])
        {
            Console.Error.WriteLine($"measuring {name}");
            (jobs.GetValueOrDefault(name) ?? throw new ArgumentException($"There is no job '{name}'."))();
        }

        Markdown.Write(report.table);
    }

    private static string Row(double life, double end) =>
        string.Create(CultureInfo.InvariantCulture, $"{Math.Min(life, end):G9},{(life < end ? 1 : 0)}");

    private string Write(string name, string header, int rows, Func<string> row)
    {
        string path = Path.Combine(scratch, name);
        File.WriteAllLines(path, Enumerable.Range(0, rows).Select(_ => row()).Prepend(header));
        return path;
    }

    private void MillionRows()
    {
        string path = Write("million.csv", "time,status", 1_000_000, () =>
            Row(1000 * Math.Pow(Special.Expm1(random.Exponential() / 3), 1 / 1.7), random.Uniform(0, 1500)));

        // The family has no outliers, which the command finds as soon as it has read the file.
        ProcessCost Read() => ProcessCost.Of(Tool.Program, ["fit", path, "--model", "weibull", "--outliers", "1"], 3, (int)ExitCode.BadInput);
        ProcessCost before = Read();
        table.Add("reading a million censored rows", before.ToString(), "");
        foreach (string family in (string[])["weibull", "lognormal", "burr", "gamma", "exponentiated-weibull"])
        {
            // The machine's speed drifts, so the reading is timed on both sides of each fit.
            ProcessCost fit = ProcessCost.Of(Tool.Program, ["fit", path, "--model", family, .. OneThread]), after = Read();
            table.Add($"`fit` of them, `{family}`", fit.ToString(), $"{2 * fit.Seconds / (before.Seconds + after.Seconds):F1} times the reading");
            before = after;
        }
    }

    private void Compare()
    {
        const string Claims = "data/liability-claims.csv";
        string[] families = ["--model", "lomax", "--model", "weibull", "--model", "lognormal", .. OneThread];
        string larger = Write("claims.csv", "loss,status", 15_000, () => Row(14_000 * Special.Expm1(random.Exponential() / 1.13), 400_000));
        ProcessCost fit = ProcessCost.Of(Tool.Program, ["fit", Claims, "--model", "lomax", .. OneThread]);
        ProcessCost small = ProcessCost.Of(Tool.Program, ["compare", Claims, .. families]);
        ProcessCost large = ProcessCost.Of(Tool.Program, ["compare", larger, .. families]);
        table.Add("`compare` of three families on the claims", small.ToString(), $"{small.Seconds / fit.Seconds:F1} times one `fit`");
        table.Add("`compare` on ten times the rows", large.ToString(), $"{large.Seconds / small.Seconds:F1} times as long");
    }

    private void Mle()
    {
        string covariates = string.Join(',', Enumerable.Range(1, 50).Select(i => $"x{i}"));
        string path = Write("covariates.csv", $"time,status,{covariates}", 1000, () =>
        {
            double[] values = [.. Enumerable.Range(0, 50).Select(_ => Math.Round(random.Normal(), 3))];
            double life = 100 * Math.Exp(0.1 * values.Sum()) * Math.Pow(random.Exponential(), 1 / 1.5);
            return $"{Row(life, 200)},{string.Join(',', values.Select(value => value.ToString(CultureInfo.InvariantCulture)))}";
        });
        ProcessCost cost = ProcessCost.Of(Tool.Program, ["mle", path, "--model", "weibull", "--covariates", covariates]);
        table.Add("`mle` with 50 covariates on 1,000 rows", cost.ToString(), "with every profile interval");
    }

    private void Survey()
    {
        string covariates = string.Join(',', Enumerable.Range(1, 20).Select(i => $"x{i}"));
        string[] fits =
        [
            "life-test.csv --units 20 --first-rank 3", "turbine-cracks.csv --model weibull", "liability-claims.csv --model lomax",
            "field-20k.csv --model burr", "exponentiated-weibull.csv --model exponentiated-weibull",
            $"lomax-regression.csv --model lomax --covariates {covariates}",
        ];
        foreach (string[] fit in fits.Select(line => line.Split(' ')))
        {
            ProcessCost cost = ProcessCost.Of(Tool.Program, ["fit", $"data/{fit[0]}", .. fit[1..], "--json", .. OneThread], 9);
            double seconds = JsonSerializer.Deserialize<JsonElement>(cost.Output).GetProperty("timing").GetProperty("survey_seconds").GetDouble();
            table.Add($"`fit` of `{fit[0]}`", cost.ToString(), $"{1000 * seconds:F0} ms of survey, {seconds / (cost.Seconds - seconds):P0} more");
        }
    }

    private void Studies()
    {
        (string Family, int Replicates, string[] Truth)[] studies =
            [("weibull", 20_000, ["shape=1.5", "scale=10"]), ("burr", 2000, ["shape=1.5", "scale=10", "power=2"])];
        foreach ((string family, int replicates, string[] truth) in studies)
        {
            string[] study =
            [
                "study", "--model", family, .. truth.SelectMany(value => (string[])["--truth", value]), "--units", "50", "--failures", "35",
                "--estimator", "mcmc", "--replicates", $"{replicates}", "--json", .. OneThread,
            ];
            ProcessCost cost = ProcessCost.Of(Tool.Program, study, 1, (int)ExitCode.Doubtful);
            double least = JsonSerializer.Deserialize<JsonElement>(cost.Output).GetProperty("cells")[0].GetProperty("min_ess_bulk").GetDouble();
            table.Add(
                $"a study of {replicates:N0} tests of 50 censored units, `{family}`",
                cost.ToString(),
                $"{replicates / cost.Seconds:N0} fits a second, with a least ESS of {least:N0}");
        }
    }
}
