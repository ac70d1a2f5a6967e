namespace ParetoMcmc.Lifetimes;

/// <summary>What a formula in x shows of where it is defined, and of where it changes from one piece to another.</summary>
internal static class FormulaShape
{
    /// <summary>
    /// A support, narrowed to where each base of a power and each argument of a log that is linear in x is positive, as 1 + xi x must
    /// be. An end that was typed as a formula stands.
    /// </summary>
    public static (Node Lower, Node Upper) Narrow(Node formula, Node x, Node lower, Node upper, LogSpace logs)
    {
        (bool movesLower, bool movesUpper) = (lower.IsConstant, upper.IsConstant);
        foreach (Node node in Traversal.Ordered([formula], node => node.Op == Op.Select))
        {
            Node? positive = node.Op switch
            {
                Op.Log or Op.Sqrt => node.A,
                Op.Pow when !node.B!.Extent.IsWhole => node.A,
                Op.Log1p => 1 + node.A!,
                _ => null,
            };
            if (positive is { Extent.Lower: < 0 } && Line(positive, x, logs) is var (root, slope) && root != lower)
            {
                Node Sloping(int sign) => slope.Extent.Sign == 0 ? sign * slope > 0 : x.Graph.Constant(slope.Extent.Sign == sign ? 1 : 0);
                lower = movesLower ? Sloping(1).Select(lower.Max(root), lower) : lower;
                upper = movesUpper ? Sloping(-1).Select(upper.Min(root), upper) : upper;
            }
        }

        return (lower, upper);
    }

    /// <summary>The values of x at which a comparison in a formula changes, and whether every comparison of x is among them.</summary>
    public static (Node[] Points, bool AreAll) Breaks(Node formula, Node x, LogSpace logs)
    {
        List<Node> order = Traversal.Ordered([formula]), points = [];
        HashSet<Node> varying = Traversal.Dependents(order, [x]);
        bool areAll = true;
        foreach (Node node in order.Where(varying.Contains))
        {
            bool jumps = node.Op is Op.Less or Op.LessOrEqual or Op.Sign;
            if ((jumps || node.Op is Op.Min or Op.Max or Op.Abs) && Line(node.B is null ? node.A! : node.A! - node.B, x, logs) is var (root, _))
            {
                points.Add(root);
            }
            else
            {
                areAll &= !jumps && node.Op != Op.Floor;

                // A bump such as max(0, 1 - z^2) has no tails to show where it is, but it lies about the root of its z.
                List<Node> inner = node.Op is Op.Min or Op.Max ? Traversal.Ordered([node]) : [];
                points.AddRange(inner.Where(part => part.Op is Op.Add or Op.Subtract).Select(part => Line(part, x, logs)?.Root).OfType<Node>());
            }
        }

        return ([.. points.Distinct()], areAll);
    }

    /// <summary>Null unless the node is linear in x.</summary>
    private static (Node Root, Node Slope)? Line(Node node, Node x, LogSpace logs)
    {
        Node slope = logs.Stable(node.Derivative(x));
        bool hasSteps = Traversal.Ordered([node]).Exists(part => part.Op is Op.Floor or Op.Sign or Op.Less or Op.LessOrEqual && part.DependsOn(x));
        if (slope.Is(0) || slope.DependsOn(x) || hasSteps)
        {
            return null;
        }

        return (logs.Stable(-node.Substitute(x, x.Graph.Zero) / slope), slope);
    }
}
