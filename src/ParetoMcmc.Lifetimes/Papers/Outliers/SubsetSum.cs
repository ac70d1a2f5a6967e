using System.Numerics;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The sum, over all subsets of a given size, of the product of their units' weights: an elementary symmetric polynomial,
/// at a cost of units × size. It keeps the ratios of the sums of successive sizes, which stay in range where the sums do not.
/// </summary>
internal sealed class SubsetSum
{
    /// <summary>
    /// A unit whose log weight is this far above the lightest of the heaviest subset is in every subset that matters; this far below, in none.
    /// </summary>
    private const double DecisiveGap = 70;

    [ThreadStatic]
    private static SubsetSum? ofThisThread;

    private Real[] logWeights = new Real[16];
    private double[] order = new double[16];
    private long[] counts = new long[16];
    private double[] ratios = [];
    private Real[] logSums = [];
    private int groups;
    private bool sorted;
    private bool needsGradient;

    /// <summary>An empty sum, in this thread's reused buffers.</summary>
    public static SubsetSum Begin()
    {
        SubsetSum sum = ofThisThread ??= new();
        (sum.groups, sum.sorted, sum.needsGradient) = (0, true, false);
        return sum;
    }

    /// <summary>Adds units of one weight. The heaviest group costs the same whatever its count.</summary>
    public void Add(Real logWeight, long count)
    {
        if (count == 0)
        {
            return;
        }

        if (groups == counts.Length)
        {
            Array.Resize(ref logWeights, 2 * groups);
            Array.Resize(ref order, 2 * groups);
            Array.Resize(ref counts, 2 * groups);
        }

        (logWeights[groups], order[groups], counts[groups]) = (logWeight, -logWeight.Value, count);
        sorted &= groups == 0 || order[groups] >= order[groups - 1];
        needsGradient |= logWeight.NeedsGradient;
        groups++;
    }

    /// <summary>The log of the sum over subsets of this many units; -infinity when there are too few.</summary>
    public Real Log(int size)
    {
        if (size <= 0)
        {
            return size == 0 ? 0 : double.NegativeInfinity;
        }

        if (needsGradient)
        {
            return LogOnTape(size);
        }

        if (!sorted)
        {
            order.AsSpan(0, groups).Sort(counts.AsSpan(0, groups));
            sorted = true;
        }

        int pivot = 0;
        for (long left = size; pivot < groups && (left -= counts[pivot]) > 0;)
        {
            pivot++;
        }

        return pivot == groups ? double.NegativeInfinity : LogAround(-order[pivot], size);
    }

    private double LogAround(double pivot, int size)
    {
        double total = 0;
        int group = 0;
        for (; -order[group] - pivot > DecisiveGap; group++)
        {
            total -= counts[group] * order[group];
            size -= (int)counts[group];
        }

        if (group == groups - 1)
        {
            return total + (size * pivot) + Special.LogChoose(counts[group], size);
        }

        if (ratios.Length < size + Vector<double>.Count)
        {
            ratios = new double[2 * (size + Vector<double>.Count)];
        }

        double heaviest = Math.Exp(-order[group] - pivot);
        for (int j = 0; j < size + Vector<double>.Count; j++)
        {
            ratios[j] = heaviest * Math.Max(counts[group] - j, 0) / (j + 1);
        }

        for (group++; group < groups && pivot + order[group] < DecisiveGap; group++)
        {
            double weight = Math.Exp(-order[group] - pivot);
            for (long unit = 0; unit < counts[group]; unit++)
            {
                Include(weight, size);
            }
        }

        double product = 1;
        foreach (double ratio in ratios.AsSpan(0, size))
        {
            if ((product *= ratio) is < 1e-200 or > 1e200)
            {
                (total, product) = (total + Math.Log(product), 1);
            }
        }

        return total + Math.Log(product) + (size * pivot);
    }

    /// <summary>The step sum[j] += weight · sum[j - 1], written for ratios[j] = sum[j + 1] / sum[j].</summary>
    private void Include(double weight, int size)
    {
        var weights = new Vector<double>(weight);
        int width = Vector<double>.Count;
        for (int j = ((size + width - 2) / width * width) - width; j >= 0; j -= width)
        {
            var smaller = new Vector<double>(ratios, j);
            (smaller * (new Vector<double>(ratios, j + 1) + weights) / (smaller + weights)).CopyTo(ratios, j + 1);
        }

        ratios[0] += weight;
    }

    /// <summary>The plain recurrence in logs, which is slower but records its gradient.</summary>
    private Real LogOnTape(int size)
    {
        if (logSums.Length <= size)
        {
            logSums = new Real[2 * (size + 1)];
        }

        for (int j = 0; j <= size; j++)
        {
            logSums[j] = j <= counts[0] ? Special.LogChoose(counts[0], j) + (j * logWeights[0]) : double.NegativeInfinity;
        }

        for (int group = 1; group < groups; group++)
        {
            for (long unit = 0; unit < counts[group]; unit++)
            {
                for (int j = size; j > 0; j--)
                {
                    logSums[j] = RealMath.LogSumExp(logSums[j], logSums[j - 1] + logWeights[group]);
                }
            }
        }

        return logSums[size];
    }
}
