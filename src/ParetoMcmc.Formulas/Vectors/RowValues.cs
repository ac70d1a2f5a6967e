namespace ParetoMcmc.Formulas;

/// <summary>Formulas whose value is wanted for each row, in vector code. It holds no data, and serves any thread.</summary>
internal sealed class RowValues
{
    private readonly RowGraph graph;
    private readonly Interpreter before;
    private readonly Lazy<VectorKernel> kernel;

    /// <param name="formulas">What to compute.</param>
    /// <param name="parameters">The inputs that are the same in every row.</param>
    /// <param name="columns">The inputs that are data.</param>
    /// <param name="varying">The inputs that differ from row to row and from call to call.</param>
    /// <param name="lanes">2, 4 or 8; by default, as many as this processor accelerates.</param>
    public RowValues(
        IReadOnlyList<Node> formulas, IReadOnlyList<Node> parameters, IReadOnlyList<Node> columns, IReadOnlyList<Node>? varying = null,
        int? lanes = null)
    {
        graph = new RowGraph(formulas, parameters, columns, varying ?? []);
        List<Node> shared = graph.Frontier(graph.Formulas, Dependence.Parameters);
        List<Connection> inputs = graph.Connect(graph.Formulas, shared);
        List<Connection> outputs = [.. graph.Formulas.Select((formula, i) => new Connection(Port.Store, i, formula))];
        graph.Close([]);
        before = new Interpreter(shared, graph.Parameters);
        kernel = new(() => VectorKernel.For(new KernelPlan(inputs, outputs, lanes ?? VectorInstructions.BestLanes, rowsInLanes: true)));
    }

    /// <summary>Joins the formulas to a number of rows of data, with an array for each column.</summary>
    public Bound Over(int rows, IReadOnlyList<double[]> columns) => new(this, rows, graph.Prepare(rows, columns, null).Table);

    /// <summary>The formulas with their data.</summary>
    internal sealed class Bound(RowValues formulas, int rows, double[] table)
    {
        /// <summary>The room that each formula's values, and each varying input's, take: the rows and a little padding.</summary>
        public int Stride { get; } = RowGraph.StrideOf(rows);

        /// <summary>Writes formula j of row i at j × <see cref="Stride"/> + i. Varying inputs are laid out likewise.</summary>
        public void Evaluate(ReadOnlySpan<double> parameters, Span<double> values, ReadOnlySpan<double> varying = default)
        {
            Span<double> shared = stackalloc double[formulas.before.OutputCount];
            formulas.before.EvaluateAll(parameters, shared);
            varying = varying[..(formulas.graph.Varying.Length * Stride)];
            formulas.kernel.Value.Run(shared, table, varying, values[..(formulas.graph.Formulas.Length * Stride)], 0, rows, Stride);
        }
    }
}
