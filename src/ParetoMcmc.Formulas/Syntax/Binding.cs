namespace ParetoMcmc.Formulas;

/// <summary>Gives the names of a syntax tree their meanings, which turns it into nodes of a graph.</summary>
internal static class Binding
{
    /// <summary>The node of a formula whose value is a number.</summary>
    /// <param name="graph">Receives the nodes.</param>
    /// <param name="expression">The formula.</param>
    /// <param name="resolve">Sees every part first, from the top down, and gives its node, or null to leave it to the compiler.</param>
    /// <param name="known">The names that the resolver knows, from which one is suggested for a misspelt name.</param>
    /// <exception cref="InputException">A name or a function is unknown, or text is used as a number.</exception>
    public static Node Bind(this Graph graph, Expression expression, Func<Expression, Node?> resolve, IEnumerable<string>? known = null)
    {
        known ??= [];
        return Number(expression);

        Node Number(Expression part) => Any(part) is { Extent.IsText: false } number
            ? number
            : throw part.Fault($"{part} is text, which can only be compared with other text, by == or !=.");

        Node Any(Expression part) => resolve(part) ?? part switch
        {
            NumberNode number => graph.Constant(number.Value),
            TextNode text => graph.Text(text.Value),
            NegationNode negation => -Number(negation.Operand),
            NotNode denial => Arithmetic.Apply("=", Number(denial.Operand), graph.Zero),
            BinaryNode { Operator: "=" or "!=" } equality => Equality(equality),
            BinaryNode binary => Arithmetic.Apply(binary.Operator, Number(binary.Left), Number(binary.Right)),
            CallNode call when Arithmetic.IsFunction(call.Name) => Arithmetic.Apply(call, [.. call.Arguments.Select(Number)]),
            CallNode call => throw call.Fault(UnknownFunction(call.Name, known)),
            _ => graph.Constant(Arithmetic.FindConstant(part.Text) ?? throw part.Fault(UnknownName(part.Text, known))),
        };

        Node Equality(BinaryNode equality)
        {
            Node left = Any(equality.Left), right = Any(equality.Right);
            return left.Extent.IsText == right.Extent.IsText
                ? Arithmetic.Apply(equality.Operator, left, right)
                : throw equality.Fault($"'{equality}' compares text with a number.");
        }
    }

    /// <summary>What was probably meant by an unknown name, as a sentence with a leading space; empty if nothing is near.</summary>
    public static string Advice(string name, IEnumerable<string> known) =>
        known.FirstOrDefault(first => name.StartsWith(first, StringComparison.Ordinal) && known.Contains(name[first.Length..])) is { } factor
            ? $" For a product write '{factor} * {name[factor.Length..]}'."
            : Spelling.Suggest(name, known.Concat(Arithmetic.Constants));

    private static string UnknownName(string name, IEnumerable<string> known) => $"'{name}' is not a number or a known name.{Advice(name, known)}";

    private static string UnknownFunction(string name, IEnumerable<string> known) => name switch
    {
        _ when known.Contains(name) => $"'{name}' is not a function. For a product write '{name} * (...)'.",
        "gammainc" or "igamma" => $"programs disagree on what '{name}' means. Write gamma_p(a, x), gamma_q, gamma_lower or gamma_upper.",
        "betainc" => $"programs disagree on what '{name}' means. Write beta_p(a, b, x), beta_q, beta_lower or beta_upper.",
        _ => $"there is no function '{name}'.{Spelling.Suggest(name, Arithmetic.Functions)} The functions are "
            + $"{string.Join(", ", Arithmetic.Functions)}.",
    };
}
