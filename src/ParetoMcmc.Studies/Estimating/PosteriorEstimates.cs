using ParetoMcmc.Engine;

namespace ParetoMcmc.Studies;

/// <summary>The Bayes estimates and intervals of one replicate, from draws.</summary>
internal static class PosteriorEstimates
{
    public static Outcome Of(Model model, ReplicateSampling sampling, Request request, RandomStream random, CancellationToken cancellation)
    {
        double? firstAsymmetry = request.Losses.FirstOrDefault(loss => loss.Asymmetry is not null)?.Asymmetry;
        var options = new SummaryOptions { Level = request.Level, Linex = firstAsymmetry };
        Fit fit = Sampler.Run(model, sampling.Options(random), cancellation);
        Summary summary = fit.Summarize(options);
        Dictionary<double, Summary> otherLinex = [];
        return Outcome.OfRun(request.Pack(AnswerFor, summary.SmallestEssBulk), summary);

        Answer AnswerFor(string name) => new(summary[name].Lower, summary[name].Upper, loss => Estimate(name, loss));

        double Estimate(string name, Loss loss)
        {
            if (loss.Asymmetry is { } constant)
            {
                return Under(constant)[name].Linex;
            }

            return loss == Loss.Absolute ? summary[name].Median : summary[name].Mean;
        }

        Summary Under(double constant)
        {
            if (constant == options.Linex)
            {
                return summary;
            }

            return otherLinex.GetValueOrDefault(constant) ?? (otherLinex[constant] = fit.Summarize(options with { Linex = constant }));
        }
    }
}
