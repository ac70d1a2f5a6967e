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

    /// <summary>The log-likelihood of one of the kept rows at one of the draws.</summary>
    public double Kept(int index, int draw) => kept[(draw * width) + index];

    /// <summary>A row's log predictive density without it, by unsmoothed weights, and with it.</summary>
    public (double LeftOut, double Fitted) Averages(int row) =>
        (reference[row] - Math.Log(Mean(reciprocals, row)), reference[row] + Math.Log(Mean(ratios, row)));

    /// <summary>What a row adds to the effective number of parameters, which is about the variance of its log weights.</summary>
    public double Influence(int row) => Math.Log(Mean(ratios, row) * Mean(reciprocals, row));

    private void Add(double[] logs, double[] ratioSums, double[] reciprocalSums)
    {
        for (int row = 0; row < logs.Length; row++)
        {
            // Nearly all rows move so little that a few terms of cosh and sinh are exact to rounding, at a fraction of exp's cost.
            double change = logs[row] - reference[row], square = change * change;
            double even = 1 + (square * (0.5 + (square * ((1.0 / 24) + (square * ((1.0 / 720) + (square * (1.0 / 40320))))))));
            double odd = change * (1 + (square * ((1.0 / 6) + (square * ((1.0 / 120) + (square * ((1.0 / 5040) + (square * (1.0 / 362880)))))))));
            ratioSums[row] += square < 0.01 ? even + odd : Math.Exp(change);
            reciprocalSums[row] += square < 0.01 ? even - odd : Math.Exp(-change);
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
