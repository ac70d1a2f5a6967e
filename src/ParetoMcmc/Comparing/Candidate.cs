using ParetoMcmc.Descriptions;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc;

/// <summary>A model with its priors and fixed values, under the label that tells it from its rivals.</summary>
/// <param name="Label">Its name in the ranking.</param>
/// <param name="Problem">The model. Its data and quantities are not used.</param>
public sealed record Candidate(string Label, Problem Problem)
{
    /// <summary>Labels a problem by its model, priors, fixed values, covariates and group.</summary>
    public static implicit operator Candidate(Problem problem)
    {
        (string Name, IReadOnlyList<string> Columns)[] structure =
        [
            ("covariates", problem.ScaleCovariates),
            ("shape covariates", problem.ShapeCovariates),
            ("group", problem.Group is null ? [] : [problem.Group]),
        ];
        string[] choices =
        [
            .. problem.Priors.Select(prior => prior.Text),
            .. problem.Fixed.Select(held => $"{held.Key}={Numbers.Full(held.Value)}"),
            .. structure.Where(part => part.Columns.Count > 0).Select(part => $"{part.Name} {string.Join(", ", part.Columns)}"),
        ];
        return new(Labelled(problem.Model, choices), problem);
    }

    /// <summary>The candidates of the <c>compare</c> command: each model with each combination of alternative priors.</summary>
    /// <param name="written">Each a model's name, perhaps with its own choices, as in <c>lomax: shape ~ gamma(2, 1); scale=1000</c>.</param>
    /// <param name="shared">
    /// The priors and fixed values for every model that has their parameters. Two priors on one parameter are alternatives.
    /// </param>
    /// <exception cref="InputException">A text cannot be read, or the candidates cannot be compared.</exception>
    public static IReadOnlyList<Candidate> Parse(IEnumerable<string> written, Problem? shared = null)
    {
        List<Candidate> own = [.. written.Select(text => ParseOne(text, shared))];
        List<Candidate> candidates = [.. own.SelectMany(each => each.WithShared(shared ?? new(), own)).Take(Ranking.MostCandidates + 1)];
        Ranking.RequireComparable(candidates);
        return candidates;
    }

    private static Candidate ParseOne(string text, Problem? shared)
    {
        string[] parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
        string[] choices = parts.Length > 1 ? parts[1].Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) : [];
        Problem model = shared?.Family is { } own && own.Name == parts[0] ? new() { Family = own } : ProblemText.Model(parts[0]);
        return new(Labelled(model.Model, choices), model with
        {
            Priors = [.. choices.Where(choice => choice.Contains('~')).Select(Prior.Parse)],
            Fixed = ProblemText.Values(choices.Where(choice => !choice.Contains('~')), "--candidate"),
        });
    }

    private static string Labelled(string start, IEnumerable<string> choices) =>
        choices.Aggregate(start, (label, choice) => $"{label}{(label.Contains(':') ? ';' : ':')} {choice}");

    private bool Has(string parameter) => Problem.Family is TypedModel typed
        ? TypedDefinitions.Mentions(typed, parameter)
        : Ranking.FamilyOf(Problem)?.Parameters.Any(each => each.Name == parameter) == true;

    private IEnumerable<Candidate> WithShared(Problem shared, List<Candidate> rivals)
    {
        // A choice that no model could take is passed on, so that the model refuses it by name.
        bool Applies(string parameter) =>
            !Problem.Fixed.ContainsKey(parameter)
            && !Problem.Priors.Any(prior => prior.Parameters.Contains(parameter))
            && (Has(parameter) || !rivals.Exists(rival => rival.Has(parameter)));

        Problem start = shared with
        {
            Model = Problem.Model,
            Family = Problem.Family,
            Priors = Problem.Priors,
            Fixed = shared.Fixed.Where(held => Applies(held.Key)).Concat(Problem.Fixed).ToDictionary(),
        };
        IEnumerable<Candidate> variants = [new(Label, start)];
        foreach (var alternatives in shared.Priors.Where(prior => prior.Parameters.All(Applies)).GroupBy(prior => string.Join(',', prior.Parameters)))
        {
            variants = variants.SelectMany(_ => alternatives, (variant, prior) => new Candidate(
                Labelled(variant.Label, alternatives.Count() > 1 ? [prior.Text] : []),
                variant.Problem with { Priors = [.. variant.Problem.Priors, prior] }));
        }

        return variants;
    }
}
