using System.Globalization;
using System.Text.Json;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Exact.Tests;

/// <summary>Builds problems from the plain example files and options, without the command line's readers.</summary>
internal static class Problems
{
    public static Problem LifeTest => From("life-test.csv", "--units", "20", "--first-rank", "3");

    /// <summary>The problem of a stored case, whose data are in a file or in place.</summary>
    public static Problem From(JsonElement stored) => From(
        stored.TryGetProperty("file", out JsonElement file) ? file.GetString()! : stored.GetProperty("data").GetString()!, Options(stored));

    /// <summary>The data are an example's name, or CSV text with semicolons between its lines.</summary>
    public static Problem From(string data, params string[] options)
    {
        string[] lines = data.EndsWith(".csv", StringComparison.Ordinal) ? File.ReadAllLines(Repository.Data(data)) : data.Split(';');
        string[] header = lines[0].Split(',');
        Dictionary<string, string>[] rows = [.. lines.Skip(1).Select(line => header.Zip(line.Split(',')).ToDictionary())];
        ILookup<string, string> given = options.Chunk(2).ToLookup(pair => pair[0], pair => pair[1]);
        Sample sample = header[0] == "time1" ? new([])
            : header.Contains("removed") ? Sample.Progressive(
                [.. rows.Select(row => new Removal(Number(row["time"]), Whole(row, "removed")!.Value, Whole(row, "removed_outliers")))])
            : new(rows.Select(row => ObservationOf(row, given["--column"].SingleOrDefault(header[0]))));
        return new Problem
        {
            Model = given["--model"].SingleOrDefault("pareto"),
            Sample = given.Contains("--units")
                ? sample.OnTest((long)Number(given["--units"].Single()), (long)Number(given["--first-rank"].SingleOrDefault("1")))
                : sample,
            Pairs = header[0] != "time1" ? [] : [.. rows.Select(row =>
                new Pair(Number(row["time1"]), row["status1"] == "1", Number(row["time2"]), row["status2"] == "1", Whole(row, "count") ?? 1))],
            Fixed = given["--fix"].Select(text => text.Split('=')).ToDictionary(parts => parts[0], parts => Number(parts[1])),
            Priors = [.. given["--prior"].Select(Prior.Parse)],
            Quantities = [.. given["--quantity"].Select(Quantity.Parse)],
            Outliers = given["--outliers"].Select(text => (int?)Number(text)).SingleOrDefault(),
        };
    }

    public static string Option(JsonElement stored, string name) => Options(stored).SkipWhile(option => option != name).ElementAt(1);

    public static Problem Asking(this Problem problem, params string[] quantities) =>
        problem with { Quantities = [.. quantities.Select(Quantity.Parse)] };

    /// <summary>A statistic by its name, with its argument after a space.</summary>
    public static double Statistic(Marginal marginal, string name) => name.Split(' ') switch
    {
        ["mean"] => marginal.Mean,
        ["sd"] => marginal.StandardDeviation,
        ["median"] => marginal.Median,
        ["lower"] => marginal.EqualTailedInterval().Lower,
        ["upper"] => marginal.EqualTailedInterval().Upper,
        ["atom"] => marginal.Atoms[0].Probability,
        ["cdf", var value] => marginal.Cdf(Number(value)),
        ["density", var value] => marginal.Density(Number(value)),
        ["linex", var asymmetry] => marginal.TryLinex(Number(asymmetry), out double estimate, out _) ? estimate : double.NaN,
        _ => throw new ArgumentException(name, nameof(name)),
    };

    private static Observation ObservationOf(Dictionary<string, string> row, string column)
    {
        (double time, long count) = (Number(row[column]), Whole(row, "count") ?? 1);
        return row.GetValueOrDefault("status") switch
        {
            "0" => Observation.Outlived(time, count),
            "left" => Observation.FailedBefore(time, count),
            _ => Observation.Failed(time, count),
        };
    }

    private static string[] Options(JsonElement stored) => [.. stored.GetProperty("options").EnumerateArray().Select(option => option.GetString()!)];

    private static long? Whole(Dictionary<string, string> row, string column) =>
        row.TryGetValue(column, out string? text) ? (long)Number(text) : null;

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
