using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ParetoMcmc.Engine;

/// <summary>
/// The inner loops of the diagnostics. They keep to 128-bit vectors because those are compiled ahead of time, and in
/// a short run compiling wider ones costs more than all the arithmetic.
/// </summary>
internal static class DrawSums
{
    public static double Mean(ReadOnlySpan<double> values)
    {
        double first = 0, second = 0, third = 0, fourth = 0;
        int i = 0;
        for (; i + 3 < values.Length; i += 4)
        {
            first += values[i];
            second += values[i + 1];
            third += values[i + 2];
            fourth += values[i + 3];
        }

        for (; i < values.Length; i++)
        {
            first += values[i];
        }

        return (first + second + third + fourth) / values.Length;
    }

    /// <summary>The sum of each value times the one <paramref name="lag"/> places on.</summary>
    public static double LaggedProducts(ReadOnlySpan<double> values, int lag)
    {
        ReadOnlySpan<double> later = values[lag..];
        ref double left = ref MemoryMarshal.GetReference(values), right = ref MemoryMarshal.GetReference(later);
        Vector128<double> first = default, second = default, third = default, fourth = default;
        int i = 0;
        for (; i + 8 <= later.Length; i += 8)
        {
            nuint at = (nuint)i;
            first += Vector128.LoadUnsafe(ref left, at) * Vector128.LoadUnsafe(ref right, at);
            second += Vector128.LoadUnsafe(ref left, at + 2) * Vector128.LoadUnsafe(ref right, at + 2);
            third += Vector128.LoadUnsafe(ref left, at + 4) * Vector128.LoadUnsafe(ref right, at + 4);
            fourth += Vector128.LoadUnsafe(ref left, at + 6) * Vector128.LoadUnsafe(ref right, at + 6);
        }

        double sum = Vector128.Sum(first + second + third + fourth);
        for (; i < later.Length; i++)
        {
            sum += values[i] * later[i];
        }

        return sum;
    }

    /// <summary>The variance, with the divisor n - 1.</summary>
    public static double Variance(ReadOnlySpan<double> values)
    {
        double mean = Mean(values), squares = 0;
        foreach (double value in values)
        {
            squares += (value - mean) * (value - mean);
        }

        return squares / (values.Length - 1);
    }
}
