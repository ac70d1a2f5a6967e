using System.Runtime.CompilerServices;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Σ log(1 + factor x) as the log of one product. Each lane multiplies as many terms as cannot leave the range
/// of a double, then sets its binary exponent aside, so a row costs two instructions and the whole sum one log.
/// </summary>
internal static class LogProduct
{
    /// <summary>Arrays are padded with zeros to a multiple of this: four of the widest vectors.</summary>
    public const int Block = 32;

    /// <summary>How far a product's binary exponent may move before it is set aside.</summary>
    public const int Headroom = 960;

    /// <summary>The sum, and if asked its derivative by the log of the factor. No term may pass 2^±bits.</summary>
    public static (double Sum, double Slope) Of(VectorWidth width, double[] values, double factor, int bits, bool withSlope) => width switch
    {
        VectorWidth.Bits512 => (Sum<Lanes512>(values, factor, bits), withSlope ? Slope<Lanes512>(values, factor) : 0),
        VectorWidth.Bits256 => (Sum<Lanes256>(values, factor, bits), withSlope ? Slope<Lanes256>(values, factor) : 0),
        _ => (Sum<Lanes128>(values, factor, bits), withSlope ? Slope<Lanes128>(values, factor) : 0),
    };

    // Optimised at the first call: unoptimised vector code is so slow that it would take most of a short run.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Sum<T>(ReadOnlySpan<double> values, double factor, int bits)
        where T : struct, ILanes<T>
    {
        T times = factor, one = 1, exponents = 0, first = one, second = one, third = one, fourth = one;
        int step = 4 * T.Count, run = step * (Headroom / bits);
        for (int i = 0; i < values.Length;)
        {
            for (int end = Math.Min(values.Length, i + run); i < end; i += step)
            {
                first *= T.MultiplyAdd(T.Load(values, i), times, one);
                second *= T.MultiplyAdd(T.Load(values, i + T.Count), times, one);
                third *= T.MultiplyAdd(T.Load(values, i + (2 * T.Count)), times, one);
                fourth *= T.MultiplyAdd(T.Load(values, i + (3 * T.Count)), times, one);
            }

            exponents += first.Exponent + second.Exponent + (third.Exponent + fourth.Exponent);
            (first, second, third, fourth) = (first.Mantissa, second.Mantissa, third.Mantissa, fourth.Mantissa);
        }

        return (exponents.Sum * Special.LogTwo) + Math.Log((first * second * (third * fourth)).Product);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Slope<T>(ReadOnlySpan<double> values, double factor)
        where T : struct, ILanes<T>
    {
        T times = factor, one = 1, sums = 0;
        for (int i = 0; i < values.Length; i += T.Count)
        {
            T value = T.Load(values, i);
            sums += value * times / T.MultiplyAdd(value, times, one);
        }

        return sums.Sum;
    }
}
