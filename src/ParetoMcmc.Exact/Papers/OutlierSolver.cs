using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Exact;

/// <summary>The outlier model of Dixit and Jabbari Nooghabi with their likelihood (2.12) as it stands.</summary>
internal static class OutlierSolver
{
    private const string Factor = "outlier_factor";

    public static Outcome Solve(Problem problem)
    {
        var totals = new SampleTotals(problem.Sample);
        if ((PriorKernel.Stray(problem, ["shape", "scale", Factor, RemovalProbability.Name], [RemovalProbability.Name]) ?? totals.Obstacle)
            is { } stray)
        {
            return stray;
        }

        if (ConjugatePrior.Read(problem, out string obstacle) is not { } prior)
        {
            return obstacle;
        }

        if (PriorKernel.Of(problem, Factor) is not { IsLogUniform: true, Upper: > 1 and < double.PositiveInfinity } factor)
        {
            return PriorKernel.Obstacle(problem, Factor, "log_uniform(1, d) or a narrower one");
        }

        if (problem.Outliers is not { } outliers)
        {
            return "when the number of outliers is unknown";
        }

        if (Removals(problem.Sample, totals) is not { } removals
            || (outliers > 0 && removals.Any(at => at is { Removed: > 0, RemovedOutliers: null })))
        {
            return "for outliers unless the sample is complete, or progressive with a removed_outliers column";
        }

        long failedOutliers = outliers - removals.Sum(at => at.RemovedOutliers ?? 0);
        if (failedOutliers < 0 || failedOutliers > removals.Count)
        {
            throw new InputException(
                Invariant($"With {outliers} outliers, of which {outliers - failedOutliers} were removed, {failedOutliers} would be among the ")
                + Invariant($"{removals.Count} failures."));
        }

        totals.CheckScale(0);
        double bound = Math.Min(totals.FirstFailure, prior.Cap), lowest = Math.Max(factor.Lower, 1);
        if (OutlierTerms.Of(removals, (int)failedOutliers, prior, bound) is not { } terms)
        {
            return Invariant($"of a workable size: placing {failedOutliers} outliers among these {removals.Count} failures gives over ")
                + Invariant($"{OutlierTerms.Limit:N0} distinct terms");
        }

        var model = new OutlierPosterior(terms, prior.Power + removals.Count, bound, lowest, factor.Upper);
        var posterior = new ExactPosterior
        {
            LogEvidence = prior.LogConstant + model.LogIntegral - Math.Log(Math.Log(factor.Upper / lowest))
                - LogMath.Choose(removals.Count, failedOutliers) - removals.Sum(at => Math.Log(at.Time)),
        };
        posterior.Add("shape", model.Shape());
        posterior.Add("scale", model.Scale());
        posterior.Add(Factor, model.Factor());
        return RemovalProbability.AddTo(posterior, problem) ?? (Outcome)posterior.With(problem.Quantities, _ => null);
    }

    // A complete sample is a progressive one without removals.
    private static IReadOnlyList<Removal>? Removals(Sample sample, SampleTotals totals) =>
        sample.Removals.Count > 0 && sample.Removals.Sum(at => at.Removed + 1) == sample.Units ? sample.Removals
        : totals.Failed == sample.Units && totals.Failed is > 0 and <= 10_000_000
            ? [.. sample.Rows.SelectMany(row => Enumerable.Repeat(new Removal(row.Lower, 0, 0), (int)row.Count))]
        : null;
}
