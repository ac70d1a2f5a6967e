using System.Runtime.InteropServices;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The intervals outside which Turnbull's estimate is flat, and the data in terms of them. Each runs from a row's lower
/// end to the next upper end or entry; Frydman showed that entries must count.
/// </summary>
internal sealed class InnermostIntervals
{
    private readonly List<double> starts = [];
    private readonly List<double> ends = [];

    public InnermostIntervals(IReadOnlyList<Observation> all)
    {
        // An exact time becomes the shortest interval that ends at it, so that every row is some (lower, upper].
        double bottom = EmpiricalSurvival.Bottom(all);
        Observation[] rows = [.. all.Where(row => row.Count > 0).Select(row => AsInterval(row, bottom))];
        FindIntervals(rows);
        long[] changes = new long[ends.Count + 1];
        foreach (Observation row in rows)
        {
            changes[EndingBy(row.Entry)] += row.Count;
            changes[EndingBy(row.Lower)] -= row.Count;
        }

        List<double> survivors = [];
        for (long units = changes[0]; units > 0; units += changes[survivors.Count])
        {
            survivors.Add(units);
        }

        Survivors = [.. survivors];
        Failures = MergedFailures(rows);
    }

    /// <summary>The units known to have lived through each interval. It stops at the first with none, where survival is 0.</summary>
    public double[] Survivors { get; }

    /// <summary>
    /// Units that failed in one of the intervals from First up to but not including End. Any that may have failed last add nothing.
    /// </summary>
    public (int First, int End, double Units)[] Failures { get; }

    /// <summary>The step to a survival in one interval; null for an interval with no end.</summary>
    public SurvivalStep? Step(int interval, double survival) =>
        interval >= ends.Count || double.IsPositiveInfinity(ends[interval])
            ? null
            : new(starts[interval] == Math.BitDecrement(ends[interval]) ? ends[interval] : starts[interval], ends[interval], survival);

    private static Observation AsInterval(Observation row, double bottom)
    {
        double lower = row.Kind == Censoring.Exact ? Math.BitDecrement(row.Lower) : Math.Max(row.Least, bottom);
        return row with { Lower = lower, Entry = row.Entry == 0 ? double.NegativeInfinity : Math.Min(row.Entry, lower) };
    }

    private void FindIntervals(Observation[] rows)
    {
        double[] lowers = [.. rows.Select(row => row.Lower)];
        double[] uppers = [.. rows.Select(row => row.Upper), .. rows.Select(row => row.Entry).Where(double.IsFinite)];
        Array.Sort(lowers);
        Array.Sort(uppers);
        int passed = 0;
        foreach (double upper in uppers)
        {
            int before = passed;
            while (passed < lowers.Length && lowers[passed] < upper)
            {
                passed++;
            }

            if (passed > before)
            {
                starts.Add(lowers[passed - 1]);
                ends.Add(upper);
            }
        }
    }

    private (int, int, double)[] MergedFailures(Observation[] rows)
    {
        Dictionary<(int First, int End), double> units = [];
        foreach (Observation row in rows)
        {
            if (EndingBy(row.Upper) is var end && end <= Survivors.Length)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(units, (EndingBy(row.Lower), end), out _) += row.Count;
            }
        }

        return [.. units.Select(span => (span.Key.First, span.Key.End, span.Value))];
    }

    /// <summary>How many intervals end at or before a time.</summary>
    private int EndingBy(double time) => ends.BinarySearch(time) is var index && index < 0 ? ~index : index + 1;
}
