using System.Globalization;
using System.Runtime.CompilerServices;
using ParetoMcmc.Formulas;

namespace ParetoMcmc.Engine;

/// <summary>
/// A number in a log density. It acts as a <see cref="double"/>, and when a kernel needs the gradient it also
/// records how it was computed. One that depends on a parameter is valid only during the evaluation that made it.
/// </summary>
public readonly struct Real
{
    internal Real(double value, long tag)
    {
        Plain = value;
        Tag = tag;
    }

    /// <summary>The plain number. The gradient does not flow through it.</summary>
    public double Value
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (IsTraced)
            {
                Tracer.Abandon();
            }

            return Plain;
        }
    }

    /// <summary>Whether a gradient is being recorded through this number. When none is, a function of your own may skip its derivatives.</summary>
    public bool NeedsGradient => Node != 0;

    /// <summary>The number, for code that tells the <see cref="Tracer"/> what it does with it.</summary>
    internal double Plain { get; }

    internal bool IsTraced
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Tags.IsTraced(Tag);
    }

    /// <summary>The place on the tape; 0 for a constant, and for everything when no gradient is wanted.</summary>
    internal int Node => (int)Tag;

    /// <summary>The node, under the <see cref="Tags"/> of the evaluation that the number belongs to; 0 for a constant.</summary>
    internal long Tag { get; }

    /// <summary>A constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Real(double value) => new(value, 0);

    /// <summary>The sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real operator +(Real left, Real right)
    {
        long tag = left.Tag | right.Tag;
        return new(left.Plain + right.Plain, (int)tag == 0 ? tag : RecordSum(left, right));
    }

    /// <summary>The difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real operator -(Real left, Real right)
    {
        long tag = left.Tag | right.Tag;
        return (int)tag == 0 ? new(left.Plain - right.Plain, tag) : RecordDifference(left, right);
    }

    /// <summary>The negation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real operator -(Real value) => new(-value.Plain, value.Node == 0 ? value.Tag : RecordProduct(-1, value));

    /// <summary>The product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real operator *(Real left, Real right)
    {
        long tag = left.Tag | right.Tag;
        return new(left.Plain * right.Plain, (int)tag == 0 ? tag : RecordProduct(left, right));
    }

    /// <summary>The quotient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real operator /(Real left, Real right)
    {
        long tag = left.Tag | right.Tag;
        return new(left.Plain / right.Plain, (int)tag == 0 ? tag : RecordQuotient(left, right));
    }

    // These let a number meet a plain array, which has no operators of its own.

    /// <summary>Adds a number to each element.</summary>
    public static RealVector operator +(Real left, RealVector right) => (RealVector)left + right;

    /// <summary>Adds a number to each element.</summary>
    public static RealVector operator +(RealVector left, Real right) => left + (RealVector)right;

    /// <summary>Subtracts each element from a number.</summary>
    public static RealVector operator -(Real left, RealVector right) => (RealVector)left - right;

    /// <summary>Subtracts a number from each element.</summary>
    public static RealVector operator -(RealVector left, Real right) => left - (RealVector)right;

    /// <summary>Multiplies each element by a number.</summary>
    public static RealVector operator *(Real left, RealVector right) => (RealVector)left * right;

    /// <summary>Multiplies each element by a number.</summary>
    public static RealVector operator *(RealVector left, Real right) => left * (RealVector)right;

    /// <summary>Divides a number by each element.</summary>
    public static RealVector operator /(Real left, RealVector right) => (RealVector)left / right;

    /// <summary>Divides each element by a number.</summary>
    public static RealVector operator /(RealVector left, Real right) => left / (RealVector)right;

    /// <summary>Multiplies each element of a matrix of data by a number.</summary>
    public static RealMatrix operator *(Real left, double[,] right) => left * (RealMatrix)right;

    /// <summary>Multiplies each element of a matrix of data by a number.</summary>
    public static RealMatrix operator *(double[,] left, Real right) => (RealMatrix)left * right;

    /// <summary>Compares the values.</summary>
    public static bool operator <(Real left, Real right) =>
        Tags.IsTraced(left.Tag | right.Tag) ? Tracer.Compare(left, right, orEqual: false) : left.Plain < right.Plain;

    /// <summary>Compares the values.</summary>
    public static bool operator >(Real left, Real right) => right < left;

    /// <summary>Compares the values.</summary>
    public static bool operator <=(Real left, Real right) =>
        Tags.IsTraced(left.Tag | right.Tag) ? Tracer.Compare(left, right, orEqual: true) : left.Plain <= right.Plain;

    /// <summary>Compares the values.</summary>
    public static bool operator >=(Real left, Real right) => right <= left;

    /// <summary>The result of a function of your own, given its value and its derivative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real WithDerivative(double value, Real input, double derivative) =>
        new(value, input.Node == 0 ? input.Tag : Tape.Record(input.Tag, derivative, 0, 0));

    /// <summary>The result of a function of two inputs, given its value and both partial derivatives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real WithDerivatives(double value, Real first, double byFirst, Real second, double bySecond)
    {
        long tag = first.Tag | second.Tag;
        return new(value, (int)tag == 0 ? tag : Tape.Record(first.Tag, byFirst, second.Tag, bySecond));
    }

    /// <inheritdoc/>
    public override string ToString() => Value.ToString(CultureInfo.InvariantCulture);

    /// <summary>The result of a function of three inputs, given its value and each partial derivative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real WithDerivatives(double value, Real first, double byFirst, Real second, double bySecond, Real third, double byThird)
    {
        Real firstTwo = WithDerivatives(value, first, byFirst, second, bySecond);
        return third.Node == 0 ? new(value, firstTwo.Tag | third.Tag) : WithDerivatives(value, firstTwo, 1, third, byThird);
    }

    /// <summary>
    /// The result of a function of a vector, given its value and its gradient, which is read only if the input needs one.
    /// The gradient must stay unchanged until the evaluation ends, as one from <see cref="RealVector.Scratch"/> can.
    /// </summary>
    public static Real WithGradient(double value, RealVector input, RealVector gradient)
    {
        if (!input.NeedsGradient)
        {
            return new(value, input.ScalarTag);
        }

        return gradient.Length == input.Length || gradient.Length == 1
            ? new(value, Tape.Active.Reduce(input, gradient))
            : throw new ArgumentException("The gradient must be as long as the input.", nameof(gradient));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long RecordSum(Real left, Real right) =>
        Tags.IsTraced(left.Tag | right.Tag) ? Tracer.Record(Op.Add, left, right) : Tape.Active.Add(left.Tag, 1, right.Tag, 1);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Real RecordDifference(Real left, Real right)
    {
        if (Tags.IsTraced(left.Tag | right.Tag))
        {
            return new(left.Plain - right.Plain, Tracer.Record(Op.Subtract, left, right));
        }

        return left.Plain == 1 ? Rounding.Complement(left, right) : new(left.Plain - right.Plain, Tape.Active.Add(left.Tag, 1, right.Tag, -1));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long RecordProduct(Real left, Real right) =>
        Tags.IsTraced(left.Tag | right.Tag) ? Tracer.Record(Op.Multiply, left, right) : Tape.Active.Add(left.Tag, right.Plain, right.Tag, left.Plain);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long RecordQuotient(Real left, Real right) => Tags.IsTraced(left.Tag | right.Tag)
        ? Tracer.Record(Op.Divide, left, right)
        : Tape.Active.Add(left.Tag, 1 / right.Plain, right.Tag, -(left.Plain / right.Plain) / right.Plain);
}
