using System.Numerics;
using System.Runtime.CompilerServices;

namespace ParetoMcmc.Engine;

/// <summary>One pass over some draws. It averages every row's likelihood and its reciprocal, and keeps the logs of a few rows.</summary>
internal sealed class PointwisePass
{
    /// <summary>The draws are summed in this many parts, so that the rounding does not depend on the threads.</summary>
    private const int Parts = 4;

    private readonly int draws;
    private readonly int width;
    private readonly double[] kept;

    /// <summary>Each row's log-likelihood at the first draw. The sums are relative to it.</summary>
    private readonly double[] reference;

    private readonly double[][] ratios = new double[Parts][];
    private readonly double[][] reciprocals = new double[Parts][];

    public PointwisePass(Fit fit, Thinning thinning, int[] keptRows, IProgress<double>? progress, CancellationToken cancellation)
    {
        PointwiseLikelihood pointwise = fit.Model.Pointwise!;
        draws = thinning.Count;
        width = keptRows.Length;
        kept = GC.AllocateUninitializedArray<double>(width * draws);
        reference = new double[pointwise.Rows];
        var first = new State(fit.Model);
        fit.Load(thinning[0], first);
        pointwise.Evaluate(first, reference);
        progress?.Report(0);
        int done = 0;
        WorkerThreads.ForEach(Parts, fit.Options.Threads, (part, stop) =>
        {
            var state = new State(fit.Model);
            double[] all = new double[pointwise.Rows];
            ratios[part] = new double[all.Length];
            reciprocals[part] = new double[all.Length];
            for (int draw = part; draw < draws; draw += Parts)
            {
                stop.ThrowIfCancellationRequested();
                fit.Load(thinning[draw], state);
                pointwise.Evaluate(state, all);
                for (int i = 0; i < width; i++)
                {
                    kept[(draw * width) + i] = all[keptRows[i]];
                }

                if (width < all.Length)
                {
                    Add(all, ratios[part], reciprocals[part]);
                }

                lock (reference)
                {
                    if (++done % 64 == 0)
                    {
                        progress?.Report((double)done / draws);
                    }
                }
            }
        }, cancellation);
    }

    private static ReadOnlySpan<double> Cosh => [1, 1.0 / 2, 1.0 / 24, 1.0 / 720, 1.0 / 40320];

    private static ReadOnlySpan<double> Sinh => [1, 1.0 / 6, 1.0 / 120, 1.0 / 5040, 1.0 / 362880];

    /// <summary>The log-likelihood of one of the kept rows at one of the draws.</summary>
    public double Kept(int index, int draw) => kept[(draw * width) + index];

    /// <summary>A row's log predictive density without it, by unsmoothed weights, and with it.</summary>
    public (double LeftOut, double Fitted) Averages(int row) =>
        (reference[row] - Math.Log(Mean(reciprocals, row)), reference[row] + Math.Log(Mean(ratios, row)));

    /// <summary>What a row adds to the effective number of parameters, which is about the variance of its log weights.</summary>
    public double Influence(int row) => Math.Log(Mean(ratios, row) * Mean(reciprocals, row));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Series(ReadOnlySpan<double> terms, Vector<double> square)
    {
        Vector<double> inner = new Vector<double>(terms[2]) + (square * (new Vector<double>(terms[3]) + (square * terms[4])));
        return new Vector<double>(terms[0]) + (square * (new Vector<double>(terms[1]) + (square * inner)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(double[] logs, double[] ratioSums, double[] reciprocalSums)
    {
        int row = 0;
        for (; row <= logs.Length - Vector<double>.Count; row += Vector<double>.Count)
        {
            // Nearly all rows move so little that a few terms of cosh and sinh are exact to rounding, at a fraction of exp's cost.
            Vector<double> change = new Vector<double>(logs, row) - new Vector<double>(reference, row), square = change * change;
            Vector<double> even = Series(Cosh, square), odd = change * Series(Sinh, square);
            bool isSmall = Vector.LessThanAll(square, new Vector<double>(0.01));
            (new Vector<double>(ratioSums, row) + (isSmall ? even + odd : Vector.Exp(change))).CopyTo(ratioSums, row);
            (new Vector<double>(reciprocalSums, row) + (isSmall ? even - odd : Vector.Exp(-change))).CopyTo(reciprocalSums, row);
        }

        for (; row < logs.Length; row++)
        {
            ratioSums[row] += Math.Exp(logs[row] - reference[row]);
            reciprocalSums[row] += Math.Exp(reference[row] - logs[row]);
        }
    }

    private double Mean(double[][] sums, int row)
    {
        double total = 0;
        foreach (double[] part in sums)
        {
            total += part[row];
        }

        return total / draws;
    }
}
