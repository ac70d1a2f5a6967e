namespace ParetoMcmc.Formulas;

/// <summary>The compiled code of a <see cref="KernelPlan"/>, shared by all plans of the same structure.</summary>
internal sealed class VectorKernel
{
    // The runtime stops optimising a method with more than about 2,000 locals.
    private const int MostNodesInMethod = 800;

    private const int MostCached = 512;

    private static readonly Dictionary<string, VectorKernel> Cache = new(StringComparer.Ordinal);

    [ThreadStatic]
    private static double[]? spare;

    private readonly List<KernelCode> stretches = [];
    private readonly double[] startingTotals;
    private readonly int slots;
    private readonly int step;

    private VectorKernel(KernelPlan plan)
    {
        List<Connection> totals = plan.Outputs.FindAll(output => output.Port != Port.Store);
        startingTotals = new double[totals.Count * plan.Lanes];
        foreach (Connection product in totals.FindAll(total => total.Port == Port.Product))
        {
            for (int lane = 0; lane < plan.Lanes; lane++)
            {
                startingTotals[(product.Index * plan.Lanes) + lane] = 1;
            }
        }

        step = plan.RowsInLanes ? plan.Lanes : 1;

        List<Node> nodes = plan.Order.FindAll(node => !KernelEmitter.IsRepeated(node));
        Dictionary<Node, int> stretchOf = [], spilled = [];
        void Use(Node? node, int stretch)
        {
            if (node is not null && KernelEmitter.IsRepeated(node))
            {
                Use(node.A, stretch);
                Use(node.B, stretch);
            }
            else if (node is not null && stretchOf[node] != stretch)
            {
                spilled.TryAdd(node, totals.Count + spilled.Count);
            }
        }

        for (int i = 0; i < nodes.Count; i++)
        {
            int stretch = stretchOf[nodes[i]] = i / MostNodesInMethod;
            Array.ForEach([nodes[i].A, nodes[i].B, nodes[i].C], operand => Use(operand, stretch));
        }

        int last = Math.Max(nodes.Count - 1, 0) / MostNodesInMethod;
        plan.Outputs.ForEach(output => Use(output.Node, stretchOf.GetValueOrDefault(output.Node, last)));
        slots = (totals.Count + spilled.Count) * plan.Lanes;
        for (int stretch = 0; stretch <= last; stretch++)
        {
            int first = stretch * MostNodesInMethod;
            List<Connection> outputs = plan.Outputs.FindAll(output => stretchOf.GetValueOrDefault(output.Node, last) == stretch);
            stretches.Add(KernelEmitter.Emit(plan, nodes.GetRange(first, Math.Min(MostNodesInMethod, nodes.Count - first)), outputs, spilled));
        }
    }

    public static VectorKernel For(KernelPlan plan)
    {
        string key = plan.Key();
        lock (Cache)
        {
            if (Cache.Count >= MostCached)
            {
                Cache.Clear();
            }

            return Cache.TryGetValue(key, out VectorKernel? kernel) ? kernel : Cache[key] = new VectorKernel(plan);
        }
    }

    /// <summary>
    /// Runs at least one row, and gives the lanes of each sum and product, which last until this thread's next run.
    /// Nothing is checked: the tables must hold whole vectors.
    /// </summary>
    public unsafe ReadOnlySpan<double> Run(
        ReadOnlySpan<double> shared, ReadOnlySpan<double> columns, ReadOnlySpan<double> varying, Span<double> stores, int from, int to, int stride)
    {
        double[] memory = spare?.Length > slots ? spare : spare = new double[slots + 64];
        startingTotals.CopyTo(memory.AsSpan());
        fixed (double* sharedAt = shared, columnsAt = columns, varyingAt = varying, storesAt = stores, memoryAt = memory)
        {
            int rowsAtOnce = stretches.Count == 1 ? to - from : step;
            for (int row = from; row < to; row += rowsAtOnce)
            {
                for (int i = 0; i < stretches.Count; i++)
                {
                    stretches[i](sharedAt, columnsAt, varyingAt, storesAt, memoryAt, row, row + rowsAtOnce, stride);
                }
            }
        }

        return memory.AsSpan(0, startingTotals.Length);
    }
}
