namespace ParetoMcmc.Formulas;

/// <summary>What a node's value changes with.</summary>
[Flags]
internal enum Dependence
{
    None = 0,
    Parameters = 1,
    Data = 2,

    /// <summary>It must be computed for each row at each evaluation.</summary>
    Both = Parameters | Data,
}

/// <summary>A private copy of formulas over rows, arranged so that as little as possible depends on both the parameters and the data.</summary>
internal sealed class RowGraph
{
    /// <summary>Tables are padded to a multiple of this, the most lanes of any vector.</summary>
    public const int Padding = 8;

    private readonly Dictionary<Node, Dependence> dependences = [];
    private readonly List<Node> prepared = [];
    private readonly Node[] columns;
    private Interpreter? preparation;

    public RowGraph(IReadOnlyList<Node> formulas, IReadOnlyList<Node> parameters, IReadOnlyList<Node> columns, IReadOnlyList<Node> varying)
    {
        Dictionary<Node, Node> copies = [];
        Node[] Copy(IReadOnlyList<Node> inputs, Dependence dependence) =>
            [.. inputs.Select(input => copies[input] = Input(input.Extent, dependence))];
        (Parameters, this.columns, Varying) =
            (Copy(parameters, Dependence.Parameters), Copy(columns, Dependence.Data), Copy(varying, Dependence.Both));
        Weight = Input(Extent.Real, Dependence.Data);
        Formulas = Regroup(Traversal.Substitute(formulas, copies, Graph));
    }

    public Graph Graph { get; } = new();

    public Node[] Formulas { get; }

    public Node[] Parameters { get; }

    public Node[] Varying { get; }

    /// <summary>A row's weight, which is 0 in the padding.</summary>
    public Node Weight { get; }

    public static int StrideOf(int rows) => (rows + Padding - 1) / Padding * Padding;

    public Dependence DependenceOf(Node? node)
    {
        if (node is not null && !dependences.ContainsKey(node))
        {
            foreach (Node each in Traversal.Ordered([node], dependences.ContainsKey))
            {
                if (!dependences.ContainsKey(each))
                {
                    dependences[each] = DependenceOf(each.A) | DependenceOf(each.B) | DependenceOf(each.C);
                }
            }
        }

        return node is null ? Dependence.None : dependences[node];
    }

    /// <summary>The largest parts of some nodes that depend on the parameters alone, or on the data alone.</summary>
    public List<Node> Frontier(IEnumerable<Node> nodes, Dependence kind) =>
        Traversal.Ordered(nodes, node => DependenceOf(node) != Dependence.Both).FindAll(node => DependenceOf(node) == kind);

    /// <summary>How a loop that computes some nodes reads the given shared nodes, the data and the varying inputs.</summary>
    public List<Connection> Connect(IEnumerable<Node> nodes, List<Node> shared)
    {
        List<Node> data = Frontier(nodes, Dependence.Data);
        prepared.AddRange([.. data.Except(prepared)]);
        return
        [
            .. shared.Select((node, i) => new Connection(Port.Shared, i, node)).Where(input => !input.Node.IsConstant),
            .. data.Select(node => new Connection(Port.Column, prepared.IndexOf(node), node)),
            .. Varying.Select((node, i) => new Connection(Port.Varying, i, node)),
        ];
    }

    /// <summary>Follows the last <see cref="Connect"/>, and names the nodes whose weighted sums <see cref="Prepare"/> gives.</summary>
    public void Close(IEnumerable<Node> summed) => preparation = new Interpreter([.. prepared, .. summed], [.. columns, Weight]);

