using System.Runtime.CompilerServices;

namespace ParetoMcmc.Engine;

/// <summary>
/// A vector in a log density, with arithmetic element by element. A vector of one element, such as a converted
/// number, is repeated to match the other operand. A computed vector is valid only during the evaluation that made it.
/// </summary>
public readonly struct RealVector
{
    private readonly double[] storage;

    // The offset, the length and, in the sign, whether it is on the tape. Two words travel in registers; a third
    // field would send every vector through memory, which cost a small model a fifth of its time.
    private readonly long layout;

    internal RealVector(double[] storage, int offset, int length, bool recorded)
    {
        this.storage = storage;
        layout = (uint)offset | ((long)length << 32) | (recorded ? long.MinValue : 0);
    }

    /// <summary>The number of elements.</summary>
    public int Length => (int)(layout >> 32) & int.MaxValue;

    /// <summary>The plain numbers. The gradient does not flow through them.</summary>
    public ReadOnlySpan<double> Values => new(storage, Offset, Length);

    /// <summary>Whether a gradient is being recorded through this vector.</summary>
    public bool NeedsGradient => layout < 0;

    /// <summary>The first element's place on the tape, with the rest after it; 0 for constants.</summary>
    internal int Node => layout < 0 ? Offset + 1 : 0;

    /// <summary>For filling a vector fresh from <see cref="Tape.Allocate"/>.</summary>
    internal Span<double> Buffer => new(storage, Offset, Length);

    private int Offset => (int)layout;

    /// <summary>One element, counted from 0.</summary>
    public Real this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Values[index], Node == 0 ? 0 : Node + index);
    }

    /// <summary>The elements at the given places, such as each row's group effect.</summary>
    public RealVector this[ReadOnlySpan<int> indices] => VectorArithmetic.Gather(this, indices);

    /// <summary>Constant data. The array is not copied.</summary>
    public static implicit operator RealVector(double[] values) => new(values, 0, values.Length, recorded: false);

    /// <summary>A vector of one element.</summary>
    public static implicit operator RealVector(Real value)
    {
        RealVector result = value.Node == 0 ? Tape.Allocate(1) : Tape.Active.CellOf(value.Node);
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
    public static RealVector operator -(RealVector value) => VectorArithmetic.Multiply(-1, value);

    /// <summary>The products.</summary>
    public static RealVector operator *(RealVector left, RealVector right) => VectorArithmetic.Multiply(left, right);

    /// <summary>The quotients.</summary>
    public static RealVector operator /(RealVector left, RealVector right) => VectorArithmetic.Divide(left, right);

    /// <summary>A vector of the given numbers.</summary>
    public static RealVector Of(params ReadOnlySpan<Real> elements) => VectorArithmetic.Collect(elements);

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
    public RealVector Slice(int start, int length) =>
        new(storage, Offset + start, Values.Slice(start, length).Length, layout < 0);

    /// <summary>A vector from <see cref="Tape.Allocate"/> as nodes of the tape, or any vector as a constant.</summary>
    internal RealVector Recorded(bool recorded = true) => new(storage, Offset, Length, recorded);

    /// <summary>An element under the rule that a vector of one is repeated.</summary>
    internal Real Repeated(int index) => this[Length == 1 ? 0 : index];
}
