using ParetoMcmc.Descriptions;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Cli;

/// <summary>A model with its priors and fixed values, under the label that tells it from its rivals.</summary>
internal sealed record Candidate(string Label, Problem Problem);

/// <summary>Turns the options of <c>compare</c> into the candidates to rank.</summary>
internal static class Candidates
{
    private const int Most = 100;

    /// <param name="shared">The priors and fixed values for every model that has their parameters. Two priors on one parameter are alternatives.</param>
    /// <param name="written">Each a model's name, perhaps with a colon and its own choices, parted by semicolons.</param>
    public static List<Candidate> From(Problem shared, IReadOnlyList<string> written)
    {
        List<Candidate> own = [.. written.Select(Parse)];
        string[] models = [.. own.Select(each => each.Problem.Model).Distinct()];
        if (models.Length > 1 && Array.Find(models, model => ModelCatalogue.FamilyNamed(model) is null) is { } special)
        {
            throw new InputException($"'{special}' describes more of the experiment than the lifetimes alone, so its score cannot be set beside another model's. Compare priors on it instead.");
        }

        List<Candidate> candidates = [.. own.SelectMany(each => WithShared(each, shared, models)).Take(Most + 1)];
        return candidates.Count < 2 ? throw new InputException("There must be two or more candidates to compare: repeat --model, or give two --prior options for one parameter.")
            : candidates.Count > Most ? throw new InputException(FormattableString.Invariant($"These models and priors make more than {Most} candidates."))
            : candidates.GroupBy(each => each.Label).FirstOrDefault(same => same.Count() > 1) is { } twice ? throw new InputException($"The candidate '{twice.Key}' is given twice.")
            : candidates;
    }

    private static Candidate Parse(string text)
    {
        string[] parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
        string model = parts[0].ToLowerInvariant();
        string[] choices = parts.Length > 1 ? parts[1].Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) : [];
        ModelCatalogue.Find(model);
        return new(Label(model, choices), new Problem
        {
            Model = model,
            Priors = [.. choices.Where(choice => choice.Contains('~')).Select(Prior.Parse)],
            Fixed = ModelOptions.Assignments("--candidate", choices.Where(choice => !choice.Contains('~'))),
        });
    }

    private static string Label(string start, IEnumerable<string> choices) =>
        choices.Aggregate(start, (label, choice) => $"{label}{(label.Contains(':') ? ';' : ':')} {choice}");

    private static IEnumerable<Candidate> WithShared(Candidate own, Problem shared, string[] models)
    {
        // A choice that no model could take is passed on, so that the model refuses it by name.
        bool Applies(string parameter) =>
            !own.Problem.Fixed.ContainsKey(parameter) && !own.Problem.Priors.Any(prior => prior.Parameters.Contains(parameter))
            && (Has(own.Problem.Model, parameter) || !models.Any(model => Has(model, parameter)));

        Problem start = shared with
        {
            Model = own.Problem.Model,
            Priors = own.Problem.Priors,
            Fixed = shared.Fixed.Where(held => Applies(held.Key)).Concat(own.Problem.Fixed).ToDictionary(),
        };
        IEnumerable<Candidate> variants = [new(own.Label, start)];
        foreach (IGrouping<string, Prior> alternatives in shared.Priors.Where(prior => prior.Parameters.All(Applies)).GroupBy(prior => string.Join(',', prior.Parameters)))
        {
            variants = variants.SelectMany(_ => alternatives, (variant, prior) => new Candidate(
                Label(variant.Label, alternatives.Count() > 1 ? [prior.Text] : []),
                variant.Problem with { Priors = [.. variant.Problem.Priors, prior] }));
        }

        return variants;
    }

    private static bool Has(string model, string parameter) => ModelCatalogue.FamilyNamed(model)?.Parameters.Any(each => each.Name == parameter) == true;
}
