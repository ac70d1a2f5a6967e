using System.Buffers;
using System.Numerics;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Scores every row under one distribution at many draws. A truncated row is one term less another; each distinct term is
/// computed once a draw, and those of crowded times are interpolated.
/// </summary>
internal sealed class PointwiseTerms
{
    /// <summary>The times of each kind are cut into so many equal stretches of the axis.</summary>
    private const int Stretches = 64;

    private const int FewestInterpolated = 3 * InterpolatedRun.Nodes;

    /// <summary>A row whose window has a larger term than this would lose digits by the difference.</summary>
    private const double LargestWindow = 1000;

    private readonly ModelledRows rows;
    private readonly List<(int Place, InterpolatedRun Run)> runs = [];
    private readonly List<(int Place, TimedRow Row)> singles = [];

    /// <summary>Where each row's term lies, and then each row's window's if any row has one. Place 0 holds a zero.</summary>
    private readonly int[] places;

    private int termCount = 1;

    public PointwiseTerms(ModelledRows rows, TimeAxis axis)
    {
        this.rows = rows;
        bool isTruncated = Enumerable.Range(0, rows.Count).Any(row => new PlacedRow(rows[row], row).Window is not null);
        places = new int[isTruncated ? 2 * rows.Count : rows.Count];
        (List<double> Times, List<int> Owners)[] byKind = [([], []), ([], []), ([], [])];
        Dictionary<Observation, int> others = [];
        for (int owner = 0; owner < places.Length; owner++)
        {
            var placed = new PlacedRow(rows[owner % rows.Count] with { Count = 1 }, 0);
            if ((owner < rows.Count ? placed.Untruncated.Row : placed.Window) is not { } term)
            {
                continue;
            }

            double time = term.Kind == Censoring.Left ? term.Upper : term.Lower;
            if (term.Kind != Censoring.Interval && axis.Holds(time))
            {
                byKind[(int)term.Kind].Times.Add(time);
                byKind[(int)term.Kind].Owners.Add(owner);
            }
            else if (!others.TryGetValue(term, out places[owner]))
            {
                places[owner] = others[term] = termCount;
                singles.Add((termCount++, new(term)));
            }
        }

        for (int kind = 0; kind < byKind.Length; kind++)
        {
            Cut(Distinct([.. byKind[kind].Times], byKind[kind].Owners), axis, RowTerms.RowMakers[kind]);
        }
    }

    /// <summary>Writes the log-likelihood of one unit of each row.</summary>
    public void Write(Family family, FamilyValues values, bool mayInterpolate, Span<double> output)
    {
        double[] terms = ArrayPool<double>.Shared.Rent(termCount + Vector<double>.Count);
        terms[0] = 0;
        foreach ((int place, InterpolatedRun run) in runs)
        {
            run.Write(family, values, mayInterpolate, terms.AsSpan(place));
        }

        foreach ((int place, TimedRow row) in singles)
        {
            terms[place] = family.LogLikelihood(row, values).Value;
        }

        int count = rows.Count;
        for (int row = 0; row < count; row++)
        {
            output[row] = terms[places[row]];
        }

        for (int row = 0; row < places.Length - count; row++)
        {
            double window = terms[places[count + row]];
            output[row] = Math.Abs(window) < LargestWindow ? output[row] - window : family.LogLikelihood(new TimedRow(rows[row]), values).Value;
        }

        ArrayPool<double>.Shared.Return(terms);
    }

    /// <summary>Sorts the times, joins their ties, and tells each owner where its term will lie.</summary>
    private ArraySegment<double> Distinct(double[] times, List<int> owners)
    {
        var sort = new RadixSort(times.Length);
        sort.Sort(times);
        int count = 0;
        for (int i = 0; i < times.Length; i++)
        {
            if (i == 0 || sort.Sorted[i] != times[count - 1])
            {
                times[count++] = sort.Sorted[i];
            }

            places[owners[sort.Order[i]]] = termCount + count - 1;
        }

        return new(times, 0, count);
    }

    private void Cut(ArraySegment<double> times, TimeAxis axis, Func<double, long, Observation> rowOf)
    {
        for (int first = 0, end; first < times.Count; first = end)
        {
            double width = (axis.PlaceOf(times[^1]) - axis.PlaceOf(times[0])) / Stretches;
            int found = times.AsSpan().BinarySearch(axis.TimeAt(axis.PlaceOf(times[first]) + width));
            end = Math.Max(first + 1, found < 0 ? ~found : found + 1);
            if (end - first >= FewestInterpolated)
            {
                runs.Add((termCount, new(times[first..end], axis, rowOf)));
                termCount += end - first;
                continue;
            }

            foreach (double time in times[first..end])
            {
                singles.Add((termCount++, new(rowOf(time, 1))));
            }
        }
    }
}
