namespace ParetoMcmc.Formulas;

/// <summary>One operation of a <see cref="Formulas.Graph"/>. Equal operations on equal operands are the same object.</summary>
internal sealed class Node(Graph graph, int id, Op op, Node? a, Node? b, Node? c, double value, Extent extent)
{
    public Graph Graph => graph;

    /// <summary>The order of creation, so a node's operands have smaller ids.</summary>
    public int Id => id;

    public Op Op => op;

    public Node? A => a;

    public Node? B => b;

    public Node? C => c;

    /// <summary>The value of a constant, or the code of a text.</summary>
    public double Value => value;

    public Extent Extent => extent;

    public bool IsConstant => op is Op.Constant or Op.Text;

    /// <summary>The next node of the graph with the same hash.</summary>
    public Node? NextInBucket { get; set; }

    public static Node operator +(Node left, Node right) => left.Apply(Op.Add, right);

    public static Node operator +(Node left, double right) => left + left.Graph.Constant(right);

    public static Node operator +(double left, Node right) => right.Graph.Constant(left) + right;

    public static Node operator -(Node left, Node right) => left.Apply(Op.Subtract, right);

    public static Node operator -(Node left, double right) => left - left.Graph.Constant(right);

    public static Node operator -(double left, Node right) => right.Graph.Constant(left) - right;

    public static Node operator -(Node operand) => operand.Apply(Op.Negate);

    public static Node operator *(Node left, Node right) => left.Apply(Op.Multiply, right);

    public static Node operator *(Node left, double right) => left * left.Graph.Constant(right);

    public static Node operator *(double left, Node right) => right.Graph.Constant(left) * right;

    public static Node operator /(Node left, Node right) => left.Apply(Op.Divide, right);

    public static Node operator /(Node left, double right) => left / left.Graph.Constant(right);

    public static Node operator /(double left, Node right) => right.Graph.Constant(left) / right;

    public static Node operator <(Node left, Node right) => left.Apply(Op.Less, right);

    public static Node operator >(Node left, Node right) => right < left;

    public static Node operator <=(Node left, Node right) => left.Apply(Op.LessOrEqual, right);

    public static Node operator >=(Node left, Node right) => right <= left;

    public static Node operator <(Node left, double right) => left < left.Graph.Constant(right);

    public static Node operator >(Node left, double right) => left > left.Graph.Constant(right);

    public static Node operator <=(Node left, double right) => left <= left.Graph.Constant(right);

    public static Node operator >=(Node left, double right) => left >= left.Graph.Constant(right);

    public bool Is(double constant) => op == Op.Constant && value == constant;

    /// <summary>An operation whose first operand is this node.</summary>
    public Node Apply(Op operation, Node? second = null, Node? third = null) => graph.Apply(operation, this, second, third);

    public Node EqualTo(Node other) => Apply(Op.Equal, other);

    public Node Select(Node then, Node otherwise) => Apply(Op.Select, then, otherwise);

    public Node Gate(Node factor) => Apply(Op.Gate, factor);

    public Node Pow(Node exponent) => Apply(Op.Pow, exponent);

    public Node Pow(double exponent) => Pow(graph.Constant(exponent));

    public Node Min(Node other) => Apply(Op.Min, other);

    public Node Max(Node other) => Apply(Op.Max, other);

    public Node Abs() => Apply(Op.Abs);

    public Node Sqrt() => Apply(Op.Sqrt);

    public Node Exp() => Apply(Op.Exp);

    public Node Expm1() => Apply(Op.Expm1);

    public Node Log() => Apply(Op.Log);

    public Node Log1p() => Apply(Op.Log1p);

    public Node Log1mExp() => Apply(Op.Log1mExp);

    public Node Log1pExp() => Apply(Op.Log1pExp);

    public Node LogGamma() => Apply(Op.LogGamma);

    public Node LogBeta(Node other) => LogGamma() + other.LogGamma() - (this + other).LogGamma();

    public Node Polygamma(double order) => Apply(Op.Polygamma, graph.Constant(order));

    public Node LogPhi() => Apply(Op.LogPhi);

    public Node LogNormalDensity() => (-0.5 * Pow(2)) - NormalIntegral.HalfLogTwoPi;

    public override int GetHashCode() => id;

    public override string ToString() => op switch
    {
        Op.Constant or Op.Text => FormattableString.Invariant($"{value}"),
        Op.Input => $"input{id}",
        _ => $"{op}({string.Join(", ", new[] { a, b, c }.OfType<Node>())})",
    };
}
