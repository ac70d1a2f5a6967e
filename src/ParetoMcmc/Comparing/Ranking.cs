using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc;

/// <summary>How <see cref="Analysis.Compare"/> samples, and what it ranks by.</summary>
public sealed record CompareOptions
{
    /// <summary>The kernel, chains, draws and seed of each candidate's fit.</summary>
    public SamplerOptions Sampler { get; init; } = new();

    /// <summary>Whether to rank by the marginal likelihood, which needs proper priors, and not by cross-validation.</summary>
    public bool ByEvidence { get; init; }
}

/// <summary>The steps of a comparison. Every candidate is built, and so may be refused, before any is sampled.</summary>
internal static class Ranking
{
    public const int MostCandidates = 100;

    public static Comparison Of(Dataset data, IReadOnlyList<Candidate> candidates, CompareOptions options, Job job)
    {
        RequireComparable(candidates);
        List<LifetimeModel> models = [.. candidates.Select(each => For(each, () => Build(data.With(each.Problem).Problem, options.ByEvidence)))];

        // Predictions hardly tell one prior from another, so for priors on one model the evidence is shown wherever it exists.
        bool byEvidence = options.ByEvidence || models[0].Model.Pointwise is null;
        bool withEvidence = byEvidence || models.TrueForAll(built => built.HasProperPrior && built.Problem.Model == models[0].Problem.Model);
        IEnumerable<ScoredCandidate> scored = candidates.Zip(
            models, (each, built) => For(each, () => new ScoredCandidate(each.Label, built, options.Sampler, withEvidence, job)));
        return new Comparison(data, scored, byEvidence);
    }

    /// <summary>Null for a model of more than the lifetimes.</summary>
    public static Family? FamilyOf(Problem problem) => ModelCatalogue.Of(problem).Family;

    public static void RequireComparable(IReadOnlyList<Candidate> candidates)
    {
        if (candidates.Count < 2)
        {
            throw new InputException(
                "There must be two or more candidates to compare: repeat --model, or give two --prior options for one parameter.");
        }

        if (candidates.Count > MostCandidates)
        {
            throw new InputException(FormattableString.Invariant($"These models and priors make more than {MostCandidates} candidates."));
        }

        Problem first = candidates[0].Problem;
        bool areAllTables = candidates.All(each => ModelCatalogue.Of(each.Problem).TableColumns is not null);
        if (!areAllTables
            && candidates.Any(each => each.Problem.Model != first.Model)
            && candidates.FirstOrDefault(each => FamilyOf(each.Problem) is null) is { } special)
        {
            throw new InputException(
                $"'{special.Problem.Model}' describes more of the experiment than the lifetimes alone, "
                + "so its score cannot be set beside another model's. Compare priors on it instead.");
        }

        if (candidates.FirstOrDefault(each => each.Problem.Threshold != first.Threshold) is { } other)
        {
            throw new InputException(
                $"'{candidates[0].Label}' and '{other.Label}' have different thresholds, so they would be scored on different data. "
                + "Give all the same one.");
        }

        if (candidates.GroupBy(each => each.Label).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new InputException($"The candidate '{twice.Key}' is given twice.");
        }
    }

    /// <summary>Builds a model, and refuses one that could not be scored.</summary>
    private static LifetimeModel Build(Problem problem, bool needsEvidence)
    {
        // To a family, a progressive test's removals are only censored units. Their own probability has no part in any score.
        bool dropsRemovals = problem.Sample.Removals.Count > 0 && FamilyOf(problem) is not null;
        var built = LifetimeModel.Build(problem with { Sample = dropsRemovals ? problem.Sample.Where(_ => true) : problem.Sample, Quantities = [] });
        if (needsEvidence || built.Model.Pointwise is null)
        {
            EvidenceSection.RequireProperPrior(built);
        }

        if (built.Model.Pointwise is not null)
        {
            built.Model.RequireCrossValidation();
        }

        return built;
    }

    /// <summary>Names the candidate in any refusal.</summary>
    private static T For<T>(Candidate candidate, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception cause) when (cause is InputException or ModelException)
        {
            throw new InputException($"For '{candidate.Label}': {cause.Message}", cause);
        }
    }
}
