using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace ParetoMcmc.Engine;

/// <summary>
/// The top byte of a <see cref="Real"/>'s or <see cref="RealVector"/>'s second word, which says where the value came from.
/// Arithmetic combines tags by OR. Every stamp sets three of its six bits, so a stamp of another evaluation always shows.
/// </summary>
internal static class Tags
{
    /// <summary>A vector's elements are nodes of the tape.</summary>
    public const long Recorded = long.MinValue;

    /// <summary>The value depends on a parameter.</summary>
    public const long Varies = 1L << 62;

    /// <summary>The evaluation to which the value belongs; 0 for one that lasts.</summary>
    public const long Stamp = 63L << 56;

    /// <summary>Recorded without Varies, which the tape never gives, marks what belongs to the <see cref="Tracer"/>.</summary>
    public const long Traced = Recorded;

    public const long All = Recorded | Varies | Stamp;

    /// <summary>The bits of a <see cref="Real"/>'s tag that hold its node.</summary>
    public const long Node = uint.MaxValue;

    public const int StampCount = 20;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsTraced(long tag) => tag < (Recorded | Varies);

    public static long StampOf(int turn) => (long)Stamps[turn] << 56;

    private static ReadOnlySpan<byte> Stamps => [7, 11, 13, 14, 19, 21, 22, 25, 26, 28, 35, 37, 38, 41, 42, 44, 49, 50, 52, 56];

    [DoesNotReturn]
    public static void ThrowStale() => throw new InvalidOperationException(
        "A Real or a vector was kept from an earlier evaluation. What depends on a parameter must be computed anew each time; "
        + "compute what depends on the data alone before you define the density.");
}
