namespace ParetoMcmc.Cli;

/// <summary>Shows an analysis's progress, with a fresh bar for each stage so that each has its own pace.</summary>
internal sealed class StageProgress(Terminal terminal) : IProgress<AnalysisProgress>, IDisposable
{
    private readonly Lock changing = new();
    private ProgressBar? bar;
    private AnalysisProgress last;

    public void Report(AnalysisProgress value)
    {
        lock (changing)
        {
            if (bar is null || value.Stage != last.Stage || (last.Fraction >= 1 && value.Fraction < 1))
            {
                bar?.Dispose();
                bar = terminal.Progress(value.Stage);
            }

            last = value;
            bar.Report(value.Fraction);
        }
    }

    public void Dispose() => bar?.Dispose();
}
