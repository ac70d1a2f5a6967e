using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Exact;

/// <summary>What the closed forms need to know of a sample.</summary>
internal sealed class SampleTotals
{
    private readonly Sample sample;
    private int firstFailureRow;

    public SampleTotals(Sample sample)
    {
        this.sample = sample;
        IReadOnlyList<Observation> rows = sample.Rows;
        for (int i = 0; i < rows.Count; i++)
        {
            if (rows[i] is { Count: > 0 } row)
            {
                Count(row, i);
            }
        }
    }

    /// <summary>What rules out every closed form, if anything does.</summary>
    public string? Obstacle { get; private set; }

    /// <summary>Units that failed at a known time.</summary>
    public long Failed { get; private set; }

    /// <summary>Units that failed before <see cref="EarlyTime"/>.</summary>
    public long Early { get; private set; }

    public double EarlyTime { get; private set; }

    /// <summary>Units that outlived a time.</summary>
    public long Censored { get; private set; }

    /// <summary>The earliest time by which a unit had failed.</summary>
    public double FirstFailure { get; private set; } = double.PositiveInfinity;

    public double LastFailure { get; private set; }

    public double FirstCensoring { get; private set; } = double.PositiveInfinity;

    public double LastCensoring { get; private set; }

    /// <summary>Units that outlived <see cref="LastCensoring"/>.</summary>
    public long LastCensored { get; private set; }

    /// <summary>Refuses a scale at which the first failure could not have happened.</summary>
    public void CheckScale(double scale)
    {
        if (FirstFailure < scale || FirstFailure == 0 || (Early > 0 && EarlyTime == scale))
        {
            throw new InputException(Invariant(
                $"In {sample.Describe(firstFailureRow)}, a unit had failed by {FirstFailure}, ")
                + Invariant($"which a Pareto scale {(FirstFailure == 0 ? "above 0" : Invariant($"of {scale}"))} does not allow."));
        }
    }

    /// <summary>The sums of ln(time / scale), where positive, over the units that failed at a known time and over those that outlived one.</summary>
    public (double Failed, double Censored) LogExposure(double scale)
    {
        double failed = 0, censored = 0;
        IReadOnlyList<Observation> rows = sample.Rows;
        for (int i = 0; i < rows.Count; i++)
        {
            Observation row = rows[i];
            double exposure = row.Lower > scale ? row.Count * Math.Log(row.Lower / scale) : 0;
            failed += row.Kind == Censoring.Exact ? exposure : 0;
            censored += row.Kind == Censoring.Right ? exposure : 0;
        }

        return (failed, censored);
    }

    private void Count(Observation row, int index)
    {
        if (row.Entry > 0 || row.Kind == Censoring.Interval)
        {
            Obstacle ??= $"with {(row.Entry > 0 ? "entry times or deductibles" : "interval-censored units")} ({sample.Describe(index)})";
        }
        else if (row.Kind == Censoring.Right)
        {
            Censored += row.Count;
            FirstCensoring = Math.Min(FirstCensoring, row.Lower);
            LastCensored = row.Lower > LastCensoring ? row.Count : LastCensored + (row.Lower == LastCensoring ? row.Count : 0);
            LastCensoring = Math.Max(LastCensoring, row.Lower);
        }
        else
        {
            CountFailures(row, index);
        }
    }

    private void CountFailures(Observation row, int index)
    {
        LastFailure = Math.Max(LastFailure, row.Upper);
        if (row.Upper < FirstFailure || (row.Upper == FirstFailure && row.Kind == Censoring.Left))
        {
            (FirstFailure, firstFailureRow) = (row.Upper, index);
        }

        if (row.Kind == Censoring.Exact)
        {
            Failed += row.Count;
            return;
        }

        if (Early > 0 && row.Upper != EarlyTime)
        {
            Obstacle ??= $"when units are left-censored at different times ({sample.Describe(index)})";
        }

        (Early, EarlyTime) = (Early + row.Count, row.Upper);
    }
}
