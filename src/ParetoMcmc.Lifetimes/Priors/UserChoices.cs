using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Matches a problem's priors and fixed values to parameters by name, and refuses any that match none.
/// <c>slope</c> covers every <c>slope[...]</c> that has no choice of its own.
/// </summary>
internal sealed class UserChoices
{
    private readonly IReadOnlyDictionary<string, double> values;
    private readonly Dictionary<string, Prior> priors = new(StringComparer.Ordinal);
    private readonly HashSet<string> used = new(StringComparer.Ordinal);

    public UserChoices(IReadOnlyDictionary<string, double> values, IReadOnlyList<Prior> statements)
    {
        this.values = values;
        foreach (Prior prior in statements)
        {
            foreach (string name in prior.Parameters)
            {
                Add(name, prior);
            }
        }
    }

    /// <summary>Whether the user, and not an earlier build of the model, chose a value or a prior.</summary>
    public bool IsGiven(string name) => Given(name) || Given(Stem(name));

    public (double? Value, Prior? Prior) Take(string name)
    {
        string key = Given(name) || !Given(Stem(name)) ? name : Stem(name);
        used.Add(key);
        return values.TryGetValue(key, out double value) ? (value, null) : (null, priors.GetValueOrDefault(key));
    }

    public void RefuseUnused(string model, IEnumerable<string> parameters)
    {
        foreach (string name in values.Keys.Concat(priors.Keys))
        {
            if (used.Contains(name) || !Given(name))
            {
                continue;
            }

            string choice = values.ContainsKey(name) ? $"Cannot fix '{name}'" : $"Cannot use the prior '{priors[name]}'";
            throw new InputException(parameters.Any(parameter => Stem(parameter) == name)
                ? $"{choice}: each {name}[...] has a prior or a value of its own."
                : $"{choice}: the model {model} has no parameter '{name}'.{Spelling.Suggest(name, parameters)} Its parameters are "
                    + $"{string.Join(", ", parameters)}.");
        }
    }

    /// <summary>The name that stands for all of its kind: <c>slope</c> for <c>slope[x1]</c>.</summary>
    public static string Stem(string name) => name.IndexOf('[', StringComparison.Ordinal) is var bracket and > 0 ? name[..bracket] : name;

    private bool Given(string key) => values.ContainsKey(key) || priors.GetValueOrDefault(key) is { IsDefault: false };

    /// <summary>A default that an earlier build filled in gives way to any choice.</summary>
    private void Add(string name, Prior prior)
    {
        if (!Given(name))
        {
            priors[name] = prior;
        }
        else if (!prior.IsDefault)
        {
            throw new InputException(values.ContainsKey(name)
                ? $"'{name}' is fixed, so it cannot have the prior '{prior}'. Drop one or the other."
                : $"'{name}' has two priors, '{priors[name]}' and '{prior}'. Keep one, or multiply them in one statement with '*'.");
        }
    }
}
