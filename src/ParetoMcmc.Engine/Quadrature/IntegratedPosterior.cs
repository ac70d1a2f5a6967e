namespace ParetoMcmc.Engine;

/// <summary>A posterior by quadrature: the distribution of each parameter and quantity, and the evidence.</summary>
public sealed class IntegratedPosterior
{
    private readonly Integration integration;

    internal IntegratedPosterior(Integration integration, List<IntegratedQuantity> quantities, Dictionary<string, string> unsolved, int modes)
    {
        (this.integration, Quantities, Unsolved, Modes) = (integration, quantities, unsolved, modes);
    }

    /// <summary>The free parameters, and then the quantities that could be had.</summary>
    public IReadOnlyList<IntegratedQuantity> Quantities { get; }

    /// <summary>The quantities that could not, each with a sentence that says why.</summary>
    public IReadOnlyDictionary<string, string> Unsolved { get; }

    /// <summary>The log of the integral of prior times likelihood. It is the log evidence if both are normalised.</summary>
    public IntegratedValue LogEvidence => integration.LogEvidence;

    /// <summary>How many modes the search found that hold a thousandth of the mass or more.</summary>
    public int Modes { get; }

    /// <summary>How many times the posterior has been evaluated so far.</summary>
    public long Evaluations => integration.Evaluations;

    /// <summary>One parameter or quantity.</summary>
    /// <exception cref="KeyNotFoundException">It is not among <see cref="Quantities"/>.</exception>
    public IntegratedQuantity this[string name] =>
        Quantities.FirstOrDefault(quantity => quantity.Name == name) ?? throw new KeyNotFoundException(
            Unsolved.GetValueOrDefault(name) ?? $"The posterior has no '{name}'. It has {string.Join(", ", Quantities.Select(each => each.Name))}.");

    /// <summary>A scalar parameter.</summary>
    public IntegratedQuantity this[Parameter parameter] => this[parameter.Name];
}
