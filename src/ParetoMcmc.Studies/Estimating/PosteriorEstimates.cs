using ParetoMcmc.Engine;

namespace ParetoMcmc.Studies;

/// <summary>The Bayes estimates and intervals of one replicate, from draws.</summary>
internal static class PosteriorEstimates
{
    public static Outcome Of(Model model, ReplicateSampling sampling, Request request, RandomStream random, CancellationToken cancellation)
    {
        var options = new SummaryOptions { Level = request.Level, Linex = request.Losses.FirstOrDefault(loss => loss.Asymmetry is not null)?.Asymmetry };
        (Fit fit, Summary summary, string? doubt) = sampling.Sample(model, run => run.Summarize(options), random, cancellation);
        Dictionary<double, Summary> otherLinex = [];
        double[] values = request.Pack(AnswerFor, ReplicateSampling.SmallestEss(summary));
        return doubt is null ? Outcome.Done(values) : new Outcome(Ending.Unconverged, values, doubt);

        Answer AnswerFor(string name)
        {
            QuantitySummary found = summary[name];
            return new(found.Lower, found.Upper, loss => loss.Asymmetry is { } constant ? Under(constant)[name].Linex : loss == Loss.Absolute ? found.Median : found.Mean);
        }

        Summary Under(double constant) =>
            constant == options.Linex ? summary
            : otherLinex.TryGetValue(constant, out Summary? known) ? known
            : otherLinex[constant] = fit.Summarize(options with { Linex = constant });
    }
}
