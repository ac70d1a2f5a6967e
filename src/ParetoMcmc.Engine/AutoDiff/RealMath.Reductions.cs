using System.Numerics.Tensors;

namespace ParetoMcmc.Engine;

public static partial class RealMath
{
    /// <summary>The sum of the elements.</summary>
    public static Real Sum(RealVector x)
    {
        if (x.IsTraced)
        {
            return Tracer.Sum(x);
        }

        return x.Length == 0 ? 0 : Real.WithGradient(Spans.Sum(x.Values), x, VectorArithmetic.One);
    }

    /// <summary>The product of the elements.</summary>
    public static Real Product(RealVector x)
    {
        Real product = 1;
        foreach (Real element in x)
        {
            product *= element;
        }

        return product;
    }

    /// <summary>The mean of the elements.</summary>
    public static Real Mean(RealVector x) => Sum(x) / x.Length;

    /// <summary>The sample variance of the elements, with n - 1 as its divisor.</summary>
    public static Real Variance(RealVector x)
    {
        RealVector deviations = x - Mean(x);
        return Dot(deviations, deviations) / (x.Length - 1);
    }

    /// <summary>The sample standard deviation of the elements.</summary>
    public static Real Sd(RealVector x) => Sqrt(Variance(x));

    /// <summary>The smallest element; +infinity of none.</summary>
    public static Real Min(RealVector x) => x.Length == 0 ? double.PositiveInfinity : x[TensorPrimitives.IndexOfMin(x.Values)];

    /// <summary>The largest element; -infinity of none.</summary>
    public static Real Max(RealVector x) => x.Length == 0 ? double.NegativeInfinity : x[TensorPrimitives.IndexOfMax(x.Values)];

    /// <summary>The sum of the products of matching elements.</summary>
    public static Real Dot(RealVector left, RealVector right)
    {
        if (left.Length != right.Length || left.Length == 0 || left.IsTraced || right.IsTraced)
        {
            return Sum(left * right);
        }

        double value = Spans.Dot(left.Values, right.Values);
        return Real.WithGradient(value, left, right) + Real.WithGradient(0, right, left);
    }

    /// <summary>The log of the sum of the elements' exponentials, without overflow.</summary>
    public static Real LogSumExp(RealVector x)
    {
        if (x.IsTraced && x.Length > 0)
        {
            return x.ToArray().Aggregate(LogSumExp);
        }

        ReadOnlySpan<double> values = x.Values;
        double largest = double.NegativeInfinity;
        foreach (double value in values)
        {
            largest = Math.Max(largest, value);
        }

        if (!double.IsFinite(largest))
        {
            return largest;
        }

        RealVector gradient = Tape.Allocate(x.Length);
        Span<double> shares = gradient.Buffer;
        if (values.Length < 2 * Elementwise.FewestLanes)
        {
            for (int i = 0; i < values.Length; i++)
            {
                shares[i] = values[i] == largest ? 1 : Math.Exp(values[i] - largest);
            }
        }
        else
        {
            TensorPrimitives.Subtract(values, largest, shares);
            TensorPrimitives.Exp(shares, shares);
        }

        double sum = Spans.Sum(shares);
        return Real.WithDerivative(largest + Math.Log(sum), Real.WithGradient(0, x, gradient), 1 / sum);
    }

    /// <summary>The shares exp(x) / Σ exp(x), without overflow.</summary>
    public static RealVector Softmax(RealVector x) => Exp(LogSoftmax(x));

    /// <summary>The logs of the softmax, without underflow.</summary>
    public static RealVector LogSoftmax(RealVector x) => x - LogSumExp(x);

    /// <summary>The running totals: the first element, the sum of the first two, and so on.</summary>
    public static RealVector CumulativeSum(RealVector x)
    {
        RealVector result = Tape.Allocate(x.Length);
        ReadOnlySpan<double> values = x.Raw;
        Span<double> totals = result.Buffer;
        double total = 0;
        for (int i = 0; i < values.Length; i++)
        {
            totals[i] = total += values[i];
        }

        return Operation.Record(PullCumulativeSum, result, x);
    }

    private static void PullCumulativeSum(in Operation sum, Span<double> adjoints)
    {
        Span<double> target = sum.Result.AdjointsIn(adjoints), source = sum.First.AdjointsIn(adjoints);
        double later = 0;
        for (int i = target.Length - 1; i >= 0; i--)
        {
            source[i] += later += target[i];
        }
    }
}
