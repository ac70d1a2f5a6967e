namespace ParetoMcmc.Lifetimes;

/// <summary>The course of a test, failure by failure. Both its simulation and the reading of its data follow this.</summary>
/// <param name="plan">The design.</param>
/// <param name="removals">How many are to leave at each planned failure. The last are those that the end of the test censors.</param>
internal sealed class ProgressiveTest(TestPlan plan, IReadOnlyList<int> removals)
{
    private readonly double stopTime = plan.StopTime ?? double.PositiveInfinity;
    private double lastFailure = double.NegativeInfinity;

    public int Failed { get; private set; }

    public int Running { get; private set; } = plan.Units;

    /// <summary>When the test ends if nothing more fails; infinite while it has to wait for a failure.</summary>
    public double End => Math.Max(lastFailure, Deadline);

    private double Deadline => plan.Rule.Deadline(Failed >= removals.Count, stopTime);

    /// <summary>Whether the test is still going on at the time of the next failure.</summary>
    public bool Sees(double time) => Running > 0 && time <= Deadline;

    /// <summary>Notes a failure, and gives the number of units withdrawn at it.</summary>
    public int Fail(double time)
    {
        bool withdraws = Failed < removals.Count - 1 && (plan.Rule.WithdrawsAfterStopTime || time <= stopTime);
        int withdrawn = withdraws ? removals[Failed] : 0;
        (Failed, Running, lastFailure) = (Failed + 1, Running - 1 - withdrawn, time);
        return withdrawn;
    }
}
