namespace ParetoMcmc.Formulas;

/// <summary>Walks over graphs. None recurses, since a traced loop makes a chain of any length.</summary>
internal static class Traversal
{
    /// <summary>The roots and all that they need, each after its operands. The order depends on the structure alone.</summary>
    /// <param name="roots">Where to begin.</param>
    /// <param name="isLeaf">Marks nodes whose operands are not wanted.</param>
    public static List<Node> Ordered(IEnumerable<Node> roots, Func<Node, bool>? isLeaf = null)
    {
        List<Node> order = [];
        HashSet<Node> done = [];
        Stack<Node> pending = [];
        foreach (Node root in roots)
        {
            pending.Push(root);
            while (pending.TryPeek(out Node? node))
            {
                if (isLeaf?.Invoke(node) != true && (Unfinished(node.A) ?? Unfinished(node.B) ?? Unfinished(node.C)) is { } operand)
                {
                    pending.Push(operand);
                }
                else if (done.Add(pending.Pop()))
                {
                    order.Add(node);
                }
            }
        }

        return order;

        Node? Unfinished(Node? operand) => operand is null || done.Contains(operand) ? null : operand;
    }

    public static bool DependsOn(this Node node, Node input) => Ordered([node]).Contains(input);

    /// <summary>Those of some ordered nodes that are among the inputs or depend on one.</summary>
    public static HashSet<Node> Dependents(List<Node> order, IEnumerable<Node> inputs)
    {
        HashSet<Node> found = [.. inputs];
        foreach (Node node in order)
        {
            if (found.Contains(node.A!) || found.Contains(node.B!) || found.Contains(node.C!))
            {
                found.Add(node);
            }
        }

        return found;
    }

    public static Node Substitute(this Node root, Node replaced, Node replacement) =>
        Substitute([root], new Dictionary<Node, Node> { [replaced] = replacement })[0];

    /// <summary>
    /// The roots with some nodes replaced. The copies are made in another graph if one is given, and then every input must be replaced.
    /// </summary>
    public static Node[] Substitute(IReadOnlyList<Node> roots, IReadOnlyDictionary<Node, Node> replacements, Graph? into = null) =>
        Rebuild(roots, replacements, into, (op, a, b, c) => a.Apply(op, b, c));

    /// <summary>
    /// As <see cref="Substitute(IReadOnlyList{Node}, IReadOnlyDictionary{Node, Node}, Graph)"/>, with each operation remade by a function.
    /// </summary>
    public static Node[] Rebuild(
        IReadOnlyList<Node> roots, IReadOnlyDictionary<Node, Node> replacements, Graph? into, Func<Op, Node, Node?, Node?, Node> remake)
    {
        Dictionary<Node, Node> copies = new(replacements);
        foreach (Node node in Ordered(roots, replacements.ContainsKey))
        {
            if (copies.ContainsKey(node))
            {
                continue;
            }

            copies[node] = node switch
            {
                { A: { } a } => remake(node.Op, copies[a], node.B is null ? null : copies[node.B], node.C is null ? null : copies[node.C]),
                _ when into is null => node,
                { IsConstant: true } => into.Constant(node.Value),
                _ => throw new ArgumentException("A formula uses an input that is not listed.", nameof(replacements)),
            };
        }

        return [.. roots.Select(root => copies[root])];
    }
}
