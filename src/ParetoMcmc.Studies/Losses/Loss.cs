using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Studies;

/// <summary>The cost of an error. It chooses a Bayes estimate, and its average is the risk.</summary>
public sealed record Loss
{
    internal Loss(string name, LossRule rule) => (Name, Text, Rule) = (name, name, rule);

    /// <summary>The squared error, whose Bayes estimate is the posterior mean.</summary>
    public static Loss Squared { get; } = Parse("squared");

    /// <summary>The absolute error, whose Bayes estimate is the posterior median.</summary>
    public static Loss Absolute { get; } = Parse("absolute");

    /// <summary>Its name in results.</summary>
    public string Name { get; }

    /// <summary>As it was typed, which its name is too but for the spelling of a LINEX constant.</summary>
    internal string Text { get; private init; }

    internal LossRule Rule { get; }

    /// <summary>exp(C e) - C e - 1 for an error e. With a positive C, an overestimate costs more.</summary>
    public static Loss Linex(double asymmetry) => asymmetry != 0 && double.IsFinite(asymmetry)
        ? new(Invariant($"linex({asymmetry})"), LossCatalog.Linex(asymmetry))
        : throw new ArgumentOutOfRangeException(nameof(asymmetry), asymmetry, "The constant of a LINEX loss must be finite and not 0.");

    /// <summary>Reads a named loss such as <c>entropy(2)</c>, or a formula such as <c>(estimate / truth - 1)^2</c>.</summary>
    /// <exception cref="InputException">The text is neither; the message lists the losses.</exception>
    public static Loss Parse(string text)
    {
        LossRule rule = LossCatalog.Read(text = text.Trim());
        return rule.Asymmetry is { } constant ? Linex(constant) with { Text = text } : new(text, rule);
    }

    /// <summary>Losses of the same name are the same.</summary>
    public bool Equals(Loss? other) => Name == other?.Name;

    /// <inheritdoc/>
    public override int GetHashCode() => Name.GetHashCode(StringComparison.Ordinal);

    /// <inheritdoc/>
    public override string ToString() => Name;
}
