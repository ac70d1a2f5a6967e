using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Formula (2.12) of Dixit and Jabbari Nooghabi as it stands. An ordinary failure counts only the ordinary units removed at it,
/// an outlying one only the removed outliers, and an outlier may lie below its own scale.
/// </summary>
internal sealed class PublishedOutlierLikelihood
{
    private readonly Failure[] failures;
    private readonly LogExposure ordinary;
    private readonly double constant;
    private readonly long count;

    /// <param name="removals">Each failure, with the units and the outliers removed at it.</param>
    /// <param name="failedOutliers">How many of the failures are outliers.</param>
    public PublishedOutlierLikelihood(IReadOnlyList<Removal> removals, int failedOutliers)
    {
        FailedOutliers = failedOutliers;
        count = removals.Count;

        // This is close to the order of their weights, which spares most of the sorting.
        failures = [.. removals.Select(at => new Failure(Math.Log(at.Time), at.Removed - (at.RemovedOutliers ?? 0), at.RemovedOutliers ?? 0))
            .OrderByDescending(failure => failure.Ordinary).ThenByDescending(failure => failure.LogTime)];
        ordinary = new(removals.Select(at => (at.Time, 1 + at.Removed - (at.RemovedOutliers ?? 0))));
        constant = -failures.Sum(failure => failure.LogTime) - Special.LogChoose(count, failedOutliers);
    }

    public int FailedOutliers { get; }

    public Real Log(in OutlierValues at)
    {
        var sum = SubsetSum.Begin();
        long plain = 0;
        foreach (Failure failure in failures)
        {
            if (failure is { Ordinary: 0, Outliers: 0 })
            {
                plain++;
            }
            else
            {
                sum.Add(at.Shape * failure.ExposureSpared(at.LogScale, at.LogCut), 1);
            }
        }

        sum.Add(at.Shape * (at.LogCut - at.LogScale), plain);
        return constant + (count * at.LogShape) - (at.Shape * ordinary.At(at.LogScale)) + sum.Log(FailedOutliers);
    }

    /// <summary>The least rate at which any subset's term falls with the shape: the paper's B5, less the prior's part.</summary>
    public double LeastRate(double logScale, double logCut) =>
        ordinary.At(logScale).Value
            - failures.Select(failure => failure.ExposureSpared(logScale, logCut).Value).OrderDescending().Take(FailedOutliers).Sum();

    private readonly record struct Failure(double LogTime, long Ordinary, long Outliers)
    {
        public Real ExposureSpared(Real logScale, Real logCut) => ((1 + Ordinary) * (LogTime - logScale)) - ((1 + Outliers) * (LogTime - logCut));
    }
}
