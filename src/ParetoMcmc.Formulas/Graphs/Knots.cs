namespace ParetoMcmc.Formulas;

/// <summary>Derivatives of a formula in pieces. Where several of its switches meet at one point, all must be approached from the same side.</summary>
internal static class Knots
{
    /// <summary>The derivative from the side to which the first comparison that ties there gives the point.</summary>
    /// <param name="function">The function.</param>
    /// <param name="by">The input.</param>
    /// <param name="fromRight">The side where no comparison ties.</param>
    public static Node OneSidedDerivative(this Node function, Node by, bool fromRight)
    {
        List<Node> order = Traversal.Ordered([function]);
        HashSet<Node> varying = Traversal.Dependents(order, [by]);
        Comparison[] comparisons =
            [.. order.Where(node => node.Op is Op.Less or Op.LessOrEqual && varying.Contains(node)).Select(node => new Comparison(node, by))];
        bool hasKinks = varying.Any(node => node.Op is Op.Min or Op.Max or Op.Abs);
        Node right = fromRight ? by.Graph.One : by.Graph.Zero;
        if (!hasKinks && comparisons.DistinctBy(comparison => comparison.TypedRight).Count() <= 1)
        {
            return function.Derivative(by, right);
        }

        right = comparisons.Reverse().Aggregate(right, (later, comparison) => comparison.Ties.Select(comparison.TypedRight, later));
        return Traversal.Substitute([function], comparisons.ToDictionary(each => each.Typed, each => each.From(right)))[0].Derivative(by, right);
    }

    private sealed class Comparison(Node typed, Node by)
    {
        private readonly Node slope = (typed.A! - typed.B!).Derivative(by);

        public Node Typed => typed;

        public Node Ties => (slope.Abs() > 0).Select(typed.A!.EqualTo(typed.B!), typed.Graph.Zero);

        /// <summary>Whether a tie has the truth of the points just to its right.</summary>
        public Node TypedRight => typed.Op == Op.Less ? slope > 0 : slope < 0;

        public Node From(Node right) => Ties.Select(right.Select(slope < 0, slope > 0), typed);
    }
}
