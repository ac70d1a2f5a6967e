using ParetoMcmc.Engine;

namespace ParetoMcmc.Studies;

/// <summary>The Bayes estimates and intervals of one replicate, from draws.</summary>
internal static class PosteriorEstimates
{
    public static Outcome Of(Model model, ReplicateSampling sampling, Request request, RandomStream random, CancellationToken cancellation)
    {
        double? firstAsymmetry = request.Losses.Select(loss => loss.Rule.Asymmetry).FirstOrDefault(constant => constant is not null);
        var options = new SummaryOptions { Level = request.Level, Linex = firstAsymmetry };
        Fit fit = Sampler.Run(model, sampling.Options(random, request.LooksBeyondChains), cancellation);
        Summary summary = fit.Summarize(options);
        Func<string, SampledPosterior> posteriorOf = SampledPosterior.Of(fit, summary, withErrors: false);
        return Outcome.OfRun(request.Pack(AnswerFor, summary.SmallestEssBulk), summary);

        Answer AnswerFor(string name) => new(summary[name].Lower, summary[name].Upper, loss => request.Estimate(name, posteriorOf(name), loss))
        {
            StandardError = summary[name].Sd,
            Interval = kind => kind == IntervalKind.Shortest ? (summary[name].HpdLower, summary[name].HpdUpper) : null,
        };
    }
}
