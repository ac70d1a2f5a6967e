using System.Numerics;
using System.Runtime.CompilerServices;

namespace ParetoMcmc.Engine;

/// <summary>The operators of <see cref="RealVector"/>, each one pass over the data and one or two steps on the tape.</summary>
internal static class VectorArithmetic
{
    public static readonly RealVector One = new[] { 1.0 };
    public static readonly RealVector MinusOne = new[] { -1.0 };

    private interface IOperation
    {
        static abstract double Apply(double left, double right);

        static abstract Vector<double> Apply(Vector<double> left, Vector<double> right);
    }

    public static RealVector Add(RealVector left, RealVector right) => left.IsTraced || right.IsTraced
        ? Tracer.Map(left, right, static (a, b) => a + b)
        : Record(Apply<Sum>(left, right), left, One, right, One);

    public static RealVector Subtract(RealVector left, RealVector right)
    {
        if (left.IsTraced || right.IsTraced)
        {
            return Tracer.Map(left, right, static (a, b) => a - b);
        }

        RealVector result = Record(Apply<Difference>(left, right), left, One, right, MinusOne);
        if (right.Node != 0 && Tape.Active.NotesSoFar is { } notes)
        {
            for (int i = 0; i < result.Length; i++)
            {
                result.Buffer[i] = notes.Difference(left.Repeated(i).Value, right.Repeated(i));
            }
        }

        return result;
    }

    public static RealVector Multiply(RealVector left, RealVector right) => left.IsTraced || right.IsTraced
        ? Tracer.Map(left, right, static (a, b) => a * b)
        : Record(Apply<Product>(left, right), left, right, right, left);

    public static RealVector Divide(RealVector left, RealVector right)
    {
        if (left.IsTraced || right.IsTraced)
        {
            return Tracer.Map(left, right, static (a, b) => a / b);
        }

        RealVector quotient = Apply<Quotient>(left, right);
        RealVector byLeft = left.Node == 0 ? default : Apply<Quotient>(One, right);
        RealVector byRight = right.Node == 0 ? default : Apply<Product>(MinusOne, Apply<Quotient>(quotient, right));
        return Record(quotient, left, byLeft, right, byRight);
    }

    /// <summary>The length of a result under the rule that a vector of one is repeated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CommonLength(int left, int right)
    {
        if (left == right || right == 1)
        {
            return left;
        }

        return left == 1 ? right : Mismatch(left, right);
    }

    /// <summary>Puts on the tape a result whose elements each depend on the matching element of one input.</summary>
    public static RealVector Record(RealVector result, RealVector input, RealVector derivatives) =>
        Record(result, input, derivatives, default, default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RealVector Record(RealVector result, RealVector left, RealVector byLeft, RealVector right, RealVector byRight)
    {
        result = result.After(left).After(right);
        if (result.Node == 0 || result.Length == 0)
        {
            return result;
        }

        Tape tape = Tape.Active;
        tape.Link(result.Node, result.Length, left, byLeft);
        tape.Link(result.Node, result.Length, right, byRight);
        return result;
    }

    private static int Mismatch(int left, int right) => throw new ArgumentException($"Vectors of {left} and {right} elements cannot be combined.");

    private static RealVector Apply<T>(RealVector leftVector, RealVector rightVector)
        where T : struct, IOperation
    {
        ReadOnlySpan<double> left = leftVector.Raw, right = rightVector.Raw;
        RealVector result = Tape.Allocate(CommonLength(left.Length, right.Length));
        Span<double> output = result.Buffer;
        bool repeatLeft = left.Length == 1, repeatRight = right.Length == 1;
        int i = 0;
        for (; i <= output.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Spans.Store(T.Apply(repeatLeft ? new(left[0]) : Spans.Load(left, i), repeatRight ? new(right[0]) : Spans.Load(right, i)), output, i);
        }

        for (; i < output.Length; i++)
        {
            output[i] = T.Apply(left[repeatLeft ? 0 : i], right[repeatRight ? 0 : i]);
        }

        return result;
    }

    private readonly struct Sum : IOperation
    {
        public static double Apply(double left, double right) => left + right;

        public static Vector<double> Apply(Vector<double> left, Vector<double> right) => left + right;
    }

    private readonly struct Difference : IOperation
    {
        public static double Apply(double left, double right) => left - right;

        public static Vector<double> Apply(Vector<double> left, Vector<double> right) => left - right;
    }

    private readonly struct Product : IOperation
    {
        public static double Apply(double left, double right) => left * right;

        public static Vector<double> Apply(Vector<double> left, Vector<double> right) => left * right;
    }

    private readonly struct Quotient : IOperation
    {
        public static double Apply(double left, double right) => left / right;

        public static Vector<double> Apply(Vector<double> left, Vector<double> right) => left / right;
    }
}
