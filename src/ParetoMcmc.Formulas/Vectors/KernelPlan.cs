using System.Text;

namespace ParetoMcmc.Formulas;

/// <summary>Where a loop reads a value, or what it does with one.</summary>
internal enum Port
{
    /// <summary>Read: the same in every row.</summary>
    Shared,

    /// <summary>Read: a column of data.</summary>
    Column,

    /// <summary>Read: a column that changes from call to call.</summary>
    Varying,

    /// <summary>Added over the rows, lane by lane.</summary>
    Sum,

    /// <summary>Multiplied over the rows, lane by lane.</summary>
    Product,

    /// <summary>Written for each row.</summary>
    Store,
}

internal sealed record Connection(Port Port, int Index, Node Node);

/// <summary>The body of a loop over rows, lowered to vector instructions. It holds no data.</summary>
internal sealed class KernelPlan
{
    /// <param name="inputs">The nodes that are read.</param>
    /// <param name="outputs">The nodes that are computed. Sums and products share one run of indices.</param>
    /// <param name="lanes">The doubles in a vector.</param>
    /// <param name="rowsInLanes">Whether the lanes hold successive rows, or else one row and different shared values.</param>
    public KernelPlan(IReadOnlyList<Connection> inputs, IReadOnlyList<Connection> outputs, int lanes, bool rowsInLanes)
    {
        (Lanes, RowsInLanes) = (lanes, rowsInLanes);
        var graph = new Graph();
        Dictionary<Node, Node> copies = [];
        foreach (Connection input in inputs)
        {
            Node copy = copies[input.Node] = graph.Input(input.Node.Extent);
            Inputs[copy] = input;
        }

        var lowering = new Lowering(VectorInstructions.HasExponentInstructions(lanes));
        Node[] lowered = Traversal.Rebuild([.. outputs.Select(output => output.Node)], copies, graph, lowering.Lower);
        Outputs = [.. outputs.Select((output, i) => output with { Node = lowered[i] })];
        Order = Traversal.Ordered(lowered);
    }

    public int Lanes { get; }

    public bool RowsInLanes { get; }

    public Dictionary<Node, Connection> Inputs { get; } = [];

    public List<Connection> Outputs { get; }

    public List<Node> Order { get; }

    /// <summary>Equal for plans that compile to the same code.</summary>
    public string Key()
    {
        var key = new StringBuilder();
        Dictionary<Node, int> places = [];
        void Append(long number) => key.Append(number).Append(' ');
        Append(RowsInLanes ? Lanes : -Lanes);
        foreach (Node node in Order)
        {
            places[node] = places.Count;
            Append((int)node.Op);
            Append(node.Op switch
            {
                Op.Constant => BitConverter.DoubleToInt64Bits(node.Value),
                Op.Input => (Inputs[node].Index * 8L) + (int)Inputs[node].Port,
                _ => places[node.A!],
            });
            Append(node.B is null ? -1 : places[node.B]);
            Append(node.C is null ? -1 : places[node.C]);
        }

        Outputs.ForEach(output => key.Append(';').Append((int)output.Port).Append(' ').Append(output.Index).Append(' ').Append(places[output.Node]));
        return key.ToString();
    }
}
