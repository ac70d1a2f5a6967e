using System.Collections.Concurrent;

namespace ParetoMcmc.Validation;

/// <summary>The results of some trials, judged together so that the chance of any false alarm is fixed.</summary>
internal sealed class Verdict
{
    /// <summary>The chance that correct code misses any check in a run. Bonferroni's rule shares it among the statistical checks.</summary>
    public const double FalseAlarmRate = 1e-4;

    private readonly Row[] rows;
    private readonly int statistical;

    private Verdict(Row[] rows)
    {
        this.rows = rows;
        statistical = rows.Sum(row => row.Checks.Count(check => check.Gap is not null));
        LargestGap = Check.GapOf(FalseAlarmRate / Math.Max(statistical, 1));
    }

    /// <summary>The most standard errors by which a check may be out.</summary>
    public double LargestGap { get; }

    /// <summary>A line for each check that failed.</summary>
    public IReadOnlyList<string> Misses => [.. rows.SelectMany(row => row.Checks.Where(check => !check.Passes(LargestGap)).Select(row.Describe))];

    public static Verdict Of(IReadOnlyList<(string Suite, Trial Trial)> trials)
    {
        var rows = new Row[trials.Count];
        Parallel.ForEach(
            Partitioner.Create(Enumerable.Range(0, rows.Length), EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            i => rows[i] = new Row(trials[i].Suite, trials[i].Trial, ChecksOf(trials[i].Trial)));
        return new Verdict(rows);
    }

    public void Write(TextWriter output, bool everyCheck)
    {
        var table = new Table("suite", "case", "method", "checks", "worst gap", "result") { LabelColumns = 3, EndsWithText = true };
        foreach (Row row in rows)
        {
            Check? worst = row.Checks.Where(check => check.Gap is not null).MaxBy(check => check.Gap);
            Check? miss = Array.Find(row.Checks, check => !check.Passes(LargestGap));
            table.Add(row.Suite, row.Trial.Case, row.Trial.Method, Numbers.Full(row.Checks.Length),
                Numbers.Fixed(worst?.Gap, 2), miss is null ? "ok" : $"MISS: {miss.What}");
        }

        table.Write(output);
        output.WriteLine();
        IReadOnlyList<string> misses = Misses;
        foreach (string line in everyCheck ? rows.SelectMany(row => row.Checks.Select(row.Describe)) : misses)
        {
            output.WriteLine(line);
        }

        output.WriteLine(
            "Gaps are in Monte Carlo standard errors. "
            + $"With {Numbers.Count(statistical, "statistical check")}, a limit of {Numbers.Fixed(LargestGap, 2)} "
            + $"gives correct code a chance of about 1 in {Numbers.Count((long)(1 / FalseAlarmRate), "run")} of a false alarm.");
        output.WriteLine(
            $"{Numbers.Count(rows.Length, "trial")}, {Numbers.Count(rows.Sum(row => row.Checks.Length), "check")}, {misses.Count} missed.");
    }

    // A trial that throws, or that compares nothing, has missed. The others still run.
    private static Check[] ChecksOf(Trial trial)
    {
        try
        {
            Check[] checks = [.. trial.Run()];
            return checks.Length > 0 ? checks : [Check.That("the trial", false, "it made no check")];
        }
        catch (Exception fault)
        {
            return [Check.That("the trial", false, $"{fault.GetType().Name}: {fault.Message}")];
        }
    }

    private sealed record Row(string Suite, Trial Trial, Check[] Checks)
    {
        public string Describe(Check check) =>
            $"{Suite}, {Trial.Case}, {Trial.Method}: {check.What}: {check.Detail}{(check.Gap is { } gap ? $" (gap {Numbers.Fixed(gap, 2)})" : "")}";
    }
}
