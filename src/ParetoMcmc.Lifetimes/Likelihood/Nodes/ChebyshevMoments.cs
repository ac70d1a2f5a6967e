using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ParetoMcmc.Lifetimes;

/// <summary>Σ weight × T_i(x) × T_j(y) over points of the square [-1, 1]², with a block of points at a time in vector lanes.</summary>
/// <param name="terms">How many degrees of each; a multiple of 4.</param>
internal sealed class ChebyshevMoments(int terms)
{
    private const int Block = 64;

    // Degree k of the block's points starts at k × Block.
    private readonly double[] ofX = new double[terms * Block], ofY = new double[terms * Block];
    private readonly Vector<double>[] sums = new Vector<double>[terms * terms];
    private readonly double[] totals = new double[terms * terms];
    private int waiting, blocks;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double x, double y, double weight)
    {
        (ofX[waiting], ofX[Block + waiting], ofY[waiting], ofY[Block + waiting]) = (1, x, weight, y);
        if (++waiting == Block)
        {
            AddBlock();
        }
    }

    /// <summary>The moment of degrees i and j is at i × terms + j.</summary>
    public double[] Finish()
    {
        Array.Clear(ofY, waiting, Block - waiting);
        AddBlock();
        Collect();
        return totals;
    }

    /// <summary>Degree 0 holds the weights, and degree 1 the bare points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Recur(Span<Vector<double>> table, int width)
    {
        for (int lane = 0; lane < width; lane++)
        {
            Vector<double> twice = 2 * table[width + lane], before = table[lane], last = table[width + lane] *= before;
            for (int at = (2 * width) + lane; at < table.Length; at += width)
            {
                (before, last) = (last, Vector.MultiplyAddEstimate(twice, last, -before));
                table[at] = last;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBlock()
    {
        int width = Block / Vector<double>.Count;
        Span<Vector<double>> x = MemoryMarshal.Cast<double, Vector<double>>(ofX.AsSpan());
        Span<Vector<double>> y = MemoryMarshal.Cast<double, Vector<double>>(ofY.AsSpan());
        Recur(x, width);
        Recur(y, width);
        for (int i = 0; i < terms; i += 2)
        {
            Span<Vector<double>> first = x.Slice(i * width, width), second = x.Slice((i + 1) * width, width);
            for (int j = 0; j < terms; j += 4)
            {
                Span<Vector<double>> y0 = y.Slice(j * width, width), y1 = y.Slice((j + 1) * width, width);
                Span<Vector<double>> y2 = y.Slice((j + 2) * width, width), y3 = y.Slice((j + 3) * width, width);
                Vector<double> a0 = default, a1 = default, a2 = default, a3 = default, b0 = default, b1 = default, b2 = default, b3 = default;
                for (int lane = 0; lane < width; lane++)
                {
                    Vector<double> a = first[lane], b = second[lane];
                    (a0, b0) = (Vector.MultiplyAddEstimate(a, y0[lane], a0), Vector.MultiplyAddEstimate(b, y0[lane], b0));
                    (a1, b1) = (Vector.MultiplyAddEstimate(a, y1[lane], a1), Vector.MultiplyAddEstimate(b, y1[lane], b1));
                    (a2, b2) = (Vector.MultiplyAddEstimate(a, y2[lane], a2), Vector.MultiplyAddEstimate(b, y2[lane], b2));
                    (a3, b3) = (Vector.MultiplyAddEstimate(a, y3[lane], a3), Vector.MultiplyAddEstimate(b, y3[lane], b3));
                }

                Span<Vector<double>> upper = sums.AsSpan((i * terms) + j, 4), lower = sums.AsSpan(((i + 1) * terms) + j, 4);
                (upper[0], upper[1], upper[2], upper[3]) = (upper[0] + a0, upper[1] + a1, upper[2] + a2, upper[3] + a3);
                (lower[0], lower[1], lower[2], lower[3]) = (lower[0] + b0, lower[1] + b1, lower[2] + b2, lower[3] + b3);
            }
        }

        waiting = 0;
        if (++blocks % Block == 0)
        {
            Collect();
        }
    }

    /// <summary>Adding in stages keeps the rounding small.</summary>
    private void Collect()
    {
        for (int i = 0; i < totals.Length; i++)
        {
            totals[i] += Vector.Sum(sums[i]);
        }

        Array.Clear(sums);
    }
}
