namespace ParetoMcmc.Lifetimes;

/// <summary>How a planned number of failures and a stop time end a test between them.</summary>
/// <param name="Name">The value of the setting hybrid.</param>
/// <param name="Deadline">Until when the test waits for another failure, given whether it has its planned ones, and the stop time.</param>
internal sealed record StoppingRule(string Name, Func<bool, double, double> Deadline)
{
    private const double Now = double.NegativeInfinity, Never = double.PositiveInfinity;

    /// <summary>The first is the default.</summary>
    public static IReadOnlyList<StoppingRule> All { get; } =
    [
        // Kundu and Joarder (2006).
        new("earlier", (hasFailures, stopTime) => hasFailures ? Now : stopTime),

        // Childs, Chandrasekar and Balakrishnan (2008).
        new("later", (hasFailures, stopTime) => hasFailures ? stopTime : Never),

        // Ng, Kundu and Chan (2009).
        new("adaptive", (hasFailures, _) => hasFailures ? Now : Never) { WithdrawsAfterStopTime = false },
    ];

    /// <summary>If not, the units that were to leave stay until the end, so that it comes sooner.</summary>
    public bool WithdrawsAfterStopTime { get; private init; } = true;
}
