using System.Runtime.Intrinsics;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// A hardware vector of doubles, so that a loop is written once for every width. The runtime's own interface
/// for this is not public, and <c>Vector&lt;double&gt;</c> stops at 256 bits.
/// </summary>
internal interface ILanes<TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    static abstract int Count { get; }

    double Sum { get; }

    double Product { get; }

    /// <summary>The binary exponent of each lane, which must be positive and normal.</summary>
    TSelf Exponent { get; }

    /// <summary>Each lane without its exponent, from 1 to 2.</summary>
    TSelf Mantissa { get; }

    static abstract implicit operator TSelf(double value);

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator *(TSelf left, TSelf right);

    static abstract TSelf operator /(TSelf left, TSelf right);

    /// <summary>Unchecked: callers pad their arrays to whole vectors.</summary>
    static abstract TSelf Load(ReadOnlySpan<double> values, int at);

    static abstract TSelf MultiplyAdd(TSelf left, TSelf right, TSelf addend);
}

internal enum VectorWidth
{
    /// <summary>The widest that this processor accelerates.</summary>
    Best,
    Bits128,
    Bits256,
    Bits512,
}

internal static class VectorWidths
{
    public static VectorWidth Resolve(this VectorWidth width) =>
        width != VectorWidth.Best ? width
        : Vector512.IsHardwareAccelerated ? VectorWidth.Bits512
        : Vector256.IsHardwareAccelerated ? VectorWidth.Bits256
        : VectorWidth.Bits128;

    public static int Lanes(this VectorWidth width) => width.Resolve() switch
    {
        VectorWidth.Bits512 => 8,
        VectorWidth.Bits256 => 4,
        _ => 2,
    };
}

internal static class DoubleBits
{
    /// <summary>2^52, whose low bits read as a whole number added to it.</summary>
    public const double Shifter = 4503599627370496;

    public const ulong Fraction = (1UL << 52) - 1;
}
