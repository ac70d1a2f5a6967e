using ParetoMcmc.Descriptions;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc;

/// <summary>Reads the parts of a <see cref="Problem"/> as people type them. Priors and quantities have their own <c>Parse</c>.</summary>
public static class ProblemText
{
    /// <summary>The problem of a model that is named as <c>--model</c> names it, perhaps by its file, with nothing else chosen yet.</summary>
    /// <exception cref="InputException">There is no such model.</exception>
    public static Problem Model(string name)
    {
        name = name.Trim();
        return ModelFile.IsPath(name)
            ? new() { Family = TypedModel.Read(name) }
            : new() { Model = ModelCatalogue.Find(name.ToLowerInvariant()).Name };
    }

    /// <summary>Reads values such as <c>scale=1</c> or <c>shape=2,scale=1</c>.</summary>
    /// <param name="texts">Each holds one value, or several parted by commas.</param>
    /// <param name="calledAs">What a message should call them, such as the option that held them.</param>
    /// <exception cref="InputException">A text is not of that form, or a name comes twice.</exception>
    public static IReadOnlyDictionary<string, double> Values(IEnumerable<string> texts, string calledAs = "--fix")
    {
        Dictionary<string, double> values = [];
        foreach (string text in texts)
        {
            foreach (string part in text.Split(','))
            {
                int equals = part.LastIndexOf('=');
                if (equals < 1 || Numbers.Parse(part[(equals + 1)..]) is not { } value)
                {
                    throw new InputException($"{calledAs} needs a name and a number, as in {calledAs} scale=1.5, not '{text}'.");
                }

                if (!values.TryAdd(part[..equals].Trim(), value))
                {
                    throw new InputException($"{calledAs} gives '{part[..equals].Trim()}' twice.");
                }
            }
        }

        return values;
    }
}
