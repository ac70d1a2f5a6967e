using System.Diagnostics.CodeAnalysis;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace ParetoMcmc.Engine;

/// <summary>
/// A vector in a log density, with arithmetic element by element. A vector of one element, such as a converted
/// number, is repeated to match the other operand. One made during an evaluation is valid only during that evaluation.
/// </summary>
[CollectionBuilder(typeof(RealVector), nameof(Of))]
public readonly partial struct RealVector
{
    /// <summary>The most elements in a vector, and in all those of one evaluation.</summary>
    internal const int MostElements = (1 << LengthShift) - 1;

    private const int LengthShift = 28;

    private readonly double[] storage;

    // The offset, the length and the tag. Two words travel in registers; a third field would send every vector
    // through memory, which cost a small model a fifth of its time.
    private readonly long layout;

    internal RealVector(double[] storage, int offset, int length, long tag)
        : this(storage, (uint)offset | ((long)length << LengthShift) | tag)
    {
    }

    private RealVector(double[] storage, long layout)
    {
        this.storage = storage;
        this.layout = layout;
    }

    /// <summary>The number of elements.</summary>
    public int Length => (int)(layout >> LengthShift) & MostElements;

    /// <summary>The plain numbers. The gradient does not flow through them.</summary>
    public ReadOnlySpan<double> Values
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if ((layout & Tags.Stamp) != 0)
            {
                Tape.Active.Verify(layout);
            }

            return Raw;
        }
    }

    /// <summary>Whether a gradient is being recorded through this vector.</summary>
    public bool NeedsGradient => layout < 0;

    /// <summary>The first element's place on the tape, with the rest after it; 0 for constants.</summary>
    internal int Node => layout < 0 ? Offset + 1 : 0;

    /// <summary>The numbers, for code that checks their stamp by <see cref="After(RealVector)"/>.</summary>
    internal ReadOnlySpan<double> Raw => Buffer;

    /// <summary>For filling a vector fresh from <see cref="Tape.Allocate"/>.</summary>
    internal Span<double> Buffer
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (IsTraced)
            {
                Tracer.Abandon();
            }

            return new(storage, Offset, Length);
        }
    }

    /// <summary>Whether the <see cref="Tracer"/> holds its elements.</summary>
    internal bool IsTraced
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Tags.IsTraced(layout);
    }

    internal bool Varies => (layout & Tags.Varies) != 0;

    /// <summary>The tag of a number computed from this vector. One computed from data alone lasts.</summary>
    internal long ScalarTag => Varies ? layout & Tags.All : 0;

    internal int Offset => (int)layout & MostElements;

    /// <summary>One element, counted from 0.</summary>
    public Real this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if ((uint)index >= (uint)Length)
            {
                Indexing.ThrowOutside(this, index, Length, "elements");
            }

            int cell = Offset + index;
            if (Varies)
            {
                return new Real(storage[cell], (layout & Tags.All) | ((cell + 1) & (layout >> 63)));
            }

            return IsTraced ? Tracer.Cell(cell) : Values[index];
        }
    }

    /// <summary>The elements at the given places, such as each row's group effect.</summary>
    public RealVector this[ReadOnlySpan<int> indices] => Indexing.Gather(this, indices, null);

    /// <summary>The elements at the given places. The compiler supplies the name, for errors.</summary>
    public RealVector this[int[] indices, [CallerArgumentExpression(nameof(indices))] string? name = null] => Indexing.Gather(this, indices, name);

    /// <summary>Constant data. The array is not copied.</summary>
    public static implicit operator RealVector(double[] values) => new(values, 0, Allowed(values.Length), 0);

    /// <summary>Constant counts.</summary>
    public static implicit operator RealVector(int[] values)
    {
        RealVector result = Tape.Allocate(values.Length);
        TensorPrimitives.ConvertTruncating<int, double>(values, result.Buffer);
        return result;
    }

    /// <summary>Constant outcomes, with 1 for true.</summary>
    public static implicit operator RealVector(bool[] values)
    {
        RealVector result = Tape.Allocate(values.Length);
        Span<double> numbers = result.Buffer;
        for (int i = 0; i < values.Length; i++)
        {
            numbers[i] = values[i] ? 1 : 0;
        }

        return result;
    }

    /// <summary>A copy of an array that was filled in a loop.</summary>
    public static implicit operator RealVector(Real[] elements) => Indexing.Collect(elements);

    /// <summary>A vector of one element.</summary>
    public static implicit operator RealVector(Real value)
    {
        if (value.IsTraced)
        {
            return Tracer.Repeat(value, 1);
        }

        RealVector result = (value.Node == 0 ? Tape.Allocate(1) : Tape.Active.CellOf(value.Node)).After(value);
        result.storage[result.Offset] = value.Value;
        return result;
    }

    /// <summary>A constant vector of one element.</summary>
    public static implicit operator RealVector(double value) => (Real)value;

    /// <summary>The sums.</summary>
    public static RealVector operator +(RealVector left, RealVector right) => VectorArithmetic.Add(left, right);

    /// <summary>The differences.</summary>
    public static RealVector operator -(RealVector left, RealVector right) => VectorArithmetic.Subtract(left, right);

    /// <summary>The negations.</summary>
    public static RealVector operator -(RealVector value) => VectorArithmetic.Multiply(VectorArithmetic.MinusOne, value);

    /// <summary>The products.</summary>
    public static RealVector operator *(RealVector left, RealVector right) => VectorArithmetic.Multiply(left, right);

    /// <summary>The quotients.</summary>
    public static RealVector operator /(RealVector left, RealVector right) => VectorArithmetic.Divide(left, right);

    /// <summary>The product of a matrix of data and a vector. A <see cref="DataMatrix"/> is faster.</summary>
    public static RealVector operator *(double[,] matrix, RealVector vector) => (RealMatrix)matrix * vector;

    /// <summary>The product of rows of data and a vector. A <see cref="DataMatrix"/> is faster.</summary>
    public static RealVector operator *(double[][] rows, RealVector vector) => (RealMatrix)rows * vector;

    /// <summary>
    /// A constant vector for you to fill, in memory that is reused from one evaluation to the next, so that it allocates nothing.
    /// </summary>
    /// <param name="length">The number of elements.</param>
    /// <param name="elements">Its elements, which hold anything until you write them.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RealVector Scratch(int length, out Span<double> elements)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        RealVector vector = Tape.Allocate(length);
        elements = vector.Buffer;
        return vector;
    }

    /// <summary>The same numbers as constants, through which no gradient flows.</summary>
    public RealVector WithoutGradient() => Recorded(false);

    /// <summary>A run of consecutive elements.</summary>
    public RealVector Slice(int start, int length)
    {
        if ((ulong)(uint)start + (uint)length > (ulong)Length)
        {
            ThrowOutside(start, length);
        }

        return new(storage, Offset + start, length, layout & Tags.All);
    }

    /// <summary>A vector from <see cref="Tape.Allocate"/> as nodes of the tape, or any vector as a constant.</summary>
    internal RealVector Recorded(bool recorded = true)
    {
        if (IsTraced)
        {
            Tracer.Abandon();
        }

        return new(storage, recorded ? layout | Tags.Recorded | Tags.Varies : layout & ~Tags.Recorded);
    }

    /// <summary>A fresh vector, tagged as computed from an input, which must belong to the same evaluation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal RealVector After(RealVector input) => Tagged(input.layout & Tags.All);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal RealVector After(Real input) =>
        Tagged((input.Tag & (Tags.Stamp | Tags.Varies)) | (input.Node == 0 ? 0 : Tags.Recorded | Tags.Varies));

    /// <summary>An element under the rule that a vector of one is repeated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Real Repeated(int index) => this[Length == 1 ? 0 : index];

    /// <summary>As <see cref="Repeated"/>, for an argument that may have been left out.</summary>
    internal Real RepeatedOr(int index, double absent) => Length == 0 ? absent : Repeated(index);

    /// <summary>Where the vector begins in an array; -1 when it is stored elsewhere.</summary>
    internal int OffsetIn(double[] array) => storage == array ? Offset : -1;

    private static int Allowed(int length) => length <= MostElements ? length : Tape.TooLarge();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private RealVector Tagged(long tag)
    {
        if ((tag & Tags.Stamp & ~layout) != 0)
        {
            Tags.ThrowStale();
        }

        return new(storage, layout | tag);
    }

    [DoesNotReturn]
    private void ThrowOutside(int start, int length) =>
        Indexing.ThrowOutside(this, FormattableString.Invariant($"{start}..{(long)start + length}"), Length, "elements");
}
