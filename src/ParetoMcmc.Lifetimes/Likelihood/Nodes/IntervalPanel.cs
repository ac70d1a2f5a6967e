using System.Runtime.CompilerServices;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Rows that lie between two times. A log probability is smooth in the place of the lower end and the log of the width. Two
/// dimensions have no Gauss rule, so it is interpolated on a Chebyshev grid, and each node's weight is its share in every row.
/// </summary>
internal sealed class IntervalPanel : Panel
{
    private const int HighestOrder = 21;
    private const int Terms = HighestOrder + ExtraNodes;
    private const int MostRowsKept = 1500;

    private static readonly int[] AllOrders = [9, 15, HighestOrder];

    private readonly ArraySegment<Interval> intervals;
    private readonly TimeAxis axis;
    private readonly Stretch places;
    private readonly Stretch widths;
    private readonly double[]? moments;

    private IntervalPanel(ArraySegment<Interval> intervals, TimeAxis axis)
    {
        this.intervals = intervals;
        this.axis = axis;
        Interval lowest = intervals[0], highest = lowest;
        places = new(lowest.Place, lowest.Place);
        widths = new(lowest.LogWidth, lowest.LogWidth);
        foreach (ref readonly Interval each in intervals.AsSpan())
        {
            places = new(Math.Min(places.From, each.Place), Math.Max(places.To, each.Place));
            widths = new(Math.Min(widths.From, each.LogWidth), Math.Max(widths.To, each.LogWidth));
            lowest = each.Upper < lowest.Upper ? each : lowest;
            highest = each.Lower > highest.Lower ? each : highest;
        }

        Ends = [lowest.Row, highest.Row];
        moments = intervals.Count > MostRowsKept ? Moments() : null;
    }

    public override int[] Orders => moments is null ? [] : AllOrders;

    public override int UsualOrder => HighestOrder;

    public override IEnumerable<Observation> Rows => intervals.Select(each => each.Row);

    public override Observation[] Ends { get; }

    public static IntervalPanel Of(List<(double Lower, double Upper, long Count)> rows, TimeAxis axis)
    {
        var intervals = new Interval[rows.Count];
        for (int i = 0; i < intervals.Length; i++)
        {
            (double lower, double upper, long count) = rows[i];
            double place = axis.PlaceOf(lower);
            intervals[i] = new(lower, upper, count, place, Math.Log(Math.Max(axis.PlaceOf(upper) - place, 1e-16)));
        }

        return new(intervals, axis);
    }

    public override WeightedNode[] Nodes(int order, bool withEnds)
    {
        var grid = new ChebyshevGrid(order, withEnds);
        (double[] standard, double[,] cardinal) = (grid.Nodes, grid.Cardinal);
        var made = new WeightedNode[order * order];
        double[] byWidth = new double[order];
        for (int i = 0; i < order; i++)
        {
            Array.Clear(byWidth);
            for (int term = 0; term < order * order; term++)
            {
                byWidth[term % order] += cardinal[i, term / order] * moments![(term / order * Terms) + (term % order)];
            }

            double place = places.At(standard[i]), lower = axis.TimeAt(place);
            for (int j = 0; j < order; j++)
            {
                double upper = Math.Max(axis.TimeAt(place + Math.Exp(widths.At(standard[j]))), Math.BitIncrement(lower)), weight = 0;
                for (int k = 0; k < order; k++)
                {
                    weight += cardinal[j, k] * byWidth[k];
                }

                made[(i * order) + j] = new(new(lower, upper), weight);
            }
        }

        return made;
    }

    /// <summary>It reorders the rows in place, since this panel has its moments and needs them no more.</summary>
    public override Panel[] Split()
    {
        Span<Interval> all = intervals;
        int cut = 0;
        for (int i = 0; i < all.Length; i++)
        {
            if (places.Half >= widths.Half ? all[i].Place <= places.Middle : all[i].LogWidth <= widths.Middle)
            {
                (all[cut], all[i]) = (all[i], all[cut]);
                cut++;
            }
        }

        cut = cut == all.Length ? cut / 2 : cut;
        return [new IntervalPanel(intervals[..cut], axis), new IntervalPanel(intervals[cut..], axis)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Moments()
    {
        var sums = new ChebyshevMoments(Terms);
        foreach (ref readonly Interval each in intervals.AsSpan())
        {
            sums.Add(places.Standardise(each.Place), widths.Standardise(each.LogWidth), each.Count);
        }

        return sums.Finish();
    }

    private readonly record struct Interval(double Lower, double Upper, long Count, double Place, double LogWidth)
    {
        public Observation Row => new(Lower, Upper, Count);
    }
}
