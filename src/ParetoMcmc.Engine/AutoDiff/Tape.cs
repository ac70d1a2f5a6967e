using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace ParetoMcmc.Engine;

/// <summary>
/// The record of one evaluation, from which a reverse sweep gives the gradient, and the memory for its vectors.
/// Its buffers are reused, so steady state allocates nothing. Node 0 absorbs whatever flows to constants.
/// Scalars and vector elements are numbered together: the cell at offset i of the memory, or of the state, is node i + 1.
/// </summary>
/// <param name="point">The parameters, which bear the stamp of an evaluation while it lasts.</param>
internal sealed class Tape(Point? point = null)
{
    [ThreadStatic]
    private static Tape? current;

    private ScalarStep[] scalarSteps = new ScalarStep[32];
    private VectorStep[] vectorSteps = [];
    private Operation[] operations = [];
    private double[] adjoints = [];
    private double[] arena = [];
    private int scalarCount;
    private int vectorCount;
    private int operationCount;
    private int nodeCount;
    private int turn;
    private long stamp;
    private long otherStamps;
    private EvaluationNotes? notes;
    private bool noted;

    public static Tape? Current => current;

    public static Tape Active
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => current ?? Missing();
    }

    public Point? Point => point;

    /// <summary>The steps of the latest evaluation that had a gradient.</summary>
    public TapeWork Steps => new(scalarCount, vectorCount, nodeCount);

    /// <summary>The tag of what depends on a parameter in the present evaluation.</summary>
    public long Tag { get; private set; }

    /// <summary>The cost of a traced gradient that stands in for the model's functions.</summary>
    public double TracedWork { get; set; }

    /// <summary>The rough cost of the latest gradient, in operations on one element of a vector. It owes nothing to the clock.</summary>
    public double Work => TracedWork + nodeCount + (10.0 * scalarCount) + operations.Take(operationCount).Sum(operation => operation.Work);

    /// <summary>The notes of the latest evaluation; null when it had none.</summary>
    public EvaluationNotes? NotesSoFar => noted ? notes : null;

    /// <summary>The notes, for adding to.</summary>
    public EvaluationNotes Notes
    {
        get
        {
            notes ??= new();
            if (!noted)
            {
                notes.Clear();
                noted = true;
            }

            return notes;
        }
    }

    /// <summary>Makes this the thread's tape until the scope is disposed. Nodes 1 to <paramref name="inputs"/> are reserved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Scope Begin(int inputs)
    {
        scalarCount = vectorCount = operationCount = 0;
        nodeCount = inputs + 1;
        noted = false;
        turn = turn == 0 ? Tags.StampCount - 1 : turn - 1;
        stamp = Tags.StampOf(turn);
        (Tag, otherStamps) = (stamp | Tags.Varies, Tags.Stamp & ~stamp);
        point?.Mask = Tag;
        return new Scope(ref current, this);
    }

    /// <summary>An uninitialised constant vector that lasts for the evaluation; outside of one, a new array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RealVector Allocate(int length) => current is { } tape ? tape.Take(length) : new double[length];

    /// <summary>Adds a node computed from two others, with its derivative by each, and returns its tag.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static long Record(long first, double byFirst, long second, double bySecond)
    {
        return Active.Add(first, byFirst, second, bySecond);
    }

    /// <summary>Sets the thread's tape, and returns the one that it had.</summary>
    public static Tape? Replace(Tape? tape)
    {
        (tape, current) = (current, tape);
        return tape;
    }

    [DoesNotReturn]
    public static int TooLarge() => throw new ArgumentException(
        FormattableString.Invariant($"The vectors of one evaluation may hold at most {RealVector.MostElements:N0} numbers."));

    /// <summary>Throws if a tag shows another evaluation's stamp.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Verify(long tag)
    {
        if ((tag & otherStamps) != 0)
        {
            Tags.ThrowStale();
        }
    }

    /// <summary>The result of an evaluation, checked to be its own, and -infinity where a factorisation failed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Real Conclude(Real result)
    {
        Verify(result.Tag);
        return noted && notes!.Rejected && double.IsNaN(result.Value) ? double.NegativeInfinity : result;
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
    public void Link(int target, int targetLength, RealVector source, RealVector derivatives)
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
    }

    /// <summary>Records an operation that brings its own rule for the reverse sweep.</summary>
    public void Link(in Operation operation)
    {
        if (operationCount == operations.Length)
        {
            Array.Resize(ref operations, Math.Max(4, 2 * operationCount));
        }

        operations[operationCount++] = operation;
        RealVector result = operation.Result.Elements;
        Link(result.Node, result.Length, result, default);
        vectorSteps[vectorCount - 1].Source = -operationCount;
    }

    /// <summary>Adds one node that depends on a whole vector.</summary>
    public long Reduce(RealVector source, RealVector gradient)
    {
        Verify(source.ScalarTag);
        int node = NewNodes(1);
        Link(node, 1, source, gradient);
        return Tag | (uint)node;
    }

    /// <summary>The derivative of the result by every node.</summary>
    public ReadOnlySpan<double> Differentiate(Real result)
    {
        Verify(result.Tag);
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
            step.Propagate(sums, operations);
        }

        Sweep(sums, 0, end);
        return sums;
    }

    /// <summary>The unused cell of a scalar node, as a vector of one.</summary>
    public RealVector CellOf(int node) => new(ArenaFor(node), node - 1, 1, stamp);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Add(long first, double byFirst, long second, double bySecond)
    {
        // One test and a tail call keep both rare cases out of the way, so that this path saves no registers for them.
        ScalarStep[] steps = scalarSteps;
        int count = scalarCount;
        if ((uint)count >= (uint)steps.Length || ((first | second) & otherStamps) != 0)
        {
            return AddSlowly(first, byFirst, second, bySecond);
        }

        int node = nodeCount++;
        steps[count] = new(node, (int)first, (int)second, byFirst, bySecond);
        scalarCount = count + 1;
        return Tag | (uint)node;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private long AddSlowly(long first, double byFirst, long second, double bySecond)
    {
        Verify(first | second);
        int node = nodeCount++;
        Link(node, (int)first, byFirst, (int)second, bySecond);
        return Tag | (uint)node;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private RealVector Take(int length)
    {
        int offset = NewNodes(length) - 1;
        return new(ArenaFor(offset + length), offset, length, stamp);
    }

    // Vectors already handed out keep an outgrown array alive.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double[] ArenaFor(int cells) => (uint)cells <= (uint)arena.Length ? arena : Grow((uint)cells);

    private double[] Grow(uint cells) =>
        arena = new double[cells > RealVector.MostElements ? TooLarge() : (int)Math.Min(64 + (1.5 * cells), RealVector.MostElements)];

    private static Tape Missing()
    {
        if (Tracer.IsRunning)
        {
            Tracer.Abandon();
        }

        Tags.ThrowStale();
        return null;
    }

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

                // Sending every constant's share to node 0 would make each step wait for the last one's store.
                if (step.Second != 0)
                {
                    sums[step.Second] += adjoint * step.BySecond;
                }
            }
        }
    }

    internal readonly ref struct Scope
    {
        private readonly ref Tape? slot;
        private readonly Tape? outer;
        private readonly Point? point;

        public Scope(ref Tape? slot, Tape tape)
        {
            this.slot = ref slot;
            outer = slot;
            slot = tape;
            point = tape.Point;
        }

        public void Dispose()
        {
            slot = outer;
            point?.Mask = 0;
        }
    }

    private readonly record struct ScalarStep(int Target, int First, int Second, double ByFirst, double BySecond);
}
