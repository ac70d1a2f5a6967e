using System.Runtime.CompilerServices;
using ParetoMcmc.Formulas;

namespace ParetoMcmc.Engine;

/// <summary>A function of one number, written once for its scalar and its vector form.</summary>
internal interface IUnary
{
    static abstract double Value(double x);

    static abstract double Slope(double x, double value);

    /// <summary>The function in a formula graph; null when it has no such form.</summary>
    static virtual Node? Traced(Node x) => null;

    /// <summary>Fills in the values, and the slopes unless those are empty, by SIMD; false when the function has no such form.</summary>
    static virtual bool TryLanes(ReadOnlySpan<double> x, Span<double> values, Span<double> slopes) => false;
}

/// <summary>A function of two numbers, written once for its scalar and its vector form.</summary>
internal interface IBinary
{
    static abstract double Value(double a, double b);

    static abstract double ByFirst(double a, double b, double value);

    static abstract double BySecond(double a, double b, double value);

    /// <summary>As for one number, on vectors of equal length.</summary>
    static virtual bool TryLanes(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> values, Span<double> byA, Span<double> byB) => false;

    /// <summary>The function in a formula graph; null when it has no such form.</summary>
    static virtual Node? Traced(Node a, Node b) => null;
}

/// <summary>Applies a function to a number, or to a whole vector as one step of the tape for each input.</summary>
internal static class Elementwise
{
    /// <summary>On fewer elements, the dispatch into SIMD code costs more than it saves.</summary>
    public const int FewestLanes = 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real Apply<T>(Real x)
        where T : struct, IUnary
    {
        if (x.IsTraced)
        {
            return Tracer.Apply<T>(x);
        }

        double value = T.Value(x.Value);
        return new(value, x.Node == 0 ? x.Tag : Tape.Record(x.Tag, T.Slope(x.Value, value), 0, 0));
    }

    public static RealVector Apply<T>(RealVector x)
        where T : struct, IUnary
    {
        if (x.IsTraced)
        {
            return Tracer.Map(x, Apply<T>);
        }

        RealVector result = Tape.Allocate(x.Length), derivatives = x.Node == 0 ? default : Tape.Allocate(x.Length);
        ReadOnlySpan<double> input = x.Raw;
        Span<double> values = result.Buffer, slopes = derivatives.Buffer;
        if (input.Length < FewestLanes || !T.TryLanes(input, values, slopes))
        {
            for (int i = 0; i < input.Length; i++)
            {
                values[i] = T.Value(input[i]);
            }

            for (int i = 0; i < slopes.Length; i++)
            {
                slopes[i] = T.Slope(input[i], values[i]);
            }
        }

        return VectorArithmetic.Record(result, x, derivatives);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real Apply<T>(Real a, Real b)
        where T : struct, IBinary
    {
        if (a.IsTraced || b.IsTraced)
        {
            return Tracer.Apply<T>(a, b);
        }

        double value = T.Value(a.Value, b.Value);
        double byFirst = a.Node == 0 ? 0 : T.ByFirst(a.Value, b.Value, value), bySecond = b.Node == 0 ? 0 : T.BySecond(a.Value, b.Value, value);
        return Real.WithDerivatives(value, a, byFirst, b, bySecond);
    }

    public static RealVector Apply<T>(RealVector a, RealVector b)
        where T : struct, IBinary
    {
        if (a.IsTraced || b.IsTraced)
        {
            return Tracer.Map(a, b, Apply<T>);
        }

        int length = VectorArithmetic.CommonLength(a.Length, b.Length);
        RealVector result = Tape.Allocate(length);
        RealVector byA = a.Node == 0 ? default : Tape.Allocate(length), byB = b.Node == 0 ? default : Tape.Allocate(length);
        ReadOnlySpan<double> firsts = a.Raw, seconds = b.Raw;
        Span<double> values = result.Buffer, byFirst = byA.Buffer, bySecond = byB.Buffer;
        bool done = length >= FewestLanes && firsts.Length == seconds.Length && T.TryLanes(firsts, seconds, values, byFirst, bySecond);
        for (int i = 0; i < length && !done; i++)
        {
            double first = firsts[firsts.Length == 1 ? 0 : i], second = seconds[seconds.Length == 1 ? 0 : i];
            values[i] = T.Value(first, second);
            if (!byFirst.IsEmpty)
            {
                byFirst[i] = T.ByFirst(first, second, values[i]);
            }

            if (!bySecond.IsEmpty)
            {
                bySecond[i] = T.BySecond(first, second, values[i]);
            }
        }

        return VectorArithmetic.Record(result, a, byA, b, byB);
    }
}
