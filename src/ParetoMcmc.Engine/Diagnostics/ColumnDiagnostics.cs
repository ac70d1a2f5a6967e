using ParetoMcmc.Formulas;

namespace ParetoMcmc.Engine;

/// <summary>Sorts one column at a time and measures its mixing. It owns the buffers, so that columns and fits share them.</summary>
internal sealed class ColumnDiagnostics
{
    private const int MostDrawsKept = 1 << 16;

    [ThreadStatic]
    private static ColumnDiagnostics? kept;

    private readonly RadixSort sort;
    private readonly NormalScores scores;
    private readonly double[] work;
    private readonly double[] distances;
    private readonly int[] distanceOrder;

    private ColumnDiagnostics(ChainLayout layout)
    {
        int count = layout.Chains * layout.DrawsPerChain;
        Layout = layout;
        sort = new RadixSort(count);
        scores = new NormalScores(layout);
        work = new double[count];
        distances = new double[count];
        distanceOrder = new int[count];
    }

    public ChainLayout Layout { get; }

    /// <summary>The loaded column in increasing order.</summary>
    public double[] Sorted => sort.Sorted;

    /// <summary>Buffers for this thread alone. Small ones are kept, as a simulation study summarises thousands of fits a second.</summary>
    public static ColumnDiagnostics For(int chains, int drawsPerChain)
    {
        if (kept is not null && kept.Layout.Chains == chains && kept.Layout.DrawsPerChain == drawsPerChain)
        {
            return kept;
        }

        var made = new ColumnDiagnostics(new ChainLayout(chains, drawsPerChain));
        return chains * drawsPerChain <= MostDrawsKept ? kept = made : made;
    }

    public void Load(double[] column) => sort.Sort(column);

    /// <summary>Writes the loaded column's normal scores, scaled to mean 0 and SD 1 even where it has ties.</summary>
    public void Standardise(double[] output)
    {
        scores.Assign(Sorted, sort.Order, output);
        double mean = DrawSums.Mean(output), sd = Math.Sqrt(DrawSums.Variance(output));
        foreach (ref double score in output.AsSpan())
        {
            score = (score - mean) / sd;
        }
    }

    /// <summary>The larger R-hat of the ranks and of the ranks of distances from the median, and the ranks' effective size.</summary>
    public (double Rhat, double EssBulk) RankDiagnostics()
    {
        scores.Assign(Sorted, sort.Order, work);
        var bulk = new Mixing(work, Layout);
        double size = bulk.EffectiveSize();
        FoldAboutMedian();
        scores.Assign(distances, distanceOrder, work);
        double folded = new Mixing(work, Layout).Rhat;
        return (folded > bulk.Rhat ? folded : bulk.Rhat, size);
    }

    /// <summary>The smaller effective size of the 5% and 95% quantiles, leaving out one that lies in an atom at the top.</summary>
    public double EssTail(double[] column)
    {
        double lower = EssBelow(column, OrderStatistics.Quantile(Sorted, 0.05), Layout, work);
        double upper = EssBelow(column, OrderStatistics.Quantile(Sorted, 0.95), Layout, work);
        return upper < lower ? upper : lower;
    }

    /// <summary>The mean, the SD and the mean's Monte Carlo error, of finite draws in any units.</summary>
    public (double Mean, double Sd, double McseMean) Moments(double[] column)
    {
        double largest = Math.Max(Math.Max(Math.Abs(Sorted[0]), Math.Abs(Sorted[^1])), 1e-300);
        double unit = Math.ScaleB(1, Math.ILogB(largest)), inverse = 1 / unit;
        for (int i = 0; i < work.Length; i++)
        {
            work[i] = column[i] * inverse;
        }

        double mean = DrawSums.Mean(work) * unit, sd = Math.Sqrt(DrawSums.Variance(work)) * unit;
        return (mean, sd, sd / Math.Sqrt(new Mixing(work, Layout).EffectiveSize()));
    }

    public LinexEstimate Linex(double[] column, double constant) => LinexEstimate.From(column, Sorted, constant, Layout, work);

    /// <summary>The effective size for the share of draws at or below a value.</summary>
    public static double EssBelow(double[] column, double value, ChainLayout layout, double[] work)
    {
        for (int i = 0; i < work.Length; i++)
        {
            work[i] = Convert.ToInt32(column[i] <= value);
        }

        return new Mixing(work, layout).EffectiveSize();
    }

    /// <summary>
    /// The distances on either side of the median are in order, so they need only merging. Each step of a merge waits for the last,
    /// so one runs in from the ends while another runs out from the middle.
    /// </summary>
    private void FoldAboutMedian()
    {
        (double[] sorted, int[] order, double[] gaps) = (Sorted, sort.Order, work);
        double median = OrderStatistics.Quantile(sorted, 0.5);
        for (int i = 0; i < sorted.Length; i++)
        {
            gaps[i] = sorted[i] == median ? 0 : Math.Abs(sorted[i] - median);
        }

        // Each side has half of the draws, so neither merge can run out of one in half of the steps.
        int half = sorted.Length / 2, low = 0, high = sorted.Length - 1, below = half - 1, above = half;
        for (int step = 0; step < half; step++)
        {
            int takeLow = Convert.ToInt32(gaps[low] > gaps[high]), far = high - (takeLow * (high - low));
            int takeBelow = Convert.ToInt32(gaps[below] <= gaps[above]), near = above - (takeBelow * (above - below));
            (distances[high - low], distanceOrder[high - low]) = (gaps[far], order[far]);
            (distances[step], distanceOrder[step]) = (gaps[near], order[near]);
            (low, high, below, above) = (low + takeLow, high - 1 + takeLow, below - takeBelow, above + 1 - takeBelow);
        }

        if (sorted.Length % 2 == 1)
        {
            int left = low <= below ? low : high;
            (distances[half], distanceOrder[half]) = (gaps[left], order[left]);
        }
    }
}
