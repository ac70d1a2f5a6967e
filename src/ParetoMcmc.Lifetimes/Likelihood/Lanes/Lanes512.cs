using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ParetoMcmc.Lifetimes;

internal readonly struct Lanes512(Vector512<double> vector) : ILanes<Lanes512>
{
    private readonly Vector512<double> vector = vector;

    public static int Count => Vector512<double>.Count;

    public double Sum => Vector512.Sum(vector);

    public double Product => new Lanes256(vector.GetLower() * vector.GetUpper()).Product;

    public Lanes512 Exponent =>
        new(((vector.AsUInt64() >>> 52).AsDouble() | Vector512.Create(DoubleBits.Shifter)) - Vector512.Create(DoubleBits.Shifter + 1023));

    public Lanes512 Mantissa => new((vector & Vector512.Create(DoubleBits.Fraction).AsDouble()) | Vector512<double>.One);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Lanes512(double value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator +(Lanes512 left, Lanes512 right) => new(left.vector + right.vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator *(Lanes512 left, Lanes512 right) => new(left.vector * right.vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator /(Lanes512 left, Lanes512 right) => new(left.vector / right.vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Load(ReadOnlySpan<double> values, int at) => new(Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(values), (nuint)at));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 MultiplyAdd(Lanes512 left, Lanes512 right, Lanes512 addend) =>
        new(Vector512.MultiplyAddEstimate(left.vector, right.vector, addend.vector));
}
