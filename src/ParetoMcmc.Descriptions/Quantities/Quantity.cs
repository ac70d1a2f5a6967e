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

    /// <summary>The text as typed, which is its key in every result.</summary>
    public string Text { get; }

    internal string Name { get; }

    internal IReadOnlyList<double> Arguments { get; }

    /// <summary>Chosen covariate values or group, by column name.</summary>
    internal IReadOnlyDictionary<string, string> At { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <inheritdoc/>
    public override string ToString() => Text;
}
