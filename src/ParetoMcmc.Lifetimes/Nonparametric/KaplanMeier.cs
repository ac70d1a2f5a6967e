using System.Runtime.InteropServices;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>The product-limit estimate for exact and right-censored rows with counts and entry times.</summary>
internal static class KaplanMeier
{
    public static List<SurvivalStep> Steps(IReadOnlyList<Observation> rows)
    {
        Tally failures = new(), withdrawals = new(), entries = new();
        long atRisk = 0;
        foreach (Observation row in rows)
        {
            (row.Kind == Censoring.Exact ? failures : withdrawals).Add(row.Lower, row.Count);
            if (row.Entry == 0)
            {
                atRisk += row.Count;
            }
            else
            {
                // A unit that fails as it enters has to be at risk at that time.
                entries.Add(row.Upper == row.Entry ? Math.BitDecrement(row.Entry) : row.Entry, row.Count);
            }
        }

        List<SurvivalStep> steps = [];
        for (double survival = 1; survival > 0 && failures.Next is { } time;)
        {
            atRisk += entries.TakeBefore(time) - withdrawals.TakeBefore(time);
            long failed = failures.TakeBefore(Math.BitIncrement(time));
            survival *= (double)(atRisk - failed) / atRisk;
            atRisk -= failed;
            steps.Add(new(time, time, survival));
        }

        return steps;
    }

    /// <summary>Counts by time, which are all added and then taken in order.</summary>
    private sealed class Tally
    {
        private readonly List<double> times = [];
        private readonly List<long> counts = [];
        private int taken = -1;

        public double? Next => Position() < times.Count ? times[taken] : null;

        public void Add(double time, long count)
        {
            if (count > 0)
            {
                times.Add(time);
                counts.Add(count);
            }
        }

        public long TakeBefore(double time)
        {
            long total = 0;
            while (Next < time)
            {
                total += counts[taken++];
            }

            return total;
        }

        private int Position()
        {
            if (taken < 0)
            {
                CollectionsMarshal.AsSpan(times).Sort(CollectionsMarshal.AsSpan(counts));
                taken = 0;
            }

            return taken;
        }
    }
}
