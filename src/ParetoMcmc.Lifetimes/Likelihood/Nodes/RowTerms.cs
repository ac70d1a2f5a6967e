using System.Runtime.InteropServices;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>Rows without truncation, sorted by kind. A truncated row is one of these, divided by another.</summary>
internal sealed class RowTerms(TimeAxis axis)
{
    /// <summary>Among more distinct intervals than this, looking for ties costs more than it saves.</summary>
    private const int MostMerged = 20_000;

    /// <summary>By kind, what makes a row from a time and a count.</summary>
    public static readonly Func<double, long, Observation>[] RowMakers = [Observation.Failed, Observation.FailedBefore, Observation.Outlived];

    private readonly (List<double> Times, List<long> Counts)[] byKind = [([], []), ([], []), ([], [])];
    private readonly List<(double Lower, double Upper, long Count)> intervals = [];
    private readonly Dictionary<(double Lower, double Upper), int> placeOfInterval = [];

    /// <summary>Whether the row's times have places on the axis, as 0 has not on the log scale.</summary>
    public bool Takes(Observation row) => row.Kind switch
    {
        Censoring.Left => axis.Holds(row.Upper),
        Censoring.Interval => axis.Holds(row.Lower) && axis.Holds(row.Upper),
        _ => axis.Holds(row.Lower),
    };

    public void Add(Observation row)
    {
        Censoring kind = row.Kind;
        if (kind == Censoring.Interval)
        {
            AddInterval(row);
            return;
        }

        (List<double> times, List<long> counts) = byKind[(int)kind];
        times.Add(kind == Censoring.Left ? row.Upper : row.Lower);
        counts.Add(row.Count);
    }

    /// <summary>A panel for each kind of row that there is.</summary>
    public List<Panel> Panels()
    {
        List<Panel> panels = intervals.Count > 0 ? [IntervalPanel.Of(intervals, axis)] : [];
        foreach ((int kind, (List<double> times, List<long> counts)) in byKind.Index())
        {
            if (times.Count > 0)
            {
                panels.Add(TimePanel.Of(CollectionsMarshal.AsSpan(times), CollectionsMarshal.AsSpan(counts), axis, RowMakers[kind]));
            }
        }

        return panels;
    }

    private void AddInterval(Observation row)
    {
        if (intervals.Count < MostMerged && !placeOfInterval.TryAdd((row.Lower, row.Upper), intervals.Count))
        {
            CollectionsMarshal.AsSpan(intervals)[placeOfInterval[(row.Lower, row.Upper)]].Count += row.Count;
        }
        else
        {
            intervals.Add((row.Lower, row.Upper, row.Count));
        }
    }
}
