using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Studies;

/// <summary>Works out formulas of one data set: sums, least and greatest values over its units, and sums over an index.</summary>
/// <param name="data">The data, and the fixed parameters, which a formula may name.</param>
/// <param name="definitions">Names for parts. A part may use the index or the unit of the sum that it is used in.</param>
internal sealed class DataFormula(Problem data, IReadOnlyDictionary<string, Expression> definitions)
{
    private const int MostTerms = 2_000_000;

    private static readonly Dictionary<string, (double Start, Func<double, double, long, double> Add)> Reductions = new()
    {
        ["sum"] = (0, (sum, term, count) => sum + (count * term)),
        ["product"] = (1, (product, term, count) => product * Math.Pow(term, count)),
        ["min"] = (double.PositiveInfinity, (least, term, _) => Math.Min(least, term)),
        ["max"] = (double.NegativeInfinity, (most, term, _) => Math.Max(most, term)),
    };

    private readonly UnitColumns units = new(data);
    private readonly OrderedDictionary<string, double> known = [];
    private readonly Dictionary<string, double> indices = [];
    private readonly HashSet<string> expanding = [];
    private int indexReads;
    private int terms;

    /// <summary>The values of the sums so far, to explain a result that is not a number.</summary>
    public string Sums => string.Join(", ", known.Take(6).Select(each => Invariant($"{each.Key} = {each.Value:G6}")));

    /// <summary>Splits <c>a = F; b = G</c> into its equations.</summary>
    public static IEnumerable<Expression> Statements(string text) =>
        text.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(Expression.Parse);

    /// <summary>Adds <c>name = F</c> to some definitions. It is false for any other statement.</summary>
    public static bool TryDefine(Expression statement, IDictionary<string, Expression> definitions) =>
        statement is BinaryNode { Operator: "=", Left: NameNode name, Right: var value }
        && (definitions.TryAdd(name.Name, value) ? true : throw name.Fault($"{name} is defined twice."));

    /// <summary>The names that a formula uses, itself or through definitions.</summary>
    public static HashSet<string> NamesIn(Expression formula, IReadOnlyDictionary<string, Expression> definitions, HashSet<string>? found = null)
    {
        found ??= [];
        foreach (NameNode name in formula.Descendants().OfType<NameNode>())
        {
            if (found.Add(name.Name) && definitions.TryGetValue(name.Name, out Expression? part))
            {
                NamesIn(part, definitions, found);
            }
        }

        return found;
    }

    /// <summary>The value, which may be infinite or NaN.</summary>
    /// <exception cref="InputException">The formula names something that the data lack.</exception>
    public double Value(Expression formula) => Bind(new Graph(), formula, unitInputs: null).Value;

    private Node Bind(Graph graph, Expression formula, Dictionary<string, Node>? unitInputs)
    {
        Dictionary<string, Node> expanded = [];
        IEnumerable<string> names = definitions.Keys.Concat(indices.Keys).Concat(units.Names).Concat(data.Fixed.Keys);
        return graph.Bind(formula, Resolve, names);

        Node? Resolve(Expression part) => part switch
        {
            CallNode { Name: "sum" or "product", Arguments: [NameNode index, var from, var to, var term] } call =>
                graph.Constant(Remembered(call, () => OverIndex(call, index.Name, (Value(from), Value(to)), term))),
            CallNode { Arguments: [var term] } call when Reductions.ContainsKey(call.Name) =>
                graph.Constant(Remembered(call, () => OverUnits(call, term))),
            CallNode { Name: "sum" or "product" } call =>
                throw call.Fault($"write {call.Name}(F) over the units, or {call.Name}(i, FROM, TO, F) over an index."),
            NameNode name when indices.TryGetValue(name.Name, out double value) => ReadIndex(value),
            NameNode name when definitions.ContainsKey(name.Name) => expanded.GetValueOrDefault(name.Name) ?? Expand(name),
            NameNode name when units.Has(name.Name) => unitInputs is null
                ? throw name.Fault($"{name} has a value for each unit, so it must stand inside sum(...), min(...) or max(...).")
                : unitInputs.GetValueOrDefault(name.Name) ?? (unitInputs[name.Name] = graph.Input(units.ExtentOf(name.Name))),
            NameNode name when data.Fixed.TryGetValue(name.Name, out double value) => graph.Constant(value),
            _ => null,
        };

        Node ReadIndex(double value)
        {
            indexReads++;
            return graph.Constant(value);
        }

        Node Expand(NameNode name)
        {
            if (expanding.Count > Expression.MostLevels || !expanding.Add(name.Name))
            {
                throw name.Fault($"{name} is defined by itself, or through too many others.");
            }

            expanded[name.Name] = graph.Bind(definitions[name.Name], Resolve, names);
            expanding.Remove(name.Name);
            return expanded[name.Name];
        }
    }

    /// <summary>A sum that no index changes is worked out once.</summary>
    private double Remembered(CallNode call, Func<double> work)
    {
        if (known.TryGetValue(call.Text, out double value))
        {
            return value;
        }

        int before = indexReads;
        value = work();
        return indexReads == before ? known[call.Text] = value : value;
    }

    private double OverUnits(CallNode call, Expression term)
    {
        var graph = new Graph();
        Dictionary<string, Node> inputs = [];
        var function = new Interpreter([Bind(graph, term, inputs)], [.. inputs.Values]);
        Func<int, double>[] columns = [.. inputs.Keys.Select(name => units.Reader(name, graph))];
        (double total, Func<double, double, long, double> add) = Reductions[call.Name];
        double[] at = new double[columns.Length];
        for (int row = 0; row < units.Rows; row++)
        {
            if (units.CountOf(row) is > 0 and var count)
            {
                for (int i = 0; i < at.Length; i++)
                {
                    at[i] = columns[i](row);
                }

                total = add(total, function.Evaluate(at), count);
            }
        }

        return total;
    }

    private double OverIndex(CallNode call, string index, (double From, double To) range, Expression term)
    {
        if (!double.IsInteger(range.From) || !double.IsInteger(range.To) || !indices.TryAdd(index, range.From))
        {
            throw call.Fault(Invariant($"the index {index} must be a new name, between whole numbers. It runs from {range.From} to {range.To}."));
        }

        (double total, Func<double, double, long, double> add) = Reductions[call.Name];
        for (; indices[index] <= range.To; indices[index]++)
        {
            total = ++terms <= MostTerms ? add(total, Value(term), 1) : throw call.Fault(Invariant($"the sums have more than {MostTerms:N0} terms."));
        }

        indices.Remove(index);
        return total;
    }
}
