using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ParetoMcmc.Engine;

/// <summary>
/// Arithmetic on spans that are often only a few elements long, where the dispatch inside
/// <c>TensorPrimitives</c> costs more than the arithmetic.
/// </summary>
internal static class Spans
{
    private static int Width => Vector<double>.Count;

    /// <summary>target += factor * source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        source = source[..target.Length];
        int i = 0;
        for (; i <= target.Length - Width; i += Width)
        {
            Store(Load(target, i) + (factor * Load(source, i)), target, i);
        }

        for (; i < target.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }

    /// <summary>target += left * right, element by element.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProduct(Span<double> target, ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        left = left[..target.Length];
        right = right[..target.Length];
        int i = 0;
        for (; i <= target.Length - Width; i += Width)
        {
            Store(Load(target, i) + (Load(left, i) * Load(right, i)), target, i);
        }

        for (; i < target.Length; i++)
        {
            target[i] += left[i] * right[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        right = right[..left.Length];
        if (left.Length >= 16 * Width)
        {
            return LongDot(left, right);
        }

        var sums = Vector<double>.Zero;
        int i = 0;
        for (; i <= left.Length - Width; i += Width)
        {
            sums += Load(left, i) * Load(right, i);
        }

        double sum = Vector.Sum(sums);
        for (; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(ReadOnlySpan<double> values)
    {
        var sums = Vector<double>.Zero;
        int i = 0;
        for (; i <= values.Length - Width; i += Width)
        {
            sums += Load(values, i);
        }

        double sum = Vector.Sum(sums);
        for (; i < values.Length; i++)
        {
            sum += values[i];
        }

        return sum;
    }

    /// <summary>Four running sums, so that each addition need not wait for the last.</summary>
    private static double LongDot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        Vector<double> a = default, b = default, c = default, d = default;
        int i = 0;
        for (; i <= left.Length - (4 * Width); i += 4 * Width)
        {
            a += Load(left, i) * Load(right, i);
            b += Load(left, i + Width) * Load(right, i + Width);
            c += Load(left, i + (2 * Width)) * Load(right, i + (2 * Width));
            d += Load(left, i + (3 * Width)) * Load(right, i + (3 * Width));
        }

        return Vector.Sum(a + b + c + d) + Dot(left[i..], right[i..]);
    }

    /// <summary>Whether any value is below one limit or above another. NaN is neither.</summary>
    public static bool AnyOutside(ReadOnlySpan<double> values, double lowest, double highest)
    {
        Vector<long> outside = default;
        int i = 0;
        for (; i <= values.Length - Width; i += Width)
        {
            outside |= Vector.LessThan(Load(values, i), new(lowest)) | Vector.GreaterThan(Load(values, i), new(highest));
        }

        bool any = outside != default;
        for (; i < values.Length; i++)
        {
            any |= values[i] < lowest || values[i] > highest;
        }

        return any;
    }

    /// <summary>Unchecked: the caller's loop keeps a whole vector inside the span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Load(ReadOnlySpan<double> span, int at) => Vector.LoadUnsafe(ref MemoryMarshal.GetReference(span), (nuint)at);

    /// <summary>Unchecked, as <see cref="Load"/> is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector<double> value, Span<double> span, int at) => value.StoreUnsafe(ref MemoryMarshal.GetReference(span), (nuint)at);
}
