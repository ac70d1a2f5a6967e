namespace ParetoMcmc.Descriptions;

/// <summary>A prior as written: a product of densities on one parameter, or a joint density on several.</summary>
public sealed partial class Prior
{
    internal Prior(string text, IReadOnlyList<string> parameters, IReadOnlyList<PriorFactor> factors)
    {
        Text = text;
        Parameters = parameters;
        Factors = factors;
    }

    /// <summary>The statement, such as <c>shape ~ gamma(10, 2)</c>.</summary>
    public string Text { get; }

    /// <summary>The parameters left of the tilde.</summary>
    public IReadOnlyList<string> Parameters { get; }

    /// <summary>Whether the model supplied this prior because the user gave none.</summary>
    public bool IsDefault { get; internal init; }

    internal IReadOnlyList<PriorFactor> Factors { get; }

    /// <summary>The lower truncation point, apart from the factors' own supports.</summary>
    internal double Lower { get; init; } = double.NegativeInfinity;

    /// <summary>The upper truncation point, apart from the factors' own supports.</summary>
    internal double Upper { get; init; } = double.PositiveInfinity;

    /// <inheritdoc/>
    public override string ToString() => Text;
}

/// <summary>One named density of a product, with its arguments in the documented order.</summary>
internal record PriorFactor(string Name, IReadOnlyList<double> Arguments);
