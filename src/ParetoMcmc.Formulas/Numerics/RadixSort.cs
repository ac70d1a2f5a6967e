using System.Numerics;

namespace ParetoMcmc.Formulas;

/// <summary>
/// Sorts values, with their positions, in time near linear in their number. A comparison sort would cost more than
/// all the other diagnostics together, and often more than the sampling.
/// </summary>
internal sealed class RadixSort(int count)
{
    private const int MostBits = 12;
    private const int InsertionLimit = 24;

    private readonly ulong[] keys = new ulong[count];
    private readonly ulong[] spareKeys = new ulong[count];
    private readonly int[] spareOrder = new int[count];

    /// <summary>The values in increasing order.</summary>
    public double[] Sorted { get; } = new double[count];

    /// <summary>Where each sorted value came from.</summary>
    public int[] Order { get; } = new int[count];

    /// <summary>Sorts values, none of which is NaN.</summary>
    public void Sort(ReadOnlySpan<double> values)
    {
        for (int i = 0; i < keys.Length; i++)
        {
            long bits = BitConverter.DoubleToInt64Bits(values[i]);
            keys[i] = (ulong)(bits ^ ((bits >> 63) | long.MinValue));
            Order[i] = i;
        }

        Distribute(0, keys.Length);
        FinishByInsertion();
        for (int i = 0; i < keys.Length; i++)
        {
            long key = (long)keys[i];
            Sorted[i] = BitConverter.Int64BitsToDouble(key ^ ((~key >> 63) | long.MinValue));
        }
    }

    /// <summary>Spreads a stretch over buckets that span just its own range, until every bucket is small or constant.</summary>
    private void Distribute(int start, int length)
    {
        Span<ulong> stretch = keys.AsSpan(start, length);
        ulong least = ulong.MaxValue, most = 0;
        foreach (ulong key in stretch)
        {
            least = Math.Min(least, key);
            most = Math.Max(most, key);
        }

        if (least >= most)
        {
            return;
        }

        int bits = Math.Min(BitOperations.Log2((uint)length) + 2, MostBits);
        int shift = Math.Max(BitOperations.Log2(most - least) + 1 - bits, 0);
        Span<int> ends = stackalloc int[(int)((most - least) >> shift) + 2];
        foreach (ulong key in stretch)
        {
            ends[(int)((key - least) >> shift) + 1]++;
        }

        for (int bucket = 1, total = 0; bucket < ends.Length; bucket++)
        {
            ends[bucket] = total += ends[bucket];
        }

        for (int i = 0; i < stretch.Length; i++)
        {
            int at = ends[(int)((stretch[i] - least) >> shift)]++;
            spareKeys[at] = stretch[i];
            spareOrder[at] = Order[start + i];
        }

        Array.Copy(spareKeys, 0, keys, start, length);
        Array.Copy(spareOrder, 0, Order, start, length);
        int from = 0;
        foreach (int end in ends)
        {
            if (end - from > InsertionLimit)
            {
                Distribute(start + from, end - from);
            }

            from = end;
        }
    }

    private void FinishByInsertion()
    {
        ulong[] sorted = keys;
        int[] order = Order;
        for (int i = 1; i < sorted.Length; i++)
        {
            ulong key = sorted[i];
            int origin = order[i], at = i;
            for (; at > 0 && sorted[at - 1] > key; at--)
            {
                sorted[at] = sorted[at - 1];
                order[at] = order[at - 1];
            }

            sorted[at] = key;
            order[at] = origin;
        }
    }
}
