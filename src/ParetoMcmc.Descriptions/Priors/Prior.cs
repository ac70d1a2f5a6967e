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

    /// <summary>A lower truncation point that depends on other parameters.</summary>
    internal Expression? LowerFormula { get; init; }

    /// <summary>An upper truncation point that depends on other parameters.</summary>
    internal Expression? UpperFormula { get; init; }

    /// <summary>Each place at which it names a parameter other than its own. Its own counts too, as a fault, outside a typed log density.</summary>
    internal IReadOnlyList<NameNode> Mentions { get; private set; } = [];

    internal bool IsPowerGamma => Factors[0].Name == PriorCatalog.PowerGamma;

    /// <summary>Whether it is a function of several parameters that has no algebra of its own.</summary>
    internal bool IsDependent => Mentions.Count > 0 || (Parameters.Count > 1 && !IsPowerGamma);

    /// <summary>Whether a name in a typed log density stands for a parameter left of the tilde.</summary>
    internal bool IsOwn(string name) => Parameters.Contains(name) || (name == "x" && Parameters.Count == 1);

    /// <inheritdoc/>
    public override string ToString() => Text;
}
