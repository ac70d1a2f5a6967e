using System.Diagnostics.CodeAnalysis;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Exact;

/// <summary>A posterior in closed form: the marginal distribution of each free parameter and quantity.</summary>
public sealed class ExactPosterior
{
    private readonly List<string> names = [];
    private readonly Dictionary<string, Marginal> marginals = [];
    private readonly Dictionary<string, string> unsolved = [];

    internal ExactPosterior()
    {
    }

    /// <summary>The free parameters, and then the quantities that have a closed form, as typed.</summary>
    public IReadOnlyList<string> Names => names;

    /// <summary>The quantities that have no closed form, each with the reason.</summary>
    public IReadOnlyDictionary<string, string> Unsolved => unsolved;

    /// <summary>The log marginal likelihood, without the design's combinatorial constant; null under an improper prior.</summary>
    public double? LogEvidence { get; internal set; }

    /// <summary>The marginal of one of <see cref="Names"/>.</summary>
    /// <exception cref="KeyNotFoundException">It is not one of them.</exception>
    public Marginal this[string name] => TryGet(name, out Marginal? marginal)
        ? marginal
        : throw new KeyNotFoundException(unsolved.GetValueOrDefault(name) ?? $"The posterior has no '{name}'. It has {string.Join(", ", names)}.");

    /// <summary>Finds the marginal of a parameter or quantity.</summary>
    public bool TryGet(string name, [NotNullWhen(true)] out Marginal? marginal) => marginals.TryGetValue(name, out marginal);

    internal void Add(string name, Marginal marginal)
    {
        if (marginals.TryAdd(name, marginal))
        {
            names.Add(name);
        }
    }

    /// <summary>Adds each quantity that <paramref name="solve"/> knows, and notes the others.</summary>
    internal ExactPosterior With(IReadOnlyList<Quantity> quantities, Func<Quantity, Marginal?> solve)
    {
        foreach (Quantity quantity in quantities)
        {
            if (quantity.At.Count == 0 && solve(quantity) is { } marginal)
            {
                Add(quantity.Text, marginal);
            }
            else
            {
                unsolved[quantity.Text] = $"There is no closed form for {quantity.Text} with this model and these data.";
            }
        }

        return this;
    }
}
