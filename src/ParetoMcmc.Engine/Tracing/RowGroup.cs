using System.Text;
using ParetoMcmc.Formulas;

namespace ParetoMcmc.Engine;

/// <summary>Terms of a traced density that differ only in their leaves, as the rows of a loop do. Finding them rolls the loop up again.</summary>
internal sealed class RowGroup
{
    private const int MostNodesInRow = 400;

    /// <summary>A node with so many uses is computed once, and not in each row that needs it.</summary>
    private const int FewestUsesToShare = 16;

    private readonly List<(Op Op, int A, int B)> shape;

    private RowGroup(List<(Op Op, int A, int B)> shape) => this.shape = shape;

    public List<(Node Term, double Weight)> Terms { get; } = [];

    /// <summary>For each row, its constants and the nodes that it reads, in the order of the shape.</summary>
    public List<Node[]> Leaves { get; } = [];

    /// <summary>The groups, largest first. A term that is too large to be a row, as in a recursion, is in a group of its own.</summary>
    public static List<RowGroup> Of(List<(Node Term, double Weight)> terms, List<Node> order)
    {
        int count = order[0].Graph.Count;
        int[] uses = new int[count + 1], seenInRow = new int[count], places = new int[count];
        foreach (Node node in order)
        {
            uses[node.A?.Id ?? count]++;
            uses[node.B?.Id ?? count]++;
        }

        Dictionary<string, RowGroup> byShape = new(StringComparer.Ordinal);
        List<RowGroup> groups = [];
        List<(Op Op, int A, int B)> shape = [];
        List<Node> leaves = [];
        var key = new StringBuilder();
        int row = 0, visited = 0;
        foreach ((Node term, double weight) in terms)
        {
            (row, visited) = (row + 1, 0);
            shape.Clear();
            leaves.Clear();
            key.Clear();
            Visit(term);
            string name = visited > MostNodesInRow ? $"#{row}" : key.ToString();
            if (!byShape.TryGetValue(name, out RowGroup? group))
            {
                groups.Add(byShape[name] = group = new RowGroup(visited > MostNodesInRow ? [] : [.. shape]));
            }

            group.Terms.Add((term, weight));
            group.Leaves.Add(visited > MostNodesInRow ? [] : [.. leaves]);
        }

        return [.. groups.OrderByDescending(group => group.Terms.Count)];

        // Two constants of a row may be equal by chance, so each is a leaf of its own.
        int Visit(Node node)
        {
            if ((seenInRow[node.Id] == row && !node.IsConstant) || ++visited > MostNodesInRow)
            {
                return places[node.Id];
            }

            bool isLeaf = node.A is null || uses[node.Id] >= FewestUsesToShare;
            (Op Op, int A, int B) step = isLeaf
                ? (node.IsConstant ? Op.Constant : Op.Input, -1, -1)
                : (node.Op, Visit(node.A!), node.B is null ? -1 : Visit(node.B));
            if (isLeaf)
            {
                leaves.Add(node);
            }

            shape.Add(step);
            key.Append((char)step.Op).Append((char)step.A).Append((char)step.B);
            seenInRow[node.Id] = row;
            return places[node.Id] = shape.Count - 1;
        }
    }

    /// <summary>The loop over the rows. It reads each node that is not a constant at the place that a function gives.</summary>
    public RowLoop Compile(Func<Node, int> placeOf)
    {
        var graph = new Graph();
        List<Node> built = [], parameters = [], columns = [], varying = [];
        List<double[]> data = [];
        List<int> shared = [], gathered = [];
        int leaf = 0;
        foreach ((Op op, int a, int b) in shape)
        {
            built.Add(a < 0 ? Read(leaf++) : built[a].Apply(op, b < 0 ? null : built[b]));
        }

        double first = Terms[0].Weight;
        bool isUniform = Terms.TrueForAll(term => term.Weight == first);
        var sum = new RowSum(isUniform ? first * built[^1] : built[^1], parameters, columns, varying);
        return new(sum.Over(Terms.Count, data, isUniform ? null : [.. Terms.Select(term => term.Weight)]), [.. shared], [.. gathered]);

        Node Read(int index)
        {
            Node sample = Leaves[0][index], input = graph.Input();
            bool isSame = Leaves.TrueForAll(row => row[index] == sample);
            switch (sample.IsConstant, isSame)
            {
                case (true, true):
                    return graph.Constant(sample.Value);
                case (true, false):
                    columns.Add(input);
                    data.Add([.. Leaves.Select(row => row[index].Value)]);
                    break;
                case (false, true):
                    parameters.Add(input);
                    shared.Add(placeOf(sample));
                    break;
                default:
                    varying.Add(input);
                    gathered.AddRange(Leaves.Select(row => placeOf(row[index])));
                    break;
            }

            return input;
        }
    }
}
