using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>Which of the three shocks can have caused a failure. The common one strikes both members.</summary>
[Flags]
internal enum Shocks
{
    None = 0,
    First = 1,
    Second = 2,
    Common = 4,
}

/// <summary>The sufficient statistics of pairs under the Marshall-Olkin model, whatever censored them.</summary>
internal sealed class PairTotals
{
    private readonly long[] failures = new long[8];

    public PairTotals(IReadOnlyList<Pair> pairs)
    {
        foreach (Pair pair in pairs.Where(pair => pair.Count > 0))
        {
            (Shocks first, Shocks second) = Causes(pair);
            failures[(int)first] += pair.Count;
            failures[(int)second] += pair.Count;
            SumOfLogs += pair.Count * LogTimesFailed(pair);
        }

        First = new(pairs.Select(pair => (pair.Time1, pair.Count)));
        Second = new(pairs.Select(pair => (pair.Time2, pair.Count)));
        Common = new(pairs.Select(pair => (Math.Max(pair.Time1, pair.Time2), pair.Count)));
    }

    /// <summary>The exposure to the first member's own shock.</summary>
    public LogExposure First { get; }

    public LogExposure Second { get; }

    public LogExposure Common { get; }

    /// <summary>Σ log(time) over the failures, with a tie counted once.</summary>
    public double SumOfLogs { get; }

    /// <summary>How many failures can have been caused by exactly these shocks.</summary>
    public long this[Shocks shocks] => failures[(int)shocks];

    /// <summary>A member's failure can be the common shock's only if the other is not known to have outlived it. A tie is one failure.</summary>
    public static (Shocks First, Shocks Second) Causes(in Pair pair) =>
        pair is { Failed1: true, Failed2: true } && pair.Time1 == pair.Time2
            ? (Shocks.Common, Shocks.None)
            : (!pair.Failed1 ? Shocks.None : pair.Time1 > pair.Time2 ? Shocks.First | Shocks.Common : Shocks.First,
               !pair.Failed2 ? Shocks.None : pair.Time2 > pair.Time1 ? Shocks.Second | Shocks.Common : Shocks.Second);

    public static double LogTimesFailed(in Pair pair) =>
        Causes(pair) is var (first, second)
            ? (first == Shocks.None ? 0 : Math.Log(pair.Time1)) + (second == Shocks.None ? 0 : Math.Log(pair.Time2))
            : 0;
}
