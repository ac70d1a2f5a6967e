namespace ParetoMcmc.Engine;

/// <summary>Adds up the chains' iterations, over all attempts, for the caller's progress report.</summary>
internal sealed class ProgressMeter(IProgress<SamplerProgress>? listener)
{
    private readonly Lock gate = new();
    private SamplerProgress progress;

    public void BeginAttempt(SamplerOptions options, string? change) =>
        progress = new(progress.Total, progress.Total + (options.Chains * options.IterationsPerChain)) { Earlier = progress.Total, Retry = change };

    public void Add(long iterations)
    {
        if (listener is null)
        {
            return;
        }

        lock (gate)
        {
            listener.Report(progress = progress with { Completed = progress.Completed + iterations });
        }
    }
}
