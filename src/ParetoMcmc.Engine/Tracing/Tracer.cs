using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ParetoMcmc.Formulas;

namespace ParetoMcmc.Engine;

/// <summary>
/// Runs a density once on numbers that write their arithmetic into a formula graph. A comparison becomes a guard, which holds
/// only where the density takes the same branch. Any other look at such a number abandons the trace, so code that knows
/// nothing of tracing, the user's or the engine's, cannot bake a parameter's value into the graph.
/// </summary>
internal sealed class Tracer
{
    [ThreadStatic]
    private static Tracer? current;

    private readonly Graph graph = new();
    private readonly List<Node> nodes = [];
    private readonly List<Real> cells = [];
    private readonly HashSet<Node> breaches = [];
    private readonly long mostNodes;
    private bool isAbandoned;

    private Tracer(long mostNodes) => this.mostNodes = mostNodes;

    public static bool IsRunning => current is not null;

    private static Tracer Current => current ?? Stale();

    /// <summary>A model's log posterior; null if it cannot be traced, or not within the number of nodes that a budget allows.</summary>
    public static TracedDensity? Try(State state, Func<TapeWork, long> budget) =>
        state.Model.Declared.Exists(variable => variable.IsInteger)
        || budget(new UnconstrainedDensity(state).MeasureWork()) is not (> 0 and var nodes)
            ? null
            : new Tracer(nodes).Run(state);

    [DoesNotReturn]
    public static void Abandon()
    {
        // The flag outlasts a catch in the model's code.
        Current.isAbandoned = true;
        throw new NotSupportedException("The density cannot be traced.");
    }

    /// <summary>The tag of an operation's result.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static long Record(Op op, Real a, Real b) => Current.Keep(NodeOf(a).Apply(op, NodeOf(b)));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Real Apply<T>(Real x)
        where T : struct, IUnary => Result(T.Value(x.Plain), T.Traced(NodeOf(x)));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Real Apply<T>(Real a, Real b)
        where T : struct, IBinary => Result(T.Value(a.Plain, b.Plain), T.Traced(NodeOf(a), NodeOf(b)));

    /// <summary>a &lt; b or a ≤ b, and a guard that it is so wherever the graph is used.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool Compare(Real a, Real b, bool orEqual)
    {
        bool holds = orEqual ? a.Plain <= b.Plain : a.Plain < b.Plain;
        Node condition = NodeOf(a).Apply(orEqual ? Op.LessOrEqual : Op.Less, NodeOf(b));
        Current.breaches.Add(holds ? 1 - condition : condition);
        return holds;
    }

    public static Real Cell(int offset) => Current.cells[offset];

    /// <summary>Sets an element of a fresh vector, which becomes a traced one.</summary>
    public static RealVector Put(RealVector target, int index, Real value)
    {
        target = target.IsTraced ? target : Map(target, element => element);
        Current.cells[target.Offset + index] = value;
        return target;
    }

    /// <summary>A traced vector of any numbers.</summary>
    public static RealVector Generate(int length, Func<int, Real> element)
    {
        List<Real> cells = Current.cells;
        int offset = cells.Count;
        if ((long)offset + length > 4 * Current.mostNodes)
        {
            Abandon();
        }

        CollectionsMarshal.SetCount(cells, offset + length);
        for (int i = 0; i < length; i++)
        {
            cells[offset + i] = element(i);
        }

        return new([], offset, length, Tags.Traced);
    }

    public static RealVector Map(RealVector x, Func<Real, Real> function) => Generate(x.Length, i => function(x[i]));

    public static RealVector Map(RealVector a, RealVector b, Func<Real, Real, Real> function) =>
        Generate(VectorArithmetic.CommonLength(a.Length, b.Length), i => function(a.Repeated(i), b.Repeated(i)));

    public static RealVector Gather(RealVector source, int[] indices) => Generate(indices.Length, i => source[indices[i]]);

    public static RealVector Repeat(Real value, int length) => Generate(length, _ => value);

    public static RealVector Concatenate(RealVector[] parts) => RealVector.Of([.. parts.SelectMany(part => part.ToArray())]);

    public static RealVector Product(double[][] columns, int rows, RealVector vector) => Product(rows, (row, column) => columns[column][row], vector);

    public static RealVector Product(RealMatrix matrix, RealVector vector) => Product(matrix.Rows, (row, column) => matrix[row, column], vector);

    public static Real Sum(RealVector x)
    {
        Real sum = 0;
        foreach (Real element in x)
        {
            sum += element;
        }

        return sum;
    }

    private static RealVector Product(int rows, Func<int, int, Real> element, RealVector vector) => Generate(rows, row =>
    {
        Real sum = 0;
        for (int column = 0; column < vector.Length; column++)
        {
            sum += element(row, column) * vector[column];
        }

        return sum;
    });

    private static Node NodeOf(Real x)
    {
        if (x.Tag != 0 && !x.IsTraced)
        {
            Abandon();
        }

        return x.IsTraced ? Current.nodes[x.Node - 1] : Current.graph.Constant(x.Plain);
    }

    private static Real Result(double value, Node? node)
    {
        if (node is null)
        {
            Abandon();
        }

        return new(value, Current.Keep(node));
    }

    private static Tracer Stale()
    {
        Tags.ThrowStale();
        return null;
    }

    private long Keep(Node node)
    {
        if (graph.Count > mostNodes || nodes.Count > 4 * mostNodes)
        {
            Abandon();
        }

        nodes.Add(node);
        return Tags.Traced | (uint)nodes.Count;
    }

    private TracedDensity? Run(State state)
    {
        foreach (Variable variable in state.Model.Declared)
        {
            foreach (double value in state.Of(variable))
            {
                cells.Add(new(value, Keep(graph.Input(new Extent(variable.Constraint.Minimum, variable.Constraint.Maximum)))));
            }
        }

        Node[] inputs = [.. nodes];
        double expected = state.LogPosterior();
        var point = new Point(state.Model, [.. state.Values]) { Mask = Tags.Traced | Tags.Node };
        Tape? outer = Tape.Replace(null);
        current = this;
        try
        {
            Real result = (state.Model.LogPrior?.Invoke(point) ?? 0) + (state.Model.LogLikelihood?.Invoke(point) ?? 0);
            Node root = NodeOf(result);
            return isAbandoned || !Shortcuts.Agree(expected, result.Plain) ? null : new(inputs, root, [.. breaches]);
        }
        catch (Exception cause) when (cause is not (OperationCanceledException or OutOfMemoryException))
        {
            return null;
        }
        finally
        {
            (current, point.Mask) = (null, 0);
            Tape.Replace(outer);
        }
    }
}
