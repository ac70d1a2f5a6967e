namespace ParetoMcmc.Descriptions;

public sealed partial class Quantity
{
    /// <summary>For <c>probability(...)</c>, the comparison; its names and calls are parameters and quantities.</summary>
    internal BinaryNode? Comparison { get; private init; }

    /// <summary>Reads a quantity such as <c>survival(12, plant=B)</c>. Whether a model has it is settled when the model is built.</summary>
    /// <exception cref="InputException">The text is not a quantity; the message says why.</exception>
    public static Quantity Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Read(Expression.Parse(text), text.Trim());
    }

    /// <summary>The quantity that a part of a larger expression names.</summary>
    internal static Quantity Read(Expression node, string? text = null)
    {
        text ??= node.Text;
        Quantity quantity = node switch
        {
            NameNode name => new(text, name.Name, []),
            CallNode { Name: QuantityCatalog.Probability or "P" } call => ReadProbability(call, text),
            CallNode call => new(text, call.Name == "reliability" ? "survival" : call.Name, call.Arguments.Select(argument => argument.Constant()).ToArray()) { At = call.Named },
            BinaryNode { IsComparison: true } => throw new InputException($"'{text}' is a comparison. For its posterior probability write 'probability({text})'."),
            _ => throw new InputException($"'{text}' is not a quantity. A quantity is a name and its arguments, as in 'survival(12)'."),
        };
        if (quantity is { Name: QuantityCatalog.Probability, Comparison: null })
        {
            throw NeedsComparison(text);
        }

        if (QuantityCatalog.Univariate.TryGetValue(quantity.Name, out string[]? arguments))
        {
            QuantityCatalog.CheckArguments(quantity, arguments);
        }

        return quantity;
    }

    private static Quantity ReadProbability(CallNode call, string text) =>
        call is { Arguments: [BinaryNode { IsComparison: true } comparison], Named.Count: 0 }
            ? new(text, QuantityCatalog.Probability, []) { Comparison = comparison }
            : throw NeedsComparison(text);

    private static InputException NeedsComparison(string text) =>
        new($"'{text}' needs one comparison with <, <=, >, >= or ==, as in 'probability(shape <= 1)'.");
}
