using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ParetoMcmc.Lifetimes;

internal readonly struct Lanes256(Vector256<double> vector) : ILanes<Lanes256>
{
    private readonly Vector256<double> vector = vector;

    public static int Count => Vector256<double>.Count;

    public double Sum => Vector256.Sum(vector);

    public double Product => new Lanes128(vector.GetLower() * vector.GetUpper()).Product;

    public Lanes256 Exponent =>
        new(((vector.AsUInt64() >>> 52).AsDouble() | Vector256.Create(DoubleBits.Shifter)) - Vector256.Create(DoubleBits.Shifter + 1023));

    public Lanes256 Mantissa => new((vector & Vector256.Create(DoubleBits.Fraction).AsDouble()) | Vector256<double>.One);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Lanes256(double value) => new(Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator +(Lanes256 left, Lanes256 right) => new(left.vector + right.vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator *(Lanes256 left, Lanes256 right) => new(left.vector * right.vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator /(Lanes256 left, Lanes256 right) => new(left.vector / right.vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Load(ReadOnlySpan<double> values, int at) => new(Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(values), (nuint)at));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 MultiplyAdd(Lanes256 left, Lanes256 right, Lanes256 addend) =>
        new(Vector256.MultiplyAddEstimate(left.vector, right.vector, addend.vector));
}
