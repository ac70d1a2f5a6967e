namespace ParetoMcmc.Descriptions;

public sealed partial class Quantity
{
    /// <summary>For <c>probability(...)</c>, the event; its names and calls are parameters and quantities.</summary>
    internal Expression? Comparison { get; private init; }

    /// <summary>For a quantity that is not just a name and its arguments, the formula of parameters and other quantities.</summary>
    internal Expression? Formula { get; private init; }

    /// <summary>
    /// Reads a quantity such as <c>survival(12, plant=B)</c>, or a formula such as <c>gini = 1 / (2 * shape - 1)</c>.
    /// Whether a model has it is settled when the model is built.
    /// </summary>
    /// <exception cref="InputException">The text is not a quantity; the message says why.</exception>
    public static Quantity Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        var scanner = new Scanner(text);
        if (scanner.Word() is not { } name || !scanner.Take('=') || scanner.TakeAdjacent('='))
        {
            return Read(Expression.Parse(text), text.Trim());
        }

        Expression formula = new ExpressionParser(scanner).Condition();
        scanner.ExpectEnd();
        if (IsConstant(formula))
        {
            throw new InputException(
                $"'{text.Trim()}' names a constant. For the probability of that value write 'probability({name} == {formula})'.");
        }

        return new(name, "", []) { Formula = formula, Comparison = Read(formula).Comparison, Definition = text.Trim() };
    }

    /// <summary>The quantity that a part of a larger expression names.</summary>
    internal static Quantity Read(Expression node, string? text = null)
    {
        text ??= node.Text;
        Quantity quantity = node switch
        {
            NameNode name => new(text, name.Name, []),
            CallNode { Name: QuantityCatalog.Probability or "P" } call => ReadProbability(call, text),
            CallNode call when !Arithmetic.IsFunction(call.Name) => ReadCall(call, text),
            _ when IsEvent(node) => throw new InputException($"'{text}' is a comparison. For its posterior probability write 'probability({text})'."),
            _ when IsConstant(node) => throw new InputException(
                $"'{text}' is not a quantity. "
                + "A quantity is a name and its arguments, as in 'survival(12)', or a formula of those and the parameters."),
            _ => new(text, "", []) { Formula = node },
        };

        if (quantity is { Name: QuantityCatalog.Probability, Comparison: null })
        {
            throw NeedsComparison(text);
        }

        if (QuantityCatalog.Find(quantity.Name) is { } definition)
        {
            QuantityArgument.Check(quantity, definition.Arguments);
        }

        return quantity;
    }

    private static bool IsEvent(Expression node) => node is BinaryNode { IsComparison: true } or BinaryNode { Operator: "and" or "or" } or NotNode;

    private static bool IsConstant(Expression node) => node.Descendants().All(part => part switch
    {
        NameNode name => Arithmetic.IsConstant(name.Name),
        CallNode call => Arithmetic.IsFunction(call.Name),
        _ => true,
    });

    private static Quantity ReadCall(CallNode call, string text) =>
        new(text, call.Name == "reliability" ? "survival" : call.Name, [.. call.Arguments.Select(argument => argument.Constant())])
        {
            At = call.Named,
        };

    private static Quantity ReadProbability(CallNode call, string text) =>
        call is { Arguments: [var condition], Named.Count: 0 } && IsEvent(condition)
        ? new(text, QuantityCatalog.Probability, []) { Comparison = condition }
        : throw NeedsComparison(text);

    private static InputException NeedsComparison(string text) =>
        new($"'{text}' needs one comparison with <, <=, >, >= or ==, as in 'probability(shape <= 1)'.");
}
