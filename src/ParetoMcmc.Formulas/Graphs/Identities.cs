namespace ParetoMcmc.Formulas;

/// <summary>
/// The simplifications made as a node is built. None reorders arithmetic, so code that compensates for rounding survives them.
/// A constant operand of a sum or a product comes first.
/// </summary>
internal static class Identities
{
    public static Node? Apply(Op op, Node a, Node b, Node c) => op switch
    {
        Op.Add when a.Is(0) => b,
        Op.Add when b.Op == Op.Negate => a - b.A!,
        Op.Add when a.Op == Op.Negate => b - a.A!,
        Op.Subtract when b.Is(0) => a,
        Op.Subtract when a.Is(0) => -b,
        Op.Subtract when b.Op == Op.Negate => a + b.A!,
        Op.Negate when a.Op == Op.Negate => a.A,
        Op.Multiply when a.Is(1) => b,
        Op.Multiply when a.Is(-1) => -b,
        Op.Multiply when a.Is(0) && !b.Extent.MayBeUndefined => a,
        Op.Divide when b.Is(1) => a,
        Op.Gate when a.Is(0) || b.Is(0) => a.Graph.Zero,
        Op.Gate when a.IsConstant || (b.IsConstant && double.IsFinite(b.Value)) => a * b,
        Op.Pow when b.Is(1) => a,
        Op.Pow when b.Is(0) => a.Graph.One,
        Op.Pow when a.Is(Math.E) => b.Exp(),
        Op.Abs when a.Extent.Sign != 0 => a.Extent.Sign * a,
        Op.Abs when a.Op == Op.Negate => a.A!.Abs(),
        Op.Log when a.Op == Op.Exp => a.A,
        Op.Min or Op.Max when a == b => a,
        Op.Min or Op.Max when IsBelow(a, b) => op == Op.Min ? a : b,
        Op.Min or Op.Max when IsBelow(b, a) => op == Op.Min ? b : a,
        Op.Less when IsBelow(b, a) => a.Graph.Zero,
        Op.LessOrEqual when IsBelow(a, b) => a.Graph.One,
        Op.Select when a.IsConstant => a.Value != 0 ? b : c,
        Op.Select when b == c => b,
        Op.Select when b.Op == Op.Select && b.A == a => a.Select(b.B!, c),
        Op.Select when c.Op == Op.Select && c.A == a => a.Select(b, c.C!),
        _ => null,
    };

    private static bool IsBelow(Node low, Node high) =>
        low.Extent.Upper <= high.Extent.Lower && !low.Extent.MayBeUndefined && !high.Extent.MayBeUndefined;
}
