namespace ParetoMcmc.Formulas;

/// <summary>One loop over the rows, which gives the weighted sum of each of some nodes.</summary>
internal sealed class SumLoop
{
    // So many mantissas multiply to less than the largest double.
    private const int RowsAtOnce = 1000 / RowGraph.Padding * RowGraph.Padding;

    private readonly int lanes;
    private readonly int sums;
    private readonly int logs;
    private readonly Lazy<VectorKernel> rowsInLanes;
    private readonly Lazy<VectorKernel> pointsInLanes;

    /// <param name="graph">The graph of the nodes.</param>
    /// <param name="shared">The nodes whose values the caller gives.</param>
    /// <param name="summed">The nodes to add up.</param>
    /// <param name="logs">How many of the first are logs to be summed as the log of a product, for which each weight must be 1.</param>
    /// <param name="stored">Nodes to write for each row, times its weight.</param>
    /// <param name="lanes">The doubles in a vector.</param>
    public SumLoop(RowGraph graph, List<Node> shared, List<Node> summed, int logs, IEnumerable<Node> stored, int lanes)
    {
        (this.lanes, this.logs, sums) = (lanes, logs, summed.Count);
        Node weight = graph.Weight;
        List<Connection> outputs = [.. stored.Select((node, i) => new Connection(Port.Store, i, weight.Gate(node)))];
        for (int i = 0; i < sums; i++)
        {
            (Node rest, Node? factor) = i < logs ? AsLog(summed[i]) : (summed[i], null);
            outputs.Add(new(Port.Sum, i, weight.Gate(rest)));
            if (factor is not null)
            {
                factor = weight.Select(factor, graph.Graph.One);
                outputs.Add(new(Port.Sum, sums + (2 * i), factor.Apply(Op.Exponent)));
                outputs.Add(new(Port.Product, sums + (2 * i) + 1, factor.Apply(Op.Mantissa)));
            }
        }

        List<Connection> inputs = graph.Connect(outputs.Select(output => output.Node), shared);
        rowsInLanes = new(() => VectorKernel.For(new KernelPlan(inputs, outputs, lanes, rowsInLanes: true)));
        pointsInLanes = new(() => VectorKernel.For(new KernelPlan(inputs, outputs, lanes, rowsInLanes: false)));
    }

    public void Run(ReadOnlySpan<double> shared, double[] table, int rows, ReadOnlySpan<double> varying, Span<double> stores, Span<double> totals)
    {
        totals.Clear();
        for (int from = 0; from < rows && (sums > 0 || stores.Length > 0); from += RowsAtOnce)
        {
            ReadOnlySpan<double> parts =
                rowsInLanes.Value.Run(shared, table, varying, stores, from, Math.Min(from + RowsAtOnce, rows), RowGraph.StrideOf(rows));
            for (int i = 0; i < sums; i++)
            {
                totals[i] += Total(parts, i, 0, lanes);
            }
        }
    }

    /// <summary>Adds to the totals of one vector of points. Shared values and totals lie <see cref="LaneFunction.MostPoints"/> apart.</summary>
    public void AddInLanes(ReadOnlySpan<double> shared, double[] table, int rows, Span<double> totals)
    {
        for (int from = 0; from < rows && sums > 0; from += RowsAtOnce)
        {
            ReadOnlySpan<double> parts =
                pointsInLanes.Value.Run(shared, table, [], [], from, Math.Min(from + RowsAtOnce, rows), RowGraph.StrideOf(rows));
            for (int i = 0; i < sums; i++)
            {
                Span<double> total = totals.Slice(i * LaneFunction.MostPoints, lanes);
                ReadOnlySpan<double> part = parts.Slice(i * lanes, total.Length);
                for (int lane = 0; lane < total.Length; lane++)
                {
                    total[lane] += i < logs ? Total(parts, i, lane, lane + 1) : part[lane];
                }
            }
        }
    }

    /// <summary>The node as rest + log(factor).</summary>
    private static (Node Remainder, Node? Factor) AsLog(Node log) => log.Op switch
    {
        Op.Log => (log.Graph.Zero, log.A),
        Op.Log1p => (log.Graph.Zero, 1 + log.A!),
        _ => ((log.A! < 0).Select(log.Graph.Zero, log.A!), 1 + (-log.A!.Abs()).Exp()),
    };

    private double Total(ReadOnlySpan<double> parts, int index, int firstLane, int endLane)
    {
        double sum = 0, exponent = 0, product = 1;
        for (int lane = firstLane; lane < endLane; lane++)
        {
            sum += parts[(index * lanes) + lane];
            if (index < logs)
            {
                exponent += parts[((sums + (2 * index)) * lanes) + lane];
                product *= parts[((sums + (2 * index) + 1) * lanes) + lane];
            }
        }

        return index < logs ? sum + ((exponent * ScalarMath.LogTwo) + Math.Log(product)) : sum;
    }
}
