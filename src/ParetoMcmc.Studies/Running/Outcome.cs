using ParetoMcmc.Engine;

namespace ParetoMcmc.Studies;

/// <summary>How one part of a replicate ended. The numbers are stored in saved runs.</summary>
internal enum Ending : byte
{
    Done = 0,
    Unconverged = 1,
    Failed = 2,
}

/// <summary>What one part of a replicate gave: its numbers, and the cause if it went wrong.</summary>
internal sealed record Outcome(Ending Ending, double[] Values, string Cause = "")
{
    private const int LongestCause = 500;

    public static Outcome Done(double[] values) => new(Ending.Done, values);

    /// <summary>Values from a sampler's run, with its first warning if it did not converge.</summary>
    public static Outcome OfRun(double[] values, Summary summary) =>
        summary.Converged ? Done(values) : new(Ending.Unconverged, values, summary.Warnings[0]);

    /// <summary>The outcome of some work, or its failure if it throws.</summary>
    public static Outcome Of(Func<Outcome> work)
    {
        try
        {
            return work();
        }
        catch (Exception cause) when (IsFailure(cause))
        {
            return Failed(cause.Message);
        }
    }

    /// <summary>
    /// Whether an exception concerns one replicate alone.
    /// The others would not recur on another run, so they must not be saved as results.
    /// </summary>
    public static bool IsFailure(Exception thrown) => thrown is not (OperationCanceledException or OutOfMemoryException or IOException);

    public static Outcome Failed(string cause) => new(Ending.Failed, [], cause.Length > LongestCause ? cause[..LongestCause] : cause);
}

/// <summary>Numbered tasks, each of which gives the same outcomes wherever and whenever it runs.</summary>
internal sealed record Workload(long Count, Func<long, CancellationToken, Outcome[]> Run);
