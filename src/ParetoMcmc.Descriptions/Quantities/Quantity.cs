using System.Collections.ObjectModel;

namespace ParetoMcmc.Descriptions;

/// <summary>A derived quantity or prediction as written, such as <c>survival(12)</c>.</summary>
public sealed partial class Quantity
{
    internal Quantity(string text, string name, IReadOnlyList<double> arguments)
    {
        Text = text;
        Name = name;
        Arguments = arguments;
    }

    /// <summary>Its key in every result: the text as typed, or the name that a formula was given.</summary>
    public string Text { get; }

    /// <summary>The whole text as typed, from which <see cref="Parse"/> makes it again.</summary>
    public string Definition { get => field ?? Text; private init; }

    /// <summary>Empty for a formula.</summary>
    internal string Name { get; }

    internal IReadOnlyList<double> Arguments { get; }

    /// <summary>Chosen covariate values or group, by column name.</summary>
    internal IReadOnlyDictionary<string, string> At { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <inheritdoc/>
    public override string ToString() => Text;
}
