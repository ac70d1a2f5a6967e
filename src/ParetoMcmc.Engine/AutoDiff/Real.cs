using System.Globalization;
using System.Runtime.CompilerServices;

namespace ParetoMcmc.Engine;

/// <summary>
/// A number in a log density. It acts as a <see cref="double"/>, and when a kernel needs the gradient it also
/// records how it was computed. One that depends on a parameter is valid only during the evaluation that made it.
/// </summary>
public readonly struct Real
{
    internal Real(double value, int node)
    {
        Value = value;
        Node = node;
    }

    /// <summary>The plain number. The gradient does not flow through it.</summary>
    public double Value { get; }

    /// <summary>Whether a gradient is being recorded through this number. When none is, a function of your own may skip its derivatives.</summary>
    public bool NeedsGradient => Node != 0;

    /// <summary>The place on the tape; 0 for a constant, and for everything when no gradient is wanted.</summary>
    internal int Node { get; }

    /// <summary>A constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Real(double value) => new(value, 0);

    /// <summary>The sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real operator +(Real left, Real right) => WithDerivatives(left.Value + right.Value, left, 1, right, 1);

    /// <summary>The difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real operator -(Real left, Real right) => WithDerivatives(left.Value - right.Value, left, 1, right, -1);

    /// <summary>The negation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real operator -(Real value) => WithDerivative(-value.Value, value, -1);

    /// <summary>The product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real operator *(Real left, Real right) => WithDerivatives(left.Value * right.Value, left, right.Value, right, left.Value);

    /// <summary>The quotient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real operator /(Real left, Real right)
    {
        double quotient = left.Value / right.Value;
        return new(quotient, (left.Node | right.Node) == 0 ? 0 : Tape.Record(left.Node, 1 / right.Value, right.Node, -quotient / right.Value));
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

    /// <summary>Compares the values.</summary>
    public static bool operator <(Real left, Real right) => left.Value < right.Value;

    /// <summary>Compares the values.</summary>
    public static bool operator >(Real left, Real right) => left.Value > right.Value;

    /// <summary>Compares the values.</summary>
    public static bool operator <=(Real left, Real right) => left.Value <= right.Value;

    /// <summary>Compares the values.</summary>
    public static bool operator >=(Real left, Real right) => left.Value >= right.Value;

    /// <summary>The result of a function of your own, given its value and its derivative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real WithDerivative(double value, Real input, double derivative) =>
        new(value, input.Node == 0 ? 0 : Tape.Record(input.Node, derivative, 0, 0));

    /// <summary>The result of a function of two inputs, given its value and both partial derivatives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real WithDerivatives(double value, Real first, double byFirst, Real second, double bySecond) =>
        new(value, (first.Node | second.Node) == 0 ? 0 : Tape.Record(first.Node, byFirst, second.Node, bySecond));

    /// <inheritdoc/>
    public override string ToString() => Value.ToString(CultureInfo.InvariantCulture);

    /// <summary>The result of a function of three inputs, given its value and each partial derivative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real WithDerivatives(double value, Real first, double byFirst, Real second, double bySecond, Real third, double byThird) =>
        third.Node == 0
            ? WithDerivatives(value, first, byFirst, second, bySecond)
            : WithDerivatives(value, WithDerivatives(value, first, byFirst, second, bySecond), 1, third, byThird);

    /// <summary>
    /// The result of a function of a vector, given its value and its gradient, which is read only if the input needs one.
    /// The gradient must stay unchanged until the evaluation ends, as one from <see cref="RealVector.Scratch"/> can.
    /// </summary>
    public static Real WithGradient(double value, RealVector input, RealVector gradient)
    {
        if (!input.NeedsGradient)
        {
            return value;
        }

        return gradient.Length == input.Length || gradient.Length == 1
            ? new(value, Tape.Active.Reduce(input, gradient))
            : throw new ArgumentException("The gradient must be as long as the input.", nameof(gradient));
    }
}
