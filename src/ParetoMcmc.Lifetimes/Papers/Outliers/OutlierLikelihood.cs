using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>The parameters of an outlier model. The cut is the outliers' scale: the scale times the outlier factor.</summary>
internal readonly record struct OutlierValues(Real Shape, Real LogShape, Real LogScale, Real LogCut, int Outliers);

/// <summary>
/// The likelihood of a test in which any set of a given number of units is equally likely to be the outliers. It is the
/// ordinary Pareto likelihood times the mean, over those sets, of how much likelier their units are as outliers.
/// </summary>
internal sealed class OutlierLikelihood
{
    private readonly LogExposure everyUnit;
    private readonly LogExposure knownOutliers;

    public OutlierLikelihood(Sample sample)
    {
        List<(double Time, long Count)> failed = [], censored = [], unlabelled = [], outliers = [];
        foreach (Observation row in sample.Rows.Where(row => row.Count > 0))
        {
            (row.Kind == Censoring.Exact ? failed : censored).Add((row.Lower, row.Count));
        }

        foreach (Removal removal in sample.Removals)
        {
            (removal.RemovedOutliers is null ? unlabelled : outliers).Add((removal.Time, removal.RemovedOutliers ?? removal.Removed));
        }

        Failures = new(failed);
        Censored = new(censored);
        Unlabelled = sample.Removals.Count == 0 ? Censored : new(unlabelled);
        knownOutliers = new(outliers);
        everyUnit = new(failed.Concat(censored));
        End = failed.Concat(censored).Max(row => row.Time);
        Running = UnitsAtEnd(Censored);
    }

    public LogExposure Failures { get; }

    public LogExposure Censored { get; }

    /// <summary>Censored units of which the data do not say whether they were outliers.</summary>
    public LogExposure Unlabelled { get; }

    public long Units => everyUnit.Units;

    /// <summary>The last time in the data.</summary>
    public double End { get; }

    /// <summary>The units still running at the end.</summary>
    public long Running { get; }

    public long FewestOutliers => knownOutliers.Units;

    public long MostOutliers => knownOutliers.Units + Failures.Units + Unlabelled.Units;

    /// <summary>The units that an evaluation may have to take one by one, for each outlier.</summary>
    public long UnitsTakenSingly => Unlabelled.Units - UnitsAtEnd(Unlabelled);

    public long UnitsAfterFirstFailure => everyUnit.UnitsFrom(everyUnit.FirstFrom(Math.BitIncrement(Failures.LogTimes[0])));

    public Real Log(in OutlierValues at)
    {
        Real exposure = everyUnit.At(at.LogScale) - knownOutliers.At(at.LogScale) + knownOutliers.At(at.LogCut);
        return (Failures.Units * at.LogShape) - Failures.SumOfLogs - (at.Shape * exposure)
            + Candidates(at, 0).Log(Unplaced(at)) - Special.LogChoose(Units, at.Outliers);
    }

    /// <summary>The probability that a failure at or above the cut is an outlier. It is the same for all of them, and 0 below.</summary>
    public double OutlierProbability(in OutlierValues at)
    {
        double without = Candidates(at, 1).Log(Unplaced(at) - 1).Value;
        return Math.Min(1, Math.Exp(without + LogWeight(at, at.LogCut).Value - Candidates(at, 0).Log(Unplaced(at)).Value));
    }

    /// <summary>Draws how many of the units running at the end are outliers, when the cut lies beyond the end.</summary>
    public long DrawRunningOutliers(in OutlierValues at, RandomStream random)
    {
        long unknown = UnitsAtEnd(Unlabelled);
        int size = Unplaced(at), among = (int)Math.Min(size, unknown);
        double logAll = Candidates(at, 0).Log(size).Value, logWeight = LogWeight(at, Math.Log(End)).Value, left = random.Uniform();
        SubsetSum others = Candidates(at, unknown);
        while (among > 0 && (left -= Math.Exp(Special.LogChoose(unknown, among) + (among * logWeight) + others.Log(size - among).Value - logAll)) > 0)
        {
            among--;
        }

        return among + UnitsAtEnd(knownOutliers);
    }

    /// <summary>An outlier is spared the exposure up to the cut, or up to its own time if it left before.</summary>
    private static Real LogWeight(in OutlierValues at, Real logTime) => logTime > at.LogScale ? at.Shape * (logTime - at.LogScale) : 0;

    private long UnitsAtEnd(LogExposure units) => units.UnitsFrom(units.FirstFrom(Math.Log(End)));

    private int Unplaced(in OutlierValues at) => at.Outliers - (int)knownOutliers.Units;

    /// <summary>The units that may be outliers, heaviest first, less some of the heaviest.</summary>
    private SubsetSum Candidates(in OutlierValues at, long leftOut)
    {
        var sum = SubsetSum.Begin();
        int row = Unlabelled.FirstFrom(at.LogCut.Value);
        long count = Failures.UnitsFrom(Failures.FirstFrom(at.LogCut.Value)) + Unlabelled.UnitsFrom(row);
        Real logTime = at.LogCut;
        while (true)
        {
            sum.Add(LogWeight(at, logTime), Math.Max(count - leftOut, 0));
            leftOut = Math.Max(leftOut - count, 0);
            if (--row < 0)
            {
                return sum;
            }

            (logTime, count) = (Unlabelled.LogTimes[row], Unlabelled.UnitsIn(row));
        }
    }
}
