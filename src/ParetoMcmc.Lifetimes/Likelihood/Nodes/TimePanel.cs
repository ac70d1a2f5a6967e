using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>Rows that have one time each. Their nodes are the Gauss rules of the rows' own distribution.</summary>
internal sealed class TimePanel : Panel
{
    private const int HighestOrder = 32;
    private const int MostRowsKept = 40;

    // A function that 35 nodes resolve across the panel is a polynomial of degree 9, to rounding, across a 256th of it.
    private const int Bins = 256;
    private const int NodesInBin = 5;

    private static readonly int[] AllOrders = [4, 8, 12, 16, 24, HighestOrder];

    private readonly SortedTimes all;
    private readonly int first;
    private readonly int end;
    private readonly Stretch stretch;
    private readonly GaussRule? finest;

    private TimePanel(SortedTimes all, int first, int end)
    {
        this.all = all;
        this.first = first;
        this.end = end;
        stretch = new(all.Places[first], all.Places[end - 1]);
        finest = end - first > MostRowsKept ? Condense() : null;
    }

    public override int[] Orders => finest is null ? [] : AllOrders;

    public override int UsualOrder => 16;

    public override IEnumerable<Observation> Rows => Enumerable.Range(first, end - first).Select(RowAt);

    public override Observation[] Ends => [RowAt(first), RowAt(end - 1)];

    /// <summary>The panel of some times in any order, with ties joined.</summary>
    /// <param name="times">The times.</param>
    /// <param name="counts">The units at each.</param>
    /// <param name="axis">Their scale.</param>
    /// <param name="rowOf">Makes a row of the right kind from a time and a count.</param>
    public static TimePanel Of(ReadOnlySpan<double> times, ReadOnlySpan<long> counts, TimeAxis axis, Func<double, long, Observation> rowOf)
    {
        var sort = new RadixSort(times.Length);
        sort.Sort(times);
        double[] sorted = sort.Sorted, places = new double[times.Length], weights = new double[times.Length];
        int distinct = 0;
        for (int i = 0; i < sorted.Length; i++)
        {
            if (i == 0 || sorted[i] != sorted[distinct - 1])
            {
                (sorted[distinct], places[distinct]) = (sorted[i], axis.PlaceOf(sorted[i]));
                distinct++;
            }

            weights[distinct - 1] += counts[sort.Order[i]];
        }

        return new(new(sorted, places, weights, axis, rowOf), 0, distinct);
    }

    public override WeightedNode[] Nodes(int order, bool withEnds)
    {
        (double[] nodes, double[] weights) = withEnds ? finest!.WithEnds(order) : finest!.Reduced(order);
        double least = all.Times[first], greatest = all.Times[end - 1];
        var made = new WeightedNode[nodes.Length];
        for (int i = 0; i < made.Length; i++)
        {
            double time = nodes[i] switch
            {
                -1 => least,
                1 => greatest,
                var inner => Math.Clamp(all.Axis.TimeAt(stretch.At(inner)), least, greatest),
            };
            made[i] = new(all.RowOf(time, 1), weights[i]);
        }

        return made;
    }

    public override Panel[] Split()
    {
        int cut = Math.Clamp(FirstBeyond(stretch.Middle), first + 1, end - 1);
        return [new TimePanel(all, first, cut), new TimePanel(all, cut, end)];
    }

    private Observation RowAt(int index) => all.RowOf(all.Times[index], (long)all.Weights[index]);

    private int FirstBeyond(double place)
    {
        int found = Array.BinarySearch(all.Places, first, end - first, place);
        return found < 0 ? ~found : found + 1;
    }

    /// <summary>The rule of the highest order, from which the others are made. Narrow bins are condensed first, which saves most passes.</summary>
    private GaussRule Condense()
    {
        List<double> nodes = [], weights = [];
        double[] standard = [];
        for (int bin = 1, from = first, to; from < end; bin++, from = to)
        {
            to = bin == Bins ? end : Math.Max(from, FirstBeyond(stretch.At((2.0 * bin / Bins) - 1)));
            standard = standard.Length < to - from ? new double[2 * (to - from)] : standard;
            for (int i = from; i < to; i++)
            {
                standard[i - from] = stretch.Standardise(all.Places[i]);
            }

            ReadOnlySpan<double> points = standard.AsSpan(0, to - from), units = all.Weights.AsSpan(from, to - from);
            if (points.Length > 4 * NodesInBin && GaussRule.Of(points, units, NodesInBin) is var rule)
            {
                points = rule.Nodes;
                units = rule.Weights;
            }

            nodes.AddRange(points);
            weights.AddRange(units);
        }

        return GaussRule.Of([.. nodes], [.. weights], HighestOrder + ExtraNodes);
    }

    private sealed record SortedTimes(double[] Times, double[] Places, double[] Weights, TimeAxis Axis, Func<double, long, Observation> RowOf);
}
