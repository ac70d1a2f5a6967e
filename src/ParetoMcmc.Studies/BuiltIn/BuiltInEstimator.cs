using ParetoMcmc.Descriptions;
using ParetoMcmc.Exact;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Studies;

/// <summary>MCMC, the closed form or maximum likelihood, as an estimator of a study.</summary>
/// <param name="Estimator">The estimator.</param>
/// <param name="Try">Throws for a problem that it cannot take, at a small part of the cost of an estimate.</param>
internal sealed record BuiltInEstimator(Estimator<Problem> Estimator, Func<Problem, object> Try)
{
    public static readonly string[] Keys = ["estimators", "prior_set"];

    private static readonly Answer None = Answer.From(new(double.NaN));

    /// <summary>Each Bayesian method under each set of priors, and maximum likelihood once.</summary>
    public static List<BuiltInEstimator> Of(Settings settings)
    {
        ReplicateSampling sampling = BuiltInRun.Sampling(settings, new());
        Prior[] shared = BuiltInRun.Priors(settings);
        (string Suffix, Prior[] Priors)[] sets = settings.Tables("prior_set") is { Length: > 0 } tables ? Array.ConvertAll(tables, table => SetOf(new(table), shared)) : [("", shared)];
        return
        [
            .. (settings.Has("estimators") ? settings.Texts("estimators") : ["mcmc"]).SelectMany(method => method switch
            {
                "mcmc" => sets.Select(set => Sampled(method + set.Suffix, set.Priors, sampling)),
                "exact" => sets.Select(set => Solved(method + set.Suffix, set.Priors)),
                "mle" => [new(new(method, (data, request, _, _) => Maximise(data, request)), data => LifetimeModel.Build(data, Purpose.Likelihood))],
                _ => throw new InputException($"There is no estimator '{method}'. The estimators are mcmc, exact and mle."),
            }),
        ];
    }

    private static (string, Prior[]) SetOf(Settings set, Prior[] shared)
    {
        set.AllowOnly(["name", "priors"], "in a prior_set");
        return ($", {set.Text("name") ?? string.Join(", ", set.Texts("priors"))}", [.. shared, .. BuiltInRun.Priors(set)]);
    }

    private static BuiltInEstimator Sampled(string name, Prior[] priors, ReplicateSampling sampling)
    {
        Engine.Model Build(Problem data) => LifetimeModel.Build(data with { Priors = priors }).Model;
        return new(new(name, Build, sampling), data => BuiltInRun.TrySampling(Build(data), sampling));
    }

    private static BuiltInEstimator Solved(string name, Prior[] priors)
    {
        ExactPosterior Solve(Problem data) => ClosedForm.Solve(LifetimeModel.Build(data with { Priors = priors }).Problem);
        return new(new(name, (data, request, _, _) => Read(Solve(data), request)), Solve);
    }

    private static Outcome Read(ExactPosterior posterior, Request request) => Outcome.Done(request.Pack(name =>
    {
        if (!posterior.TryGet(name, out Marginal? marginal))
        {
            return None;
        }

        (double lower, double upper) = marginal.EqualTailedInterval(request.Level);
        return new(lower, upper, loss =>
            loss.Asymmetry is { } constant ? marginal.TryLinex(constant, out double linex, out _) ? linex : double.NaN
            : loss == Loss.Absolute ? marginal.Median
            : marginal.Mean);
    }));

    private static Outcome Maximise(Problem data, Request request)
    {
        // A prediction has no maximum-likelihood estimate, and is counted as missing.
        IReadOnlyDictionary<string, ModelQuantity>? offered = data.Quantities.Count == 0 ? null : LifetimeModel.Build(data, Purpose.Likelihood).Quantities;
        var fit = MaximumLikelihood.Fit(data with { Quantities = [.. data.Quantities.Where(quantity => offered!.GetValueOrDefault(quantity.Text)?.Value is not null)] }, request.Level);
        return !fit.HasMaximum
            ? Outcome.Failed(fit.Warnings[0])
            : Outcome.Done(request.Pack(name => fit.Estimates.FirstOrDefault(each => each.Name == name) is { } found ? Answer.From(new(found.Value, found.Lower, found.Upper)) : None));
    }
}
