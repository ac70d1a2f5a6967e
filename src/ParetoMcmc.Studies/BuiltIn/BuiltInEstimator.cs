using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Exact;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Studies;

/// <summary>MCMC, the closed form, maximum likelihood or a formula, as an estimator of a study.</summary>
/// <param name="Estimator">The estimator.</param>
/// <param name="Try">Throws for a problem that it cannot take, at a small part of the cost of an estimate.</param>
internal sealed record BuiltInEstimator(Estimator<Problem> Estimator, Func<Problem, Request, object> Try)
{
    public const string Mle = "mle";

    public static readonly string[] Keys = ["estimators", "prior_set", "intervals", "bootstrap"];

    private const int UsualBootstrap = 199;

    /// <summary>The name of its usual interval.</summary>
    public string Interval { get; private init; } = "equal-tailed";

    public bool IsBayesian { get; private init; } = true;

    /// <summary>Each Bayesian method under each set of priors, and the others once.</summary>
    /// <param name="settings">The study's settings.</param>
    /// <param name="followed">The parameters and quantities of every cell.</param>
    /// <param name="usual">How to sample, where the settings do not say.</param>
    public static List<BuiltInEstimator> Of(Settings settings, IReadOnlyCollection<string> followed, ReplicateSampling usual)
    {
        ReplicateSampling sampling = BuiltInRun.Sampling(settings, usual);
        Prior[] shared = BuiltInRun.Priors(settings);
        (string Suffix, Prior[] Priors)[] sets = settings.Tables("prior_set") is { Length: > 0 } tables
            ? Array.ConvertAll(tables, table => SetOf(new(table), shared))
            : [("", shared)];
        List<BuiltInEstimator> estimators =
        [
            .. (settings.Has("estimators") ? settings.Texts("estimators") : ["mcmc"]).SelectMany(method => method switch
            {
                "mcmc" => sets.Select(set => Sampled(method + set.Suffix, set.Priors, sampling)),
                "exact" => sets.Select(set => Solved(method + set.Suffix, set.Priors)),
                Mle => [Maximised(settings)],
                _ when method.Contains('=') => [Typed(new(method, followed))],
                _ => throw new InputException(
                    $"There is no estimator '{method}'. The estimators are mcmc, exact and mle, "
                    + $"and formulas such as 'shape = sum(status) / sum(log(time))'."),
            }),
        ];
        bool Gives(IntervalKind kind) => estimators.Exists(each => kind.OfMaximum is null ? each.IsBayesian : each.Estimator.Name == Mle);
        return Array.Find(IntervalKind.Of(settings), kind => !Gives(kind)) is { } idle
            ? throw new InputException($"The {idle.Name} interval needs the estimator {(idle.OfMaximum is null ? "mcmc or exact" : Mle)}.")
            : estimators;
    }

    /// <summary>The fit of all that has a maximum-likelihood estimate, which a prediction has not.</summary>
    public static MaximumLikelihood Maximum(Problem data, double level, CancellationToken cancellation)
    {
        IReadOnlyDictionary<string, ModelQuantity>? offered = data.Quantities.Count == 0
            ? null
            : LifetimeModel.Build(data, Purpose.Likelihood).Quantities;
        Quantity[] plain = [.. data.Quantities.Where(quantity => offered!.GetValueOrDefault(quantity.Text)?.Value is not null)];
        return MaximumLikelihood.Fit(data with { Quantities = plain }, level, cancellation);
    }

    /// <summary>The maximum-likelihood estimate of each of some quantities, or NaN, for a balanced loss.</summary>
    public static double[] Mles(Problem data, IEnumerable<string> names, CancellationToken cancellation)
    {
        IReadOnlyList<Estimate> found;
        try
        {
            found = Maximum(data, 0.95, cancellation) is { HasMaximum: true } fit ? fit.Estimates : [];
        }
        catch (InputException)
        {
            found = [];
        }

        return [.. names.Select(name => found.FirstOrDefault(each => each.Name == name)?.Value ?? double.NaN)];
    }

    private static (string, Prior[]) SetOf(Settings set, Prior[] shared)
    {
        set.AllowOnly(["name", "priors"], "in a prior_set");
        return ($", {set.Text("name") ?? string.Join(", ", set.Texts("priors"))}", [.. shared, .. BuiltInRun.Priors(set)]);
    }

    private static BuiltInEstimator Sampled(string name, Prior[] priors, ReplicateSampling sampling)
    {
        Model Build(Problem data) => LifetimeModel.Build(data with { Priors = priors }).Model;
        return new(new(name, Build, sampling), (data, _) => BuiltInRun.TrySampling(Build(data), sampling));
    }

    private static BuiltInEstimator Solved(string name, Prior[] priors)
    {
        ExactPosterior Solve(Problem data) => ClosedForm.Solve(LifetimeModel.Build(data with { Priors = priors }).Problem);
        return new(new(name, (data, request, _, _) => Read(Solve(data), request)), (data, _) => Solve(data));
    }

    private static Outcome Read(ExactPosterior posterior, Request request) => Outcome.Done(request.Pack(name =>
    {
        if (!posterior.TryGet(name, out Marginal? marginal))
        {
            return Answer.None;
        }

        (double lower, double upper) = marginal.EqualTailedInterval(request.Level);
        return new(lower, upper, loss => request.Estimate(name, new SolvedPosterior(marginal), loss))
        {
            StandardError = marginal.StandardDeviation,
            Interval = kind => kind == IntervalKind.Shortest ? marginal.ShortestInterval(request.Level) : null,
        };
    }));

    private static BuiltInEstimator Typed(FormulaEstimator formula) =>
        new(new(formula.Name, (data, request, _, _) => formula.Run(data, request)) { Covers = formula.Covers }, formula.Run)
        {
            Interval = "formula",
            IsBayesian = false,
        };

    private static BuiltInEstimator Maximised(Settings settings)
    {
        bool resamples = IntervalKind.Of(settings).Any(IntervalKind.OfBootstrap.Contains);
        int replicates = resamples
            ? Bootstrap.Checked(settings.Whole("bootstrap", 1, long.MaxValue) ?? UsualBootstrap, BuiltInRun.Level(settings))
            : 0;
        return new(new(Mle, Run), Try) { Interval = "Wald", IsBayesian = false };

        object Try(Problem data, Request request) =>
            resamples ? Resampler.Of(Maximum(data, request.Level, default)) : LifetimeModel.Build(data, Purpose.Likelihood);

        Outcome Run(Problem data, Request request, RandomStream random, CancellationToken cancellation)
        {
            MaximumLikelihood fit = Maximum(data, request.Level, cancellation);
            if (!fit.HasMaximum)
            {
                return Outcome.Failed(fit.Warnings[0]);
            }

            var bootstrap = new Lazy<Bootstrap>(() => new Bootstrap(fit, random.NextSeed(), cancellation).Run(replicates));
            Answer AnswerOf(Estimate found) => new(found.Lower, found.Upper, _ => found.Value)
            {
                StandardError = found.StandardError,
                Interval = kind => kind.OfMaximum?.Invoke(fit, bootstrap, found.Name),
            };
            double[] values =
                request.Pack(name => fit.Estimates.FirstOrDefault(each => each.Name == name) is { } found ? AnswerOf(found) : Answer.None);
            foreach (string remark in fit.Warnings.Append(bootstrap.IsValueCreated ? bootstrap.Value.Warning : null).OfType<string>())
            {
                request.Remark?.Invoke(remark);
            }

            return Outcome.Done(values);
        }
    }
}
