using System.Numerics;
using System.Numerics.Tensors;

namespace ParetoMcmc.Engine;

public static partial class RealMath
{
    /// <summary>The sum of the elements.</summary>
    public static Real Sum(RealVector x) => x.Length == 0 ? 0 : Real.WithGradient(Spans.Sum(x.Values), x, VectorArithmetic.One);

    /// <summary>The sum of the products of matching elements.</summary>
    public static Real Dot(RealVector left, RealVector right)
    {
        if (left.Length != right.Length || left.Length == 0)
        {
            return Sum(left * right);
        }

        double value = Spans.Dot(left.Values, right.Values);
        return Real.WithGradient(value, left, right) + Real.WithGradient(0, right, left);
    }

    /// <summary>The log of the sum of the elements' exponentials, without overflow.</summary>
    public static Real LogSumExp(RealVector x)
    {
        double largest = x.Length == 0 ? double.NegativeInfinity : TensorPrimitives.Max(x.Values);
        return double.IsFinite(largest) ? largest + Log(Sum(Exp(x - largest))) : largest;
    }

    /// <summary>The exponential of each element.</summary>
    public static RealVector Exp(RealVector x)
    {
        RealVector result = Tape.Allocate(x.Length);
        TensorPrimitives.Exp(x.Values, result.Buffer);
        return VectorArithmetic.Record(result, x, result);
    }

    /// <summary>The natural logarithm of each element.</summary>
    public static RealVector Log(RealVector x)
    {
        RealVector result = Tape.Allocate(x.Length);
        TensorPrimitives.Log(x.Values, result.Buffer);
        return x.Node == 0 ? result : VectorArithmetic.Record(result, x, VectorArithmetic.One / x.Recorded(false));
    }

    /// <summary>log(1 + x) of each element, accurate near 0.</summary>
    public static RealVector Log1p(RealVector x)
    {
        RealVector result = Tape.Allocate(x.Length), derivatives = Tape.Allocate(x.Length);
        ReadOnlySpan<double> input = x.Values;
        Span<double> logs = result.Buffer, reciprocals = derivatives.Buffer;
        TensorPrimitives.Add(input, 1, logs);
        TensorPrimitives.Log(logs, logs);
        Vector<double> one = Vector<double>.One;
        int i = 0;
        for (; i <= input.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            // As in the scalar form, put back what rounding took from 1 + x.
            Vector<double> value = Spans.Load(input, i), sum = one + value, reciprocal = one / sum;
            Vector<double> rounding = Vector.ConditionalSelect(Vector.LessThan(Vector.Abs(value), one), (sum - one - value) * reciprocal, Vector<double>.Zero);
            Spans.Store(Spans.Load(logs, i) - rounding, logs, i);
            Spans.Store(reciprocal, reciprocals, i);
        }

        for (; i < input.Length; i++)
        {
            logs[i] = Special.Log1p(input[i]);
            reciprocals[i] = 1 / (1 + input[i]);
        }

        return VectorArithmetic.Record(result, x, derivatives);
    }

    /// <summary>The square of each element.</summary>
    public static RealVector Square(RealVector x) => x * x;

    /// <summary>The square root of each element.</summary>
    public static RealVector Sqrt(RealVector x)
    {
        RealVector result = Tape.Allocate(x.Length);
        TensorPrimitives.Sqrt(x.Values, result.Buffer);
        return x.Node == 0 ? result : VectorArithmetic.Record(result, x, 0.5 / result);
    }

    /// <summary>1 / (1 + exp(-x)) of each element.</summary>
    public static RealVector Logistic(RealVector x) => Map(x, Logistic);

    /// <summary>log(1 + exp(x)) of each element, without overflow.</summary>
    public static RealVector Log1pExp(RealVector x) => Map(x, Log1pExp);

    /// <summary>The log of the gamma function of each element.</summary>
    public static RealVector LogGamma(RealVector x) => Map(x, LogGamma);

    private static RealVector Map(RealVector x, Func<Real, Real> function)
    {
        RealVector result = Tape.Allocate(x.Length).Recorded(x.Node != 0);
        for (int i = 0; i < x.Length; i++)
        {
            Real element = function(x[i]);
            result.Buffer[i] = element.Value;
            if (result.Node != 0)
            {
                Tape.Active.Link(result.Node + i, element.Node, 1);
            }
        }

        return result;
    }
}
