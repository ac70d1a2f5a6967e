namespace ParetoMcmc.Lifetimes;

/// <summary>The log probability of an interval, as a formula in the logs at its two ends.</summary>
internal static class IntervalTerm
{
    public static Node Difference(Node larger, Node smaller) => larger + (smaller - larger).Log1mExp();

    /// <summary>The difference of two survivals, or of two CDFs where those are near 1.</summary>
    public static Node Of(Func<Node, Node> logSurvival, Func<Node, Node> logCdf, Node from, Node to)
    {
        Node isEarly = logSurvival(to) > -1e-6;
        return Difference(isEarly.Select(logCdf(to), logSurvival(from)), isEarly.Select(logCdf(from), logSurvival(to)));
    }
}
