namespace ParetoMcmc.Formulas;

/// <summary>Symbolic derivatives, as more nodes of the same graph.</summary>
internal static class Derivatives
{
    /// <summary>The derivative by one input, in the products and quotients of a textbook, whose logs are easily taken.</summary>
    /// <param name="function">The function.</param>
    /// <param name="by">The input.</param>
    /// <param name="fromRight">True where kinks are approached from the right; never by default.</param>
    public static Node Derivative(this Node function, Node by, Node? fromRight = null)
    {
        Node zero = function.Graph.Zero;
        Node right = fromRight ?? zero;
        Dictionary<Node, Node> slopes = new() { [by] = function.Graph.One };
        Node Slope(Node? node) => node is not null && slopes.TryGetValue(node, out Node? slope) ? slope : zero;
        Node Chained(Node node, int operand, Node slope) =>
            slope == zero || Partials.Of(node, operand, farTails: false) is not { } partial ? zero : partial * slope;

        foreach (Node node in Traversal.Ordered([function], node => node == by))
        {
            Node a = Slope(node.A), b = Slope(node.B), c = Slope(node.C);
            if (node == by || (a == zero && b == zero && c == zero))
            {
                continue;
            }

            slopes[node] = node.Op switch
            {
                Op.Select => node.A!.Select(b, c),
                Op.Min => AtKink(node.A!, node.B!, a, b, right.Select(a.Min(b), a.Max(b))),
                Op.Max => AtKink(node.B!, node.A!, a, b, right.Select(a.Max(b), a.Min(b))),
                Op.Abs => AtKink(zero, node.A!, a, -a, right.Select(a.Abs(), -a.Abs())),
                Op.Gate => node.A!.Gate(b) + a.Gate(node.B!),
                _ => Chained(node, 0, a) + Chained(node, 1, b) + Chained(node, 2, c),
            };
        }

        return Slope(function);
    }

    /// <summary>The derivatives by several inputs, in one reverse sweep.</summary>
    public static Node[] Gradient(this Node function, IReadOnlyList<Node> by) => Gradient([function], [function.Graph.One], by);

    /// <summary>The gradient of Σ weight × function with the weights held still. The nodes in <paramref name="by"/> count as independent.</summary>
    public static Node[] Gradient(IReadOnlyList<Node> functions, IReadOnlyList<Node> weights, IReadOnlyList<Node> by)
    {
        HashSet<Node> leaves = [.. by];
        List<Node> order = Traversal.Ordered(functions, leaves.Contains);
        HashSet<Node> active = Traversal.Dependents(order, by);
        Dictionary<Node, Node> adjoints = [];
        void Add(Node node, Node share) => adjoints[node] = adjoints.TryGetValue(node, out Node? sum) ? sum + share : share;
        for (int i = 0; i < functions.Count; i++)
        {
            Add(functions[i], weights[i]);
        }

        for (int i = order.Count - 1; i >= 0; i--)
        {
            Node node = order[i];
            if (leaves.Contains(node) || !adjoints.TryGetValue(node, out Node? adjoint))
            {
                continue;
            }

            ReadOnlySpan<Node?> operands = [node.A, node.B, node.C];
            for (int k = 0; k < operands.Length; k++)
            {
                if (operands[k] is { } operand && active.Contains(operand) && Share(node, k, adjoint) is { } share)
                {
                    Add(operand, share);
                }
            }
        }

        return [.. by.Select(input => adjoints.GetValueOrDefault(input) ?? input.Graph.Zero)];
    }

    /// <summary>One slope where the first node is below the second, another where it is above, and a third where they tie.</summary>
    private static Node AtKink(Node first, Node second, Node below, Node above, Node tied) => tied == below
        ? (first <= second).Select(below, above)
        : (first < second).Select(below, (second < first).Select(above, tied));

    /// <summary>The part of a node's adjoint that goes to an operand; null for none.</summary>
    private static Node? Share(Node node, int operand, Node adjoint)
    {
        Node Routed(Node condition, bool holds) => holds ? condition.Select(adjoint, node.Graph.Zero) : condition.Select(node.Graph.Zero, adjoint);
        return node.Op switch
        {
            Op.Select => operand == 0 ? null : Routed(node.A!, operand == 1),
            Op.Min => Routed(node.A! <= node.B!, operand == 0),
            Op.Max => Routed(node.A! >= node.B!, operand == 0),
            _ => Partials.Of(node, operand, farTails: true) is { } partial ? adjoint.Gate(partial) : null,
        };
    }
}
