using ParetoMcmc.Engine;

namespace ParetoMcmc;

/// <summary>How far an analysis has come. An analysis may have many stages, and each counts from 0 to 1.</summary>
/// <param name="Stage">What is being done, in a few words.</param>
/// <param name="Fraction">The share of that stage that is done.</param>
public readonly record struct AnalysisProgress(string Stage, double Fraction);

/// <summary>The caller's side of one analysis: who follows it, and whether it should stop.</summary>
internal sealed class Job(IProgress<AnalysisProgress>? progress, CancellationToken cancellation)
{
    public CancellationToken Cancellation => cancellation;

    public IProgress<double>? Stage(string name) => progress is null ? null : new StageProgress(name, progress);

    public SamplerOptions Following(SamplerOptions options, string stage) =>
        progress is null ? options : options with { Progress = new StageProgress(stage, progress) };

    public (Fit Fit, Summary Summary) Sample(Model model, SamplerOptions options, SummaryOptions? wanted = null)
    {
        Fit fit = Sampler.Run(model, Following(options, "Sampling"), cancellation);
        return (fit, fit.Summarize(wanted));
    }

    private sealed class StageProgress(string stage, IProgress<AnalysisProgress> listener) : IProgress<double>, IProgress<SamplerProgress>
    {
        public void Report(double value) => listener.Report(new(stage, value));

        public void Report(SamplerProgress value) => listener.Report(new(value.Retry is null ? stage : $"{stage} again, {value.Retry}", value.Share));
    }
}
