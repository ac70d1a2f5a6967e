using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>Scores every row by importance sampling, in bounded memory, then refits for the rows where that fails.</summary>
internal sealed class CrossValidation
{
    private const int MostRefits = 20;

    /// <summary>With many rows each has little influence, so this many draws score them well.</summary>
    private const int FewestDrawsUsed = 1000;

    /// <summary>Of many rows, this many are smoothed whatever their influence, so that the largest Pareto k is among them.</summary>
    private const int FewestSmoothed = 200;

    /// <summary>A row that adds less than this to the effective parameters has weights within about a tenth of their mean.</summary>
    private const double SlightInfluence = 0.01;

    private const int PilotDraws = 32;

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

    /// <summary>The most log-likelihoods held at once: 32 MB of them.</summary>
    public int MostValues { get; init; } = 4_000_000;

    /// <summary>Up to this many rows, the weights of every one are smoothed.</summary>
    public int MostRowsAllSmoothed { get; init; } = 400;

    /// <summary>Names a row, counted from 0, in a message.</summary>
    public Func<int, string> Describe { get; init; } = row => Invariant($"row {row + 1}");

    /// <summary>Told the share of the rows that have been scored.</summary>
    public IProgress<double>? Progress { get; init; }

    public static PointwiseLikelihood ScorablePointwise(Model model)
    {
        PointwiseLikelihood pointwise = model.Pointwise
            ?? throw new ModelException("Cross-validation needs the model's pointwise log-likelihood, and this model has none.");
        return pointwise.Units() > 0 ? pointwise : throw new ModelException("Cross-validation needs at least one unit of data.");
    }

    public LeaveOneOut Run(Func<int, Model?>? withoutRow)
    {
        int[] rows = [.. Enumerable.Range(0, pointwise.Rows).Where(row => pointwise.CountOf(row) > 0)];
        Score(rows);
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

    /// <summary>One pass over the draws scores every row by plain importance sampling, and keeps the draws of those that matter most.</summary>
    private void Score(int[] rows)
    {
        var thinning = new Thinning(fit.Draws, Math.Max(FewestDrawsUsed, MostValues / pointwise.Rows));
        int width = Math.Max(MostValues / thinning.Count, 1);
        int[] waiting = rows;
        Array.Fill(leftOut, double.NaN);
        Array.Fill(shapes, double.NaN);
        if (rows.Length > MostRowsAllSmoothed)
        {
            var pilot = new PointwisePass(fit, new Thinning(fit.Draws, PilotDraws), [], null, cancellation);
            int[] leading = [.. rows.OrderByDescending(pilot.Influence).Take(Math.Min(FewestSmoothed, width)).Order()];
            var pass = new PointwisePass(fit, thinning, leading, Progress, cancellation);
            Array.ForEach(rows, row => (leftOut[row], fitted[row]) = pass.Averages(row));
            Smooth(pass, thinning, leading);
            waiting = [.. rows.Where(row => !(pass.Influence(row) < SlightInfluence)).Except(leading)];
        }

        foreach (int[] block in waiting.Chunk(width))
        {
            Smooth(new PointwisePass(fit, thinning, block, waiting == rows ? Progress : null, cancellation), thinning, block);
        }
    }

    private void Smooth(PointwisePass pass, Thinning thinning, int[] rows)
    {
        int threads = fit.Options.Threads;
        WorkerThreads.ForEach(threads, threads, (part, stop) =>
        {
            var importance = new SmoothedImportance(thinning.Chains, thinning.DrawsPerChain);
            double[] column = new double[thinning.Count];
            for (int index = part; index < rows.Length; index += threads)
            {
                stop.ThrowIfCancellationRequested();
                int row = rows[index];
                for (int draw = 0; draw < column.Length; draw++)
                {
                    if (!double.IsFinite(column[draw] = pass.Kept(index, draw)))
                    {
                        throw new ModelException(Invariant($"The pointwise log-likelihood of {Describe(row)} is {column[draw]} ")
                            + "at a draw from the posterior, so it does not match the model's likelihood.");
                    }
                }

                (leftOut[row], fitted[row], shapes[row]) = importance.Score(column);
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