    /// <summary>Computes, once, all that depends on the data alone: a padded table for the loops, and the sums.</summary>
    public (double[] Table, double[] Sums) Prepare(int rows, IReadOnlyList<double[]> data, double[]? weights)
    {
        if (data.Count != columns.Length || data.Any(column => column.Length < rows) || weights?.Length < rows)
        {
            throw new ArgumentException("Each column of the formula needs a value for each row.", nameof(data));
        }

        int stride = StrideOf(rows), stored = prepared.Count;
        double[] table = new double[(long)stored * stride], cells = new double[columns.Length + 1], results = new double[preparation!.OutputCount];
        double[] sums = new double[results.Length - stored], lost = new double[sums.Length];
        for (int row = 0; row < stride; row++)
        {
            for (int j = 0; j < columns.Length; j++)
            {
                cells[j] = data[j][Math.Min(row, rows - 1)];
            }

            double weight = cells[^1] = row < rows ? weights?[row] ?? 1 : 0;
            preparation.EvaluateAll(cells, results);
            for (int j = 0; j < stored; j++)
            {
                table[(j * stride) + row] = results[j];
            }

            // Kahan's summation, since the sums are later subtracted from one another.
            for (int j = 0; j < sums.Length && weight != 0; j++)
            {
                double term = (weight * results[stored + j]) - lost[j], sum = sums[j] + term;
                (lost[j], sums[j]) = (double.IsFinite(sum) ? sum - sums[j] - term : 0, sum);
            }
        }

        return (table, sums);
    }

    private Node Input(Extent extent, Dependence dependence)
    {
        Node input = Graph.Input(extent);
        dependences[input] = dependence;
        return input;
    }

    /// <summary>Gathers the parameters' and the data's parts of each sum and product, which also turns x / s into x × (1 / s).</summary>
    private Node[] Regroup(Node[] formulas)
    {
        List<Node> order = Traversal.Ordered(formulas);
        var algebra = new Algebra(node => DependenceOf(node) != Dependence.Both);
        Dictionary<Node, Node> copies = [];
        HashSet<Node> rounded = [];
        foreach (Node node in order)
        {
            if ((node.A is not null && !Algebra.IsSum(node) && !Algebra.IsProduct(node)) || rounded.Contains(node.A!) || rounded.Contains(node.B!))
            {
                rounded.Add(node);
            }

            // A comparison of plain arithmetic, such as x / s >= 1, must break its ties as the interpreter does.
            bool isTie = node.Op is Op.Less or Op.LessOrEqual or Op.Equal or Op.Floor && !rounded.Contains(node.A!) && !rounded.Contains(node.B!);
            Node copy = DependenceOf(node) != Dependence.Both || node.A is null || isTie
                ? node
                : copies[node.A].Apply(node.Op, node.B is null ? null : copies[node.B], node.C is null ? null : copies[node.C]);
            copies[node] = DependenceOf(copy) == Dependence.Both ? Gather(copy, algebra) : copy;
        }

        return Array.ConvertAll(formulas, formula => copies[formula]);
    }

    private Node Gather(Node node, Algebra algebra)
    {
        bool isSum = Algebra.IsSum(node);
        if (!isSum && node.Op is not (Op.Multiply or Op.Divide))
        {
            return node;
        }

        Form form = isSum ? algebra.Terms(node) : algebra.Factors(node);
        List<Part> Of(Dependence kind) => form.Parts.FindAll(part => DependenceOf(part.Node) == kind);
        List<Part> parameters = Of(Dependence.Parameters), data = Of(Dependence.Data), both = Of(Dependence.Both);
        bool gains = parameters.Count > 1 || data.Count > 1 || (!isSum && parameters.Concat(data).Any(part => part.Weight < 0));
        if (!gains || !double.IsFinite(form.Constant))
        {
            return node;
        }

        return isSum
            ? Algebra.BuildSum(Graph, new(0, both))
                + (Algebra.BuildSum(Graph, new(0, data)) + Algebra.BuildSum(Graph, new(0, parameters))) + form.Constant
            : Algebra.BuildProduct(Graph, form with { Parts = parameters })
                * (Algebra.BuildProduct(Graph, new(1, data)) * Algebra.BuildProduct(Graph, new(1, both)));
    }
}
