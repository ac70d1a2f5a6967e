using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Validation;

/// <summary>How a fit at default settings fared against quadrature.</summary>
internal enum Finding
{
    /// <summary>The problem could not be simulated, or was refused, as an improper posterior is.</summary>
    Refused,

    /// <summary>The fit said not to trust it.</summary>
    Doubted,

    /// <summary>The fit was trusted, but quadrature did not reach its accuracy.</summary>
    Unjudged,
    Right,

    /// <summary>The fit was trusted and is wrong.</summary>
    Wrong,
}

/// <summary>One fit set against quadrature.</summary>
/// <param name="Finding">How it fared.</param>
/// <param name="Detail">The figures that were wrong, or the reason that none were judged.</param>
/// <param name="RaisedAlarm">Whether the survey said that mass was missed, or that a mean is beyond the draws.</param>
internal sealed record Encounter(Finding Finding, string Detail, bool RaisedAlarm = false)
{
    /// <summary>A figure is wrong when it is off by this many Monte Carlo errors, and by this many posterior SDs as well.</summary>
    private const double MostErrors = 5, MostSds = 0.1;

    /// <summary>A rough quadrature clears most fits. One that it does not is judged by a finer one.</summary>
    private static readonly IntegrationOptions[] Stages =
        [new() { Accuracy = 0.1, MaxEvaluations = 400_000 }, new() { Accuracy = 0.01, MaxEvaluations = 1_500_000 }];

    /// <summary>The quantiles, each with the change in its probability that moves a normal posterior's by one SD.</summary>
    private static readonly (double Probability, double PerSd)[] Quantiles = [(0.025, 0.0584), (0.5, 0.399), (0.975, 0.0584)];

    public static Encounter Of(Func<(Dataset Data, Problem Problem)> make, long seed)
    {
        FitResult result;
        try
        {
            (Dataset data, Problem problem) = make();
            result = Analysis.Fit(data, problem, new() { Sampler = new() { Seed = seed, Threads = 1 } });
        }
        catch (Exception refusal) when (refusal is InputException or ModelException)
        {
            return new(Finding.Refused, refusal.Message);
        }

        Fit fit = result.Fit!;
        bool alarm = fit.Survey is { MissedMass: true } or { FarMeans.Count: > 0 };
        if (!result.IsTrusted)
        {
            return new(Finding.Doubted, result.Summary!.Warnings.Count > 0 ? result.Summary.Warnings[0] : result.Verdict, alarm);
        }

        // No SD is judged, and those that far tails set would take most of the time.
        foreach (string name in fit.Draws.Names)
        {
            fit.Model.DeclareTails(name, fit.Model.TailsOf(name) with { InfiniteVariance = true });
        }

        string[] faults = [];
        foreach (IntegrationOptions stage in Stages.TakeWhile((_, index) => index == 0 || faults.Length > 0))
        {
            IntegratedPosterior truth;
            try
            {
                truth = fit.Model.Integrate(stage);
            }
            catch (ModelException refusal)
            {
                return new(Finding.Unjudged, refusal.Message, alarm);
            }

            if (!truth.LogEvidence.IsAccurate)
            {
                return new(Finding.Unjudged, Invariant($"the mass has an error of {truth.LogEvidence.Error:G2}; {string.Join("; ", faults)}"), alarm);
            }

            faults = [.. truth.Quantities.SelectMany(quantity => Faults(quantity, fit, result.Summary!))];
        }

        string remarks = string.Join(" ", [.. fit.Retries, .. fit.Survey?.FarMeans.Select(name => $"(far mean of {name})") ?? []]);
        return new(faults.Length == 0 ? Finding.Right : Finding.Wrong, string.Join("; ", [.. faults, remarks]), alarm);
    }

    private static IEnumerable<string> Faults(IntegratedQuantity truth, Fit fit, Summary summary)
    {
        QuantitySummary drawn = summary[truth.Name];
        double gap = Math.Abs(drawn.Mean - truth.Mean.Value);

        // The summary warns of a mean when the draws are very heavy-tailed, or the survey found it beyond them.
        bool isWarnedOf = drawn.ParetoK > 0.7 || fit.Survey?.FarMeans.Contains(truth.Name) == true;
        double rounding = (1e-9 * Math.Abs(drawn.Mean)) + (fit.Model.TailsOf(truth.Name).Bounded ? 1e-3 : 0);
        if (!isWarnedOf && truth.Mean.IsAccurate && double.IsFinite(drawn.Mean)
            && gap > rounding + (drawn.McseMean * Math.Max(MostErrors, MostSds * Math.Sqrt(double.MaxNumber(drawn.EssBulk, 0)))))
        {
            yield return Invariant($"mean of {truth.Name} {drawn.Mean:G5} ± {drawn.McseMean:G2} for {truth.Mean.Value:G5}");
        }

        foreach ((double probability, double perSd) in Quantiles)
        {
            double size = double.MinNumber(probability == 0.5 ? drawn.EssBulk : drawn.EssTail, fit.Count);
            double allowed = Math.Max(MostErrors * Math.Sqrt(probability * (1 - probability) / size), MostSds * perSd);
            double value = drawn.Quantile(probability), slack = 1e-12 * Math.Abs(value);
            if (!double.IsFinite(value) || truth.ProbabilityAtMost(value + slack) is not { IsAccurate: true, Value: var upTo })
            {
                continue;
            }

            // A quantile inside an atom is right when its probability lies between the shares below it and up to it.
            if (upTo < probability - allowed
                || (upTo > probability + allowed && truth.ProbabilityAtMost(Math.BitDecrement(value - slack)).Value > probability + allowed))
            {
                yield return Invariant($"{probability:P1} point of {truth.Name} {value:G5} is the {upTo:P2} point");
            }
        }
    }
}
