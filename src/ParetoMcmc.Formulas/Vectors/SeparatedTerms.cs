namespace ParetoMcmc.Formulas;

/// <summary>A function of the parameters, times one of the row.</summary>
internal sealed record SeparatedTerm(Node Coefficient, Node OfRow);

/// <summary>Writes a row's term as Σ coefficient × part, so that each coefficient can be taken outside the sum over the rows.</summary>
internal sealed class SeparatedTerms
{
    private const int MostTerms = 256;

    private readonly RowGraph graph;
    private readonly Dictionary<Node, List<SeparatedTerm>> found = [];

    private SeparatedTerms(RowGraph graph) => this.graph = graph;

    /// <summary>Whether a sum of this node over the rows can be taken as the log of a product.</summary>
    public static bool IsLog(Node node) => node.Op is Op.Log or Op.Log1p or Op.Log1pExp;

    /// <summary>The terms whose parts are data, which collapse to constants, and those that need a loop.</summary>
    public static (List<SeparatedTerm> Collapsed, List<SeparatedTerm> Looped) Of(RowGraph graph, Node term)
    {
        var separation = new SeparatedTerms(graph);
        foreach (Node node in Traversal.Ordered([term], node => graph.DependenceOf(node) != Dependence.Both))
        {
            separation.found[node] = separation.Separate(node) is { Count: <= MostTerms } terms ? terms : [new(graph.Graph.One, node)];
        }

        List<SeparatedTerm> byPart =
        [
            .. separation.found[term].GroupBy(
                each => each.OfRow, (part, like) => new SeparatedTerm(graph.Graph.Sum([.. like.Select(each => each.Coefficient)]), part)),
        ];
        List<SeparatedTerm> looped = byPart.FindAll(each => graph.DependenceOf(each.OfRow) == Dependence.Both);
        IEnumerable<SeparatedTerm> byCoefficient = looped.Where(each => !IsLog(each.OfRow))
            .GroupBy(
                each => each.Coefficient,
                (coefficient, like) => new SeparatedTerm(coefficient, graph.Graph.Sum([.. like.Select(each => each.OfRow)])));
        return ([.. byPart.Except(looped)], [.. looped.Where(each => IsLog(each.OfRow)), .. byCoefficient]);
    }

    private List<SeparatedTerm>? Separate(Node node)
    {
        Node a = node.A!, b = node.B!;
        return (graph.DependenceOf(node), node.Op) switch
        {
            (Dependence.None or Dependence.Parameters, _) => [new(node, graph.Graph.One)],
            (Dependence.Data, _) => null,
            (_, Op.Add) => [.. found[a], .. found[b]],
            (_, Op.Subtract) => [.. found[a], .. Scaled(b, Op.Multiply, -graph.Graph.One)],
            (_, Op.Negate) => Scaled(a, Op.Multiply, -graph.Graph.One),
            (_, Op.Multiply or Op.Divide) when graph.DependenceOf(b) != Dependence.Both => Scaled(a, node.Op, b),
            (_, Op.Multiply) when graph.DependenceOf(a) != Dependence.Both => Scaled(b, Op.Multiply, a),
            _ => null,
        };
    }

    private List<SeparatedTerm> Scaled(Node node, Op op, Node by) => found[node].ConvertAll(term =>
        graph.DependenceOf(by) == Dependence.Data
            ? term with { OfRow = term.OfRow.Apply(op, by) }
            : term with { Coefficient = term.Coefficient.Apply(op, by) });
}
