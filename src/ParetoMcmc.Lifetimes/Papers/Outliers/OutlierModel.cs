using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>The two readings of Dixit and Jabbari Nooghabi's model, in which some units have a larger Pareto scale.</summary>
internal sealed class OutlierModel
{
    public const string Name = "pareto-outliers";
    public const string PublishedName = "pareto-outliers-published";

    private const int MostPublishedFailures = 100_000;
    private const string Formula = "(scale/x)^shape, and (outlier_factor*scale/x)^shape for an outlier";

    private readonly Model model = new();
    private readonly List<string> notes = [];
    private readonly ParameterSpec scale;
    private readonly OutlierLikelihood data;
    private readonly ParameterSet all;

    private OutlierModel(Problem problem, Purpose purpose, bool listsProbabilities)
    {
        scale = PaperData.CheckSample(problem, censoredBoundScale: false);
        data = new(problem.Sample);
        if (listsProbabilities)
        {
            problem = problem with { Quantities = OutlierQuantities.Expand(problem.Quantities, data.Failures.Units) };
        }

        all = new(model, problem, purpose == Purpose.Posterior);
    }

    public static ModelDefinition Definition { get; } = new(
        Name,
        (problem, purpose) => new OutlierModel(problem, purpose, listsProbabilities: true).OfExperiment(),
        (design, _, settings) => new OutlierSimulator(design, settings, Name, published: false))
    {
        Settings = OutlierSimulator.Keys,
        PrepareMaximum = built => built.Model.Variables.Any(variable => variable.IsInteger)
            ? throw new InputException("Maximum likelihood needs the number of outliers. Give it with --outliers, or use fit, which can estimate it.")
            : new OutlierSteps(built.Problem),
    };

    public static ModelDefinition Published { get; } = new(
        PublishedName,
        (problem, purpose) => new OutlierModel(problem, purpose, listsProbabilities: false).AsPublished(),
        (design, _, settings) => new OutlierSimulator(design, settings, PublishedName, published: true))
    {
        Settings = OutlierSimulator.Keys,
        PrepareMaximum = built => built.Problem is var problem && !problem.Fixed.ContainsKey(OutlierParameters.FactorName)
            && problem.Outliers > new OutlierLikelihood(problem.Sample).FewestOutliers
                ? throw new InputException(
                    $"The published likelihood has no maximum: it grows without bound with {OutlierParameters.FactorName}. Fix that, or use {Name}.")
                : null,
    };

    private LifetimeModel OfExperiment()
    {
        var parameters = new OutlierParameters(model, all, scale, data, _ => OutlierParameters.WidestFactor);

        // Without its prior an unknown number has no cap, but then the likelihood is not evaluated.
        OutlierParameters.LimitWork(
            data.UnitsTakenSingly, all.WithPriors || parameters.Count.IsFixed ? parameters.MostOutliers : 0, "units censored before the end");
        model.HasSteps = true;
        (QuantitySet quantities, ILifetimes ordinary) = Finish(parameters, point => data.Log(parameters.At(point)));
        new OutlierQuantities(parameters, data).Offer(quantities, all, ordinary);
        if (all.WithPriors)
        {
            bool mayFitExactly = data.UnitsAfterFirstFailure <= parameters.MostOutliers && data.Failures.LogTimes.ToArray().Distinct().Count() <= 2
                && parameters.Scale.Upper * (parameters.MostOutliers >= data.Failures.Units ? parameters.Factor.Upper : 1) >= scale.DataUpper;
            parameters.CheckPropriety(all, data).CheckLarge(
                parameters.Shape, mayFitExactly ? 0 : double.Epsilon, "every unit can lie at its own scale");
            AddJump(parameters);
        }

        return Complete(parameters, quantities);
    }

    private void AddJump(OutlierParameters parameters)
    {
        if (parameters.MostOutliers > 0 && !(parameters.Factor.IsFixed && parameters.Scale.IsFixed))
        {
            var jump = new Lazy<ModeJump>(() => new(model, parameters, data));
            ModelParameter moved = parameters.Factor.IsFixed ? parameters.Scale : parameters.Factor;
            model.ExtraMove(new((state, random) => jump.Value.Propose(state, random), parameters.Shape.Handle, moved.Handle, parameters.Count));
            model.Audit(fit => jump.Value.Audit(fit));
        }
    }

