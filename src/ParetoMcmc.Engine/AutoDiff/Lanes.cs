using System.Numerics;
using System.Numerics.Tensors;

namespace ParetoMcmc.Engine;

/// <summary>The SIMD forms of the functions in which likelihoods spend their time. Empty slopes are not wanted.</summary>
internal static class Lanes
{
    private static int Width => Vector<double>.Count;

    public static bool Log(ReadOnlySpan<double> x, Span<double> values, Span<double> slopes)
    {
        TensorPrimitives.Log(x, values);
        TensorPrimitives.Divide(1, x[..slopes.Length], slopes);
        return true;
    }

    public static bool Sqrt(ReadOnlySpan<double> x, Span<double> values, Span<double> slopes)
    {
        TensorPrimitives.Sqrt(x, values);
        TensorPrimitives.Divide(0.5, values[..slopes.Length], slopes);
        return true;
    }

    public static bool Log1p(ReadOnlySpan<double> x, Span<double> values, Span<double> slopes)
    {
        TensorPrimitives.Add(x, 1, values);
        TensorPrimitives.Log(values, values);
        Span<double> reciprocals = slopes.IsEmpty ? Tape.Allocate(x.Length).Buffer : slopes;
        Vector<double> one = Vector<double>.One;
        int i = 0;
        for (; i <= x.Length - Width; i += Width)
        {
            // As in the scalar form, put back what rounding took from 1 + x.
            Vector<double> value = Spans.Load(x, i), sum = one + value, reciprocal = one / sum;
            Vector<double> rounding = Vector.ConditionalSelect(Vector.LessThan(Vector.Abs(value), one), (sum - one - value) * reciprocal, default);
            Spans.Store(Spans.Load(values, i) - rounding, values, i);
            Spans.Store(reciprocal, reciprocals, i);
        }

        for (; i < x.Length; i++)
        {
            values[i] = Special.Log1p(x[i]);
            reciprocals[i] = 1 / (1 + x[i]);
        }

        return true;
    }

    /// <summary>max(x, 0) + log(1 + e), where e = exp(-|x|) also gives the slope.</summary>
    public static bool Log1pExp(ReadOnlySpan<double> x, Span<double> values, Span<double> slopes)
    {
        Span<double> odds = SmallerOdds(x), larger = slopes.IsEmpty ? Tape.Allocate(x.Length).Buffer : slopes;
        Log1p(odds, values, larger);
        int i = 0;
        for (; i <= x.Length - Width; i += Width)
        {
            Vector<double> value = Spans.Load(x, i), share = Spans.Load(larger, i);
            Vector<long> positive = Vector.GreaterThan(value, default);
            Spans.Store(Spans.Load(values, i) + Vector.ConditionalSelect(positive, value, default), values, i);
            Spans.Store(Vector.ConditionalSelect(positive, share, share * Spans.Load(odds, i)), larger, i);
        }

        for (; i < x.Length; i++)
        {
            values[i] += Math.Max(x[i], 0);
            larger[i] *= x[i] > 0 ? 1 : odds[i];
        }

        return true;
    }

    public static bool Logistic(ReadOnlySpan<double> x, Span<double> values, Span<double> slopes)
    {
        Span<double> odds = SmallerOdds(x), products = slopes.IsEmpty ? odds : slopes;
        int i = 0;
        for (; i <= x.Length - Width; i += Width)
        {
            Vector<double> ratio = Spans.Load(odds, i), larger = Vector<double>.One / (Vector<double>.One + ratio), smaller = ratio * larger;
            Spans.Store(Vector.ConditionalSelect(Vector.GreaterThan(Spans.Load(x, i), default), larger, smaller), values, i);
            Spans.Store(larger * smaller, products, i);
        }

        for (; i < x.Length; i++)
        {
            double larger = 1 / (1 + odds[i]), smaller = odds[i] * larger;
            (values[i], products[i]) = (x[i] > 0 ? larger : smaller, larger * smaller);
        }

        return true;
    }

    /// <summary>max(a, b) + log(1 + e), where e = exp(-|a - b|). It leaves infinite values to the scalar form.</summary>
    public static bool LogSumExp(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> values, Span<double> byA, Span<double> byB)
    {
        Span<double> gaps = Tape.Allocate(a.Length).Buffer, larger = Tape.Allocate(a.Length).Buffer;
        TensorPrimitives.Subtract(a, b, gaps);
        if (!double.IsFinite(Spans.Sum(gaps)))
        {
            return false;
        }

        Span<double> odds = SmallerOdds(gaps);
        Log1p(odds, values, larger);
        TensorPrimitives.Multiply(odds, larger, odds);
        Select(gaps, larger, odds, byA);
        Select(gaps, odds, larger, byB);
        TensorPrimitives.MaxNumber(a, b, gaps);
        TensorPrimitives.Add(values, gaps, values);
        return true;
    }

    private static void Select(ReadOnlySpan<double> signs, ReadOnlySpan<double> ifPositive, ReadOnlySpan<double> otherwise, Span<double> result)
    {
        int i = 0;
        for (; i <= result.Length - Width; i += Width)
        {
            Vector<long> positive = Vector.GreaterThan(Spans.Load(signs, i), default);
            Spans.Store(Vector.ConditionalSelect(positive, Spans.Load(ifPositive, i), Spans.Load(otherwise, i)), result, i);
        }

        for (; i < result.Length; i++)
        {
            result[i] = signs[i] > 0 ? ifPositive[i] : otherwise[i];
        }
    }

    private static Span<double> SmallerOdds(ReadOnlySpan<double> x)
    {
        Span<double> odds = Tape.Allocate(x.Length).Buffer;
        TensorPrimitives.CopySign(x, -1, odds);
        TensorPrimitives.Exp(odds, odds);
        return odds;
    }
}
