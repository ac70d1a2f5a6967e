using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>Scores every row by importance sampling, in bounded memory, then refits for the rows where that fails.</summary>
internal sealed class CrossValidation
{
    private const int MostRows = 500_000;
    private const int MostRefits = 20;

    /// <summary>With many rows each has little influence, so this many draws score them well.</summary>
    private const int FewestDrawsUsed = 1000;

    private readonly Fit fit;
    private readonly PointwiseLikelihood pointwise;
    private readonly CancellationToken cancellation;
    private readonly double[] leftOut;
    private readonly double[] fitted;
    private readonly double[] shapes;

    public CrossValidation(Fit fit, CancellationToken cancellation)
    {
        this.fit = fit;
        this.cancellation = cancellation;
        pointwise = ScorablePointwise(fit.Model);
        leftOut = new double[pointwise.Rows];
        fitted = new double[pointwise.Rows];
        shapes = new double[pointwise.Rows];
    }

    /// <summary>The most log-likelihoods held at once: 256 MB of them.</summary>
    public int MostValues { get; init; } = 32_000_000;

    /// <summary>Names a row, counted from 0, in a message.</summary>
    public Func<int, string> Describe { get; init; } = row => Invariant($"row {row + 1}");

    /// <summary>Told the share of the rows that have been scored.</summary>
    public IProgress<double>? Progress { get; init; }

    public static PointwiseLikelihood ScorablePointwise(Model model)
    {
        PointwiseLikelihood pointwise = model.Pointwise
            ?? throw new ModelException("Cross-validation needs the model's pointwise log-likelihood, and this model has none.");
        if (pointwise.Rows > MostRows || pointwise.Units() == 0)
        {
            long rows = Math.Min(pointwise.Rows, pointwise.Units());
            throw new ModelException(Invariant($"Cross-validation takes from 1 to {MostRows:N0} rows of data, not {rows:N0}."));
        }

        return pointwise;
    }

    public LeaveOneOut Run(Func<int, Model?>? withoutRow)
    {
        var thinning = new Thinning(fit.Draws, Math.Max(FewestDrawsUsed, MostValues / pointwise.Rows));
        int width = Math.Min(pointwise.Rows, Math.Max(MostValues / thinning.Count, 1));
        double[] block = GC.AllocateUninitializedArray<double>(width * thinning.Count);
        for (int first = 0; first < pointwise.Rows; first += width)
        {
            Progress?.Report((double)first / pointwise.Rows);
            ScoreBlock(thinning, block, first, Math.Min(width, pointwise.Rows - first));
        }

        int[] rows = [.. Enumerable.Range(0, pointwise.Rows).Where(row => pointwise.CountOf(row) > 0)];
        List<int> bounding = SupportProbe.BoundingRows(fit, pointwise, cancellation);
        List<int> heavy = [.. rows.Where(row => shapes[row] > ParetoTail.Unreliable).Except(bounding).OrderByDescending(row => shapes[row])];
        List<int> refitted = [.. bounding.Concat(heavy).Take(MostRefits).Where(row => TryRefit(row, withoutRow?.Invoke(row))).Order()];
        List<string> warnings = [];
        const string Bounds = ", which bounds a parameter: importance sampling cannot undo that, and there was no sound fit without it.";
        Warn(warnings, bounding.Except(refitted), "The score is too high for ", Bounds);
        Warn(warnings, heavy.Except(refitted), "The score is unreliable for ", ": Pareto k is above 0.7, and there was no sound fit without it.");
        return new LeaveOneOut(leftOut, [.. Enumerable.Range(0, pointwise.Rows).Select(pointwise.CountOf)])
        {
            EffectiveParameters = rows.Sum(row => pointwise.CountOf(row) * (fitted[row] - leftOut[row])),
            ParetoK = shapes,
            RefittedRows = refitted,
            Warnings = warnings,
        };
    }

    private void Warn(List<string> warnings, IEnumerable<int> rows, string before, string after)
    {
        if (rows.Order().Select(Describe).ToList() is { Count: > 0 } names)
        {
            warnings.Add(before + Wording.List(names) + after);
        }
    }

    private void ScoreBlock(Thinning thinning, double[] block, int first, int width)
    {
        int threads = fit.Options.Threads;
        WorkerThreads.ForEach(threads, threads, (part, stop) =>
        {
            var state = new State(fit.Model);
            double[] all = new double[pointwise.Rows];
            for (int draw = part; draw < thinning.Count; draw += threads)
            {
                stop.ThrowIfCancellationRequested();
                fit.Load(thinning[draw], state);
                pointwise.Evaluate(state, all);
                Array.Copy(all, first, block, draw * width, width);
            }
        }, cancellation);
        WorkerThreads.ForEach(threads, threads, (part, stop) =>
        {
            var importance = new SmoothedImportance(thinning.Chains, thinning.DrawsPerChain);
            double[] column = new double[thinning.Count];
            for (int index = (int)((long)width * part / threads); index < (long)width * (part + 1) / threads; index++)
            {
                stop.ThrowIfCancellationRequested();
                int row = first + index;
                for (int draw = 0; draw < column.Length; draw++)
                {
                    if (!double.IsFinite(column[draw] = block[(draw * width) + index]) && pointwise.CountOf(row) > 0)
                    {
                        throw new ModelException(Invariant($"The pointwise log-likelihood of {Describe(row)} is {column[draw]} ")
                            + "at a draw from the posterior, so it does not match the model's likelihood.");
                    }
                }

                (leftOut[row], fitted[row], shapes[row]) = pointwise.CountOf(row) > 0
                    ? importance.Score(column)
                    : (double.NaN, double.NaN, double.NaN);
            }
        }, cancellation);
    }

    private bool TryRefit(int row, Model? model)
    {
        double score = model is null ? double.NaN : new Refit(fit, row, model, cancellation).Score();
        leftOut[row] = double.IsNaN(score) ? leftOut[row] : score;
        return !double.IsNaN(score);
    }
}