    private LifetimeModel AsPublished()
    {
        long outliers = all.Problem.Outliers
            ?? throw new InputException(
                $"The model {PublishedName} needs the number of outliers. Give it with --outliers, or use {Name}, which can estimate it.");
        var likelihood = new PublishedOutlierLikelihood(
            PublishedRemovals(outliers), (int)Math.Clamp(outliers - data.FewestOutliers, 0, data.Failures.Units));
        OutlierParameters.LimitWork(all.Problem.Sample.Removals.Count(at => at.Removed > 0), likelihood.FailedOutliers, "failures with removals");
        var parameters = new OutlierParameters(model, all, scale, data, known => DefaultFactorLimit(likelihood, known));
        (QuantitySet quantities, _) = Finish(parameters, point => likelihood.Log(parameters.At(point)));
        foreach (string name in new[] { "survivor", "failure", OutlierQuantities.Probability })
        {
            quantities.Refuse(name, $"the published formula is not the probability of an experiment; use {Name}");
        }

        if (all.WithPriors)
        {
            double logScale = Math.Log(parameters.Scale.Upper), logFactor = Math.Log(parameters.Factor.Upper);
            parameters.CheckPropriety(all, data).CheckLarge(
                parameters.Shape,
                likelihood.LeastRate(logScale, logScale + (likelihood.FailedOutliers == 0 ? 0 : Math.Min(logFactor, 1e200))),
                Invariant($"the published likelihood rises with it when {OutlierParameters.FactorName} is {parameters.Factor.Upper} (a rate B5 of ")
                + "the paper is not positive). "
                + $"A lower limit for {OutlierParameters.FactorName} may mend that, and {Name} has no such fault");
        }

        return Complete(parameters, quantities);
    }

    /// <summary>The published formula needs each failure with the ordinary units and the outliers removed at it.</summary>
    private IReadOnlyList<Removal> PublishedRemovals(long outliers)
    {
        Sample sample = all.Problem.Sample;
        if ((outliers > 0 && data.Unlabelled.Units > 0) || (sample.Removals.Count == 0 && data.Censored.Units > 0))
        {
            throw new InputException(
                $"The model {PublishedName} needs the columns removed and removed_outliers, "
                + $"which say how many units, and how many outliers, left at each failure. Without them, use {Name}.");
        }

        if (data.Failures.Units > MostPublishedFailures)
        {
            throw new InputException(
                Invariant($"The model {PublishedName} takes {MostPublishedFailures:N0} failures at most, and there are ")
                + Invariant($"{data.Failures.Units:N0}. Use {Name}."));
        }

        return sample.Removals.Count > 0
            ? sample.Removals
            : [.. sample.Rows.SelectMany(row => Enumerable.Repeat(new Removal(row.Lower, 0), (int)row.Count))];
    }

    /// <summary>The usual limit, with its log halved until the posterior would be proper at twice that log.</summary>
    private static double DefaultFactorLimit(PublishedOutlierLikelihood likelihood, OutlierParameters known)
    {
        double logScale = Math.Log(known.Scale.Upper), logLimit = Math.Log(OutlierParameters.WidestFactor);
        while (logLimit > 1e-4 && !(likelihood.LeastRate(logScale, logScale + (2 * logLimit)) > 0))
        {
            logLimit /= 2;
        }

        return Math.Exp(logLimit);
    }

    private (QuantitySet Quantities, ILifetimes Ordinary) Finish(OutlierParameters parameters, Func<Point, Real> logLikelihood)
    {
        model.LogLikelihood = RemovalProbability.Join(logLikelihood, RemovalProbability.Declare(model, all));
        all.Finish();
        var ordinary = new ParetoLifetimes(parameters.Shape, parameters.Scale);
        var quantities = PaperData.Quantities(model, all, isPareto: true);
        quantities.AddUnivariate(ordinary);
        quantities.Refuse("expected_failures", "the running units are not all alike");
        quantities.Refuse("future_failures", "the running units are not all alike");
        return (quantities, ordinary);
    }

    private LifetimeModel Complete(OutlierParameters parameters, QuantitySet quantities)
    {
        if (parameters.MostOutliers == 0 && !parameters.Factor.IsFixed)
        {
            notes.Add($"With no outliers, the data say nothing of {OutlierParameters.FactorName}.");
        }

        if (all.Problem.Quantities.Any(quantity => quantity.Name is not ("survivor" or "failure") && QuantityCatalog.Find(quantity.Name) is not null))
        {
            notes.Add("Quantities of the lifetime distribution, and new_unit, are those of an ordinary unit, not of an outlier.");
        }

        Sample sample = all.Problem.Sample;
        Distribution Mixed(State state, int _) => Distribution.Of(
            OutlierMixture.Instance, state[parameters.Shape], state[parameters.Scale],
            state[parameters.Factor], state[parameters.Count] / sample.Units);
        LifetimeModel built = PaperData.Assemble(
            model, all, quantities, Formula, () => [new("", sample, Mixed) { HasOutliers = true }], lifetimes: null, notes);

        // Outliers spare exposure, so what holds for the tail of a plain Pareto shape need not hold here.
        model.DeclareTails(parameters.Shape.Name, Tails.Unknown);
        model.DeclareTails(OutlierParameters.CountName, PaperData.Bounded);
        return built;
    }
}
