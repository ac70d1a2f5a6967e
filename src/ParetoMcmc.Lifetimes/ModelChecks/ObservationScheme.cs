using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// How a sample was watched, so that new lifetimes can be recorded the same way. A unit keeps what its row shows: its entry,
/// its censoring time, its inspections. A censoring time that its failure hid is drawn from those of the other units.
/// </summary>
internal sealed class ObservationScheme
{
    /// <summary>Where a unit that nothing censors is stopped, since a very heavy tail can overflow.</summary>
    private const double Forever = 1e300;

    /// <summary>More failures than this in one row are simulated by this many, with weights.</summary>
    private const long MostSimulated = 50_000;

    private readonly List<SurvivalStep> ends;

    /// <summary>The times before which failures are left-censored, negated so that they too are hidden from the right.</summary>
    private readonly List<SurvivalStep> starts;

    private readonly double[] gaps;
    private readonly double[]? sharedInspections;
    private readonly double inspectedShare;
    private readonly bool isSeenOnce;

    public ObservationScheme(IReadOnlyList<Observation> rows)
    {
        Observation[] intervals = [.. rows.Where(row => row.Kind == Censoring.Interval)];
        double exact = rows.Where(row => row.Kind == Censoring.Exact).Sum(row => row.Count), inspected = intervals.Sum(row => row.Count);
        isSeenOnce = exact + inspected == 0;
        inspectedShare = inspected / (exact + inspected);
        gaps = [.. intervals.Select(row => row.Upper - row.Lower)];
        sharedInspections = SharedInspections(intervals);
        ends = KaplanMeier.Steps([.. rows.Select(row => row.Kind == Censoring.Right
            ? row with { Upper = row.Lower }
            : Hidden(row.Upper, row.Count) with { Entry = row.Entry == 0 ? 0 : Math.Min(row.Entry, Math.BitDecrement(row.Upper)) })]);
        starts = exact == 0 ? [] : KaplanMeier.Steps(
            [.. rows.Select(row => row.Kind == Censoring.Left ? Observation.Failed(-row.Upper, row.Count) : Hidden(-row.Lower, row.Count))]);
    }

    /// <summary>Gives a row's units new lifetimes, and records what would have been seen of them.</summary>
    public void Replicate(Observation row, Distribution lifetime, RandomStream random, Action<Observation, double> record)
    {
        double atEntry = lifetime.LogSurvival(row.Floor);
        if (row.Kind != Censoring.Right)
        {
            for (long unit = 0; unit < row.Count; unit++)
            {
                double end = isSeenOnce ? row.Upper : DrawFrom(ends, row.Upper, random) ?? Forever;
                record(Observe(row, lifetime.InverseLogSurvival(atEntry - random.Exponential()), end, random), 1);
            }

            return;
        }

        double chance = -Special.Expm1(Math.Min(0, lifetime.LogSurvival(row.Lower) - atEntry));
        long failed = random.Binomial(row.Count, chance), simulated = Math.Min(failed, MostSimulated);
        record(row, row.Count - failed);
        for (long unit = 0; unit < simulated; unit++)
        {
            double time = lifetime.InverseLogSurvival(atEntry + Special.Log1p(-chance * random.Uniform()));
            record(Observe(row, Math.Min(time, row.Lower), row.Lower, random), (double)failed / simulated);
        }
    }

    /// <summary>A censoring time known only to be no earlier than a time.</summary>
    private static Observation Hidden(double time, long count) => Observation.Outlived(Math.BitDecrement(time), count);

    /// <summary>The ends of the intervals if no two overlap, as when all units are inspected together.</summary>
    private static double[]? SharedInspections(Observation[] intervals)
    {
        double[] times = [.. intervals.SelectMany(row => new[] { row.Lower, row.Upper }).Distinct().Order()];
        return intervals.All(row => times[Array.BinarySearch(times, row.Lower) + 1] == row.Upper) ? times : null;
    }

    /// <summary>A draw from an estimate, given that it is no earlier than a time; null for its mass beyond the data.</summary>
    private static double? DrawFrom(List<SurvivalStep> steps, double earliest, RandomStream random)
    {
        int first = Search.First(steps.Count, step => steps[step].To >= earliest);
        double level = (first == 0 ? 1 : steps[first - 1].Survival) * random.Uniform();
        return Search.First(steps.Count, step => steps[step].Survival < level) is var drawn && drawn < steps.Count ? steps[drawn].To : null;
    }

    private Observation Observe(Observation row, double time, double end, RandomStream random)
    {
        time = Math.Max(time, row.Floor);
        double start = row.Kind == Censoring.Left ? row.Upper : isSeenOnce ? end : -DrawFrom(starts, -row.Lower, random) ?? double.NegativeInfinity;
        (double lower, double upper) =
            time > end ? (end, double.PositiveInfinity)
            : time <= start ? (0, start)
            : row.Kind == Censoring.Exact || (row.Kind != Censoring.Interval && !random.Bernoulli(inspectedShare)) ? (time, time)
            : Inspections(row, time, start, end, random);
        return new(double.IsFinite(lower) ? lower : 0, upper, 1, row.Entry);
    }

    /// <summary>The inspections either side of a failure. A unit with its own schedule keeps the pace of the one interval that is known.</summary>
    private (double Before, double After) Inspections(Observation row, double time, double start, double end, RandomStream random)
    {
        double before, after;
        if (sharedInspections is { } times)
        {
            int next = Search.First(times.Length, index => times[index] >= time);
            (before, after) = (next == 0 ? double.NegativeInfinity : times[next - 1], next == times.Length ? end : times[next]);
        }
        else
        {
            double gap = row.Kind == Censoring.Interval ? row.Upper - row.Lower : gaps[random.Index(gaps.Length)];
            double known = row.Kind == Censoring.Left ? row.Upper : row.Lower;
            after = known + (gap * Math.Ceiling((time - known) / gap));
            before = after - gap;
        }

        return (Math.Max(before, start), Math.Min(after, end));
    }
}
