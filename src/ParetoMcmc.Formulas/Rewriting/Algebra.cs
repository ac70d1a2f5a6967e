namespace ParetoMcmc.Formulas;

/// <summary>Constant + Σ weight × node, or Constant × Π node^weight. Parts are in the order of their ids, and none has weight 0.</summary>
internal sealed record Form(double Constant, List<Part> Parts);

internal sealed record Part(Node Node, double Weight);

/// <summary>Sums and products as flat lists, in which like parts combine.</summary>
/// <param name="isAtom">Marks nodes that are not to be taken apart.</param>
internal sealed class Algebra(Func<Node, bool>? isAtom = null)
{
    /// <summary>Higher powers stay whole: (x / s)^50 is in range where x^50 is not.</summary>
    public const int HighestPower = 3;

    // Longer lists stay whole, so that a long chain costs linear time.
    private const int MostParts = 64;

    private readonly Dictionary<Node, Form> sums = [];
    private readonly Dictionary<Node, Form> products = [];

    public static bool IsSum(Node node) => node.Op is Op.Add or Op.Subtract;

    public static bool IsProduct(Node node) =>
        node.Op is Op.Multiply or Op.Divide or Op.Negate
        || (node is { Op: Op.Pow, B: { IsConstant: true, Value: var power } } && double.IsInteger(power) && Math.Abs(power) <= HighestPower);

    /// <summary>The parts of the first list plus a multiple of those of the second.</summary>
    public static List<Part> Merge(List<Part> first, List<Part> second, double multiple)
    {
        List<Part> merged = [.. first];
        foreach ((Node node, double weight) in second)
        {
            int at = merged.FindIndex(part => part.Node.Id >= node.Id);
            if (at < 0 || merged[at].Node != node)
            {
                merged.Insert(at < 0 ? merged.Count : at, new(node, multiple * weight));
            }
            else
            {
                merged[at] = new(node, merged[at].Weight + (multiple * weight));
            }
        }

        merged.RemoveAll(part => part.Weight == 0);
        return merged;
    }

    public static Node BuildSum(Graph graph, Form sum)
    {
        Node total = graph.Zero;
        foreach ((Node term, double weight) in sum.Parts)
        {
            total = weight < 0 ? total - (-weight * term) : total + (weight * term);
        }

        return total + sum.Constant;
    }

    public static Node BuildProduct(Graph graph, Form product)
    {
        if (product.Constant == 0 && !product.Parts.Exists(factor => factor.Node.Extent.MayBeUndefined))
        {
            return graph.Zero;
        }

        Node above = graph.One, below = graph.One;
        foreach ((Node factor, double power) in product.Parts)
        {
            (above, below) = power > 0 ? (above * factor.Pow(power), below) : (above, below * factor.Pow(-power));
        }

        return above.Is(1) ? product.Constant / below : product.Constant * (above / below);
    }

    public Form Terms(Node node)
    {
        if (!sums.TryGetValue(node, out Form? sum))
        {
            Form Of(Node operand) => Terms(operand) is { Parts.Count: <= MostParts } terms ? terms : new(0, [new(operand, 1)]);
            Form Plus(Form a, Form b, double times) => new(a.Constant + (b.Constant == 0 ? 0 : times * b.Constant), Merge(a.Parts, b.Parts, times));
            sums[node] = sum = node.Op switch
            {
                Op.Constant => new(node.Value, []),
                _ when isAtom?.Invoke(node) == true => new(0, [new(node, 1)]),
                Op.Add or Op.Subtract => Plus(Of(node.A!), Of(node.B!), node.Op == Op.Add ? 1 : -1),
                Op.Negate => Plus(new(0, []), Of(node.A!), -1),
                Op.Multiply when node.A!.IsConstant && double.IsNormal(node.A.Value) => Plus(new(0, []), Of(node.B!), node.A.Value),
                Op.Divide when node.B!.IsConstant && double.IsPow2(node.B.Value) => Plus(new(0, []), Of(node.A!), 1 / node.B.Value),
                _ => new(0, [new(node, 1)]),
            };
        }

        return sum;
    }

    public Form Factors(Node node)
    {
        if (!products.TryGetValue(node, out Form? product))
        {
            Form Of(Node operand) => Factors(operand) is { Parts.Count: <= MostParts } factors ? factors : new(1, [new(operand, 1)]);
            Form Times(Form a, Form b, double power) => new(a.Constant * Math.Pow(b.Constant, power), Merge(a.Parts, b.Parts, power));
            products[node] = product = node.Op switch
            {
                Op.Constant => new(node.Value, []),
                _ when !IsProduct(node) || isAtom?.Invoke(node) == true => new(1, [new(node, 1)]),
                Op.Negate => Times(new(-1, []), Of(node.A!), 1),
                Op.Pow => Times(new(1, []), Of(node.A!), node.B!.Value),
                _ => Times(Of(node.A!), Of(node.B!), node.Op == Op.Multiply ? 1 : -1),
            };
        }

        return product;
    }

    /// <summary>A sum with its like terms combined, even (p - 1) u with p u: for a large p, rounding would lose the u that they differ by.</summary>
    public Node Collect(Node node)
    {
        Form sum = Terms(node);
        foreach (Part term in sum.Parts.FindAll(term => term.Node.Op == Op.Multiply))
        {
            if ((Opened(term.Node.A!, term.Node.B!, sum) ?? Opened(term.Node.B!, term.Node.A!, sum)) is { } opened)
            {
                sum = Terms(BuildSum(node.Graph, sum with { Parts = Merge(sum.Parts, [term], -1) }) + (term.Weight * opened));
            }
        }

        return BuildSum(node.Graph, sum);
    }

    /// <summary>(c + w p) u multiplied out, if the sum has a term p u; null otherwise.</summary>
    private Node? Opened(Node factor, Node other, Form sum) =>
        Terms(factor) is { Constant: not 0, Parts: [var only] } inner && sum.Parts.Exists(term => term.Node == only.Node * other)
            ? (inner.Constant * other) + (only.Weight * (only.Node * other))
            : null;
}
