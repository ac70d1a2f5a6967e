using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>Turns lifetimes into what a design that is not progressive would record of them.</summary>
internal static class Recording
{
    private const int MostTriesToEnter = 10_000;

    /// <summary>A row for each unit, in the units' order.</summary>
    /// <param name="design">The design.</param>
    /// <param name="lifetime">Draws the lifetime of a unit, by its index, given that it outlives a time.</param>
    /// <param name="censorTime">Draws the time at which a unit is lost; null when none is.</param>
    /// <param name="random">The stream.</param>
    public static Observation[] Rows(TestPlan design, UnitLifetime lifetime, Func<RandomStream, double>? censorTime, RandomStream random)
    {
        var units = new (double Entry, double Lost, double Life)[design.Units];
        for (int i = 0; i < units.Length; i++)
        {
            (double entry, double lost) = Window(design, censorTime, random);
            units[i] = (entry, lost, lifetime(i, entry));
        }

        bool needsRanks = design.Failures is not null || design.FirstRank > 1;
        double[] failures = needsRanks ? [.. units.Where(unit => unit.Life <= unit.Lost).Select(unit => unit.Life)] : [];
        Array.Sort(failures);
        double Ranked(int? rank) => rank <= failures.Length ? failures[rank.Value - 1] : double.PositiveInfinity;
        double byCount = Ranked(design.Failures), stopTime = design.StopTime ?? double.PositiveInfinity;
        double end = Math.Min(design.Rule.Deadline(false, stopTime), Math.Max(byCount, design.Rule.Deadline(true, stopTime)));
        double firstSeen = design.FirstRank == 1 ? double.NegativeInfinity : Math.Min(Ranked(design.FirstRank), end);
        return Array.ConvertAll(units, unit =>
        {
            Observation row = unit.Life switch
            {
                _ when design.Inspections.Length > 0 => Inspect(design.Inspections, unit.Entry, unit.Lost, unit.Life),
                var life when life > Math.Min(unit.Lost, end) => Observation.Outlived(Math.Min(unit.Lost, end)),
                var life when life < firstSeen => Observation.FailedBefore(firstSeen),
                var life => Observation.Failed(Checked(life)),
            };
            return row with { Entry = unit.Entry };
        });
    }

    /// <summary>Every unit is known to be above a threshold, so an interval starts no lower.</summary>
    public static Observation[] Above(double? threshold, Observation[] rows) =>
        Array.ConvertAll(rows, row => row.Kind != Censoring.Right && row.Lower < threshold ? row with { Lower = threshold.Value } : row);

    /// <summary>A failure time that is to be recorded.</summary>
    public static double Checked(double time) => time != 0 && double.IsFinite(time)
        ? time
        : throw new InputException("A simulated lifetime is beyond the range of floating point. Choose less extreme true values or priors.");

    /// <summary>Joins equal rows and puts them in order of time.</summary>
    public static Sample Pooled(Observation[] rows)
    {
        Array.Sort(rows, (a, b) => (a.Lower, a.Upper, a.Entry).CompareTo((b.Lower, b.Upper, b.Entry)));
        List<Observation> pooled = [];
        foreach (Observation row in rows)
        {
            if (pooled.Count > 0 && pooled[^1] with { Count = 1 } == row)
            {
                pooled[^1] = row with { Count = pooled[^1].Count + 1 };
            }
            else
            {
                pooled.Add(row);
            }
        }

        return Sample.OnRealLine(pooled);
    }

    /// <summary>A unit that would leave before it can be seen never joins the sample, and another takes its place.</summary>
    private static (double Entry, double Lost) Window(TestPlan design, Func<RandomStream, double>? censorTime, RandomStream random)
    {
        for (int attempt = 0; attempt < MostTriesToEnter; attempt++)
        {
            double entry = design.Entry?.Invoke(random) ?? 0, lost = censorTime?.Invoke(random) ?? double.PositiveInfinity;
            double lastLook = design.Inspections.Length > 0
                ? design.Inspections.LastOrDefault(time => time <= lost)
                : Math.Min(lost, design.StopTime ?? lost);
            if (entry < lastLook)
            {
                return (entry, lost);
            }
        }

        throw new InputException("No unit can be observed: each is censored before it enters or before it is first inspected.");
    }

    private static Observation Inspect(double[] inspections, double entry, double lost, double life)
    {
        double previous = entry;
        foreach (double time in inspections.Where(time => time > entry && time <= lost))
        {
            if (life <= time)
            {
                return new Observation(previous, time);
            }

            previous = time;
        }

        return Observation.Outlived(previous);
    }
}
