using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ParetoMcmc.Lifetimes;

internal readonly struct Lanes128(Vector128<double> vector) : ILanes<Lanes128>
{
    private readonly Vector128<double> vector = vector;

    public static int Count => Vector128<double>.Count;

    public double Sum => Vector128.Sum(vector);

    public double Product => vector[0] * vector[1];

    public Lanes128 Exponent =>
        new(((vector.AsUInt64() >>> 52).AsDouble() | Vector128.Create(DoubleBits.Shifter)) - Vector128.Create(DoubleBits.Shifter + 1023));

    public Lanes128 Mantissa => new((vector & Vector128.Create(DoubleBits.Fraction).AsDouble()) | Vector128<double>.One);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Lanes128(double value) => new(Vector128.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator +(Lanes128 left, Lanes128 right) => new(left.vector + right.vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator *(Lanes128 left, Lanes128 right) => new(left.vector * right.vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator /(Lanes128 left, Lanes128 right) => new(left.vector / right.vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Load(ReadOnlySpan<double> values, int at) => new(Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(values), (nuint)at));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 MultiplyAdd(Lanes128 left, Lanes128 right, Lanes128 addend) =>
        new(Vector128.MultiplyAddEstimate(left.vector, right.vector, addend.vector));
}
