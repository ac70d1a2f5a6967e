using System.Runtime.CompilerServices;

namespace ParetoMcmc.Engine;

/// <summary>
/// The record of one evaluation, from which a reverse sweep gives the gradient, and the memory for its vectors.
/// Its buffers are reused, so steady state allocates nothing. Node 0 absorbs whatever flows to constants.
/// Scalars and vector elements are numbered together: the cell at offset i of the memory, or of the state, is node i + 1.
/// </summary>
internal sealed class Tape
{
    [ThreadStatic]
    private static Tape? current;

    private ScalarStep[] scalarSteps = new ScalarStep[32];
    private VectorStep[] vectorSteps = [];
    private double[] adjoints = [];
    private double[] arena = [];
    private int scalarCount;
    private int vectorCount;
    private int nodeCount;

    public static Tape Active
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => current ?? Missing();
    }

    /// <summary>Makes this the thread's tape until the scope is disposed. Nodes 1 to <paramref name="inputs"/> are reserved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Scope Begin(int inputs)
    {
        scalarCount = vectorCount = 0;
        nodeCount = inputs + 1;
        return new Scope(ref current, this);
    }

    /// <summary>An uninitialised constant vector that lasts for the evaluation; outside of one, a new array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RealVector Allocate(int length) => current is { } tape ? tape.Take(length) : new double[length];

    /// <summary>Adds a node computed from two others, with its derivative by each.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Record(int first, double byFirst, int second, double bySecond)
    {
        Tape tape = Active;
        int node = tape.nodeCount++;
        tape.Link(node, first, byFirst, second, bySecond);
        return node;
    }

    public int NewNodes(int count) => (nodeCount += count) - count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Link(int target, int first, double byFirst, int second = 0, double bySecond = 0)
    {
        if (scalarCount == scalarSteps.Length)
        {
            Array.Resize(ref scalarSteps, 2 * scalarCount);
        }

        scalarSteps[scalarCount++] = new(target, first, second, byFirst, bySecond);
    }

    /// <summary>Records that each target depends on the matching source. Either, or the derivatives, may be one repeated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Link(int target, int targetLength, RealVector source, RealVector derivatives, DataMatrix? matrix = null)
    {
        if (source.Node == 0)
        {
            return;
        }

        if (vectorCount == vectorSteps.Length)
        {
            Array.Resize(ref vectorSteps, Math.Max(8, 2 * vectorCount));
        }

        // Field by field: copying a whole step, with its references, is a slow call into the runtime.
        ref VectorStep step = ref vectorSteps[vectorCount++];
        step.ScalarStepsBefore = scalarCount;
        step.Target = target;
        step.TargetLength = targetLength;
        step.Source = source.Node;
        step.SourceLength = source.Length;
        step.Derivatives = derivatives;
        step.Matrix = matrix;
    }

    /// <summary>Adds one node that depends on a whole vector.</summary>
    public int Reduce(RealVector source, RealVector gradient)
    {
        int node = NewNodes(1);
        Link(node, 1, source, gradient);
        return node;
    }

    /// <summary>The derivative of the result by every node.</summary>
    public ReadOnlySpan<double> Differentiate(Real result)
    {
        if (adjoints.Length < nodeCount)
        {
            adjoints = new double[2 * nodeCount];
        }

        Span<double> sums = adjoints.AsSpan(0, nodeCount);
        sums.Clear();
        sums[result.Node] = 1;
        int end = scalarCount;
        for (int i = vectorCount - 1; i >= 0; i--)
        {
            ref readonly VectorStep step = ref vectorSteps[i];
            Sweep(sums, step.ScalarStepsBefore, end);
            end = step.ScalarStepsBefore;
            step.Propagate(sums);
        }

        Sweep(sums, 0, end);
        return sums;
    }

    /// <summary>The unused cell of a scalar node, as a vector of one.</summary>
    public RealVector CellOf(int node) => new(ArenaFor(node), node - 1, 1, recorded: true);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private RealVector Take(int length)
    {
        int offset = NewNodes(length) - 1;
        return new(ArenaFor(offset + length), offset, length, recorded: false);
    }

    // Vectors already handed out keep an outgrown array alive.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double[] ArenaFor(int cells) => (uint)cells <= (uint)arena.Length ? arena : arena = new double[checked(64 + (int)(1.5 * (uint)cells))];

    private static Tape Missing() => throw new InvalidOperationException("A Real that depends on a parameter was kept beyond its evaluation.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Sweep(Span<double> sums, int start, int end)
    {
        ScalarStep[] steps = scalarSteps;
        for (int i = end - 1; i >= start; i--)
        {
            ref readonly ScalarStep step = ref steps[i];
            double adjoint = sums[step.Target];

            // An unused result may have an infinite derivative, and 0 times that is NaN.
            if (adjoint != 0)
            {
                sums[step.First] += adjoint * step.ByFirst;
                sums[step.Second] += adjoint * step.BySecond;
            }
        }
    }

    internal readonly ref struct Scope
    {
        private readonly ref Tape? slot;
        private readonly Tape? outer;

        public Scope(ref Tape? slot, Tape tape)
        {
            this.slot = ref slot;
            outer = slot;
            slot = tape;
        }

        public void Dispose() => slot = outer;
    }

    private readonly record struct ScalarStep(int Target, int First, int Second, double ByFirst, double BySecond);
}
