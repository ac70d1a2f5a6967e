namespace ParetoMcmc.Lifetimes;

/// <summary>The names of a typed model as inputs of a graph. Hold the lock on <see cref="Graph"/> to add nodes once the model is in use.</summary>
internal sealed class ModelGraph
{
    private readonly ModelSyntax syntax;
    private readonly Dictionary<string, Node> meanings = new(StringComparer.Ordinal);
    private readonly Dictionary<string, Node> defined = new(StringComparer.Ordinal);

    /// <param name="names">The names.</param>
    /// <param name="extentOf">What is known of a column.</param>
    public ModelGraph(ModelNames names, Func<string, Extent> extentOf)
    {
        syntax = names.Syntax;
        Parameters = [.. names.Parameters.Select(parameter => meanings[parameter.Name] = Graph.Input(ExtentOf(parameter)))];
        Columns = [.. names.Columns.Select(column => meanings[column] = Graph.Input(extentOf(column)))];
    }

    public Graph Graph { get; } = new();

    public LogSpace Logs { get; } = new();

    public Node[] Parameters { get; }

    public Node[] Columns { get; }

    /// <summary>Adds the variable of a family, or replaces it.</summary>
    public Node Variable(Extent extent)
    {
        defined.Clear();
        return meanings["x"] = Graph.Input(extent);
    }

    public Node Bind(Expression formula) => Graph.Bind(formula, Resolve, [.. meanings.Keys, .. syntax.Definitions.Keys]);

    private Extent ExtentOf(FamilyParameter parameter)
    {
        // An end that is an earlier parameter passes its own bound on.
        Extent? Of(string? end) => end is not null && meanings.TryGetValue(end, out Node? other) ? other.Extent : null;
        return new(Of(parameter.LowerFormula)?.Lower ?? parameter.Lower, Of(parameter.UpperFormula)?.Upper ?? parameter.Upper);
    }

    private Node? Resolve(Expression part)
    {
        if (part is not NameNode name)
        {
            return null;
        }

        if (syntax.Definitions.TryGetValue(name.Name, out Expression? definition))
        {
            return defined.TryGetValue(name.Name, out Node? node) ? node : defined[name.Name] = Bind(definition);
        }

        return meanings.GetValueOrDefault(name.Name) ?? meanings.GetValueOrDefault(name.Stem);
    }
}
