namespace ParetoMcmc.Engine;

/// <summary>Counts one chain's iterations: stops it when cancelled, and reports about every hundredth of the way.</summary>
internal sealed class IterationCounter(long iterations, Action<long> report, CancellationToken cancellation)
{
    private readonly long stride = Math.Max(1, iterations / 100);
    private long unreported;

    public void Tick()
    {
        cancellation.ThrowIfCancellationRequested();
        if (++unreported == stride)
        {
            Flush();
        }
    }

    public void Flush()
    {
        if (unreported > 0)
        {
            report(unreported);
            unreported = 0;
        }
    }
}
