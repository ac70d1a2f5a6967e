using System.Runtime.CompilerServices;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>A standard distribution of the deviate, power × log(x / scale), whose hazard may be raised by a multiple.</summary>
internal interface ILogTimeTerm
{
    /// <summary>The log of any constant factor of the density.</summary>
    static abstract double LogConstant { get; }

    /// <summary>failed × log hazard + weight × log survival, with its derivative by the deviate. Adds that by the multiple.</summary>
    static abstract T At<T>(T deviate, T failed, T weight, T multiple, out T slope, ref T byMultiple)
        where T : struct, ILanes<T>;
}

/// <summary>For the Burr, Lomax and log-logistic families.</summary>
internal readonly struct LogisticTerm : ILogTimeTerm
{
    public static double LogConstant => 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T At<T>(T deviate, T failed, T weight, T multiple, out T slope, ref T byMultiple)
        where T : struct, ILanes<T>
    {
        T zero = 0, one = 1, below = T.IfNegative(deviate, deviate, zero), above = deviate - below;
        T odds = T.Exp(below - above), plusOne = one + odds, plusTwo = plusOne + one, shared = one / (plusOne * plusTwo);
        T log1p = TwiceAtanh(odds * plusOne * shared), likelier = plusTwo * shared, rarer = odds * likelier;
        T hazard = weight * (above + log1p);
        slope = (failed * T.IfNegative(deviate, likelier, rarer)) - (multiple * weight * T.IfNegative(deviate, rarer, likelier));
        byMultiple -= hazard;
        return (failed * (below - log1p)) - (multiple * hazard);
    }

    /// <summary>log((1 + x) / (1 - x)) for x up to 1/3. Unlike a vector log it needs no range reduction, and keeps its digits near 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T TwiceAtanh<T>(T x)
        where T : struct, ILanes<T>
    {
        T square = x * x, fourth = square * square, eighth = fourth * fourth;
        T series = T.MultiplyAdd(FourTerms(square, fourth, 25), eighth, FourTerms(square, fourth, 17));
        series = T.MultiplyAdd(series, eighth, FourTerms(square, fourth, 9));
        return x * T.MultiplyAdd(series, eighth, FourTerms(square, fourth, 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T FourTerms<T>(T square, T fourth, double first)
        where T : struct, ILanes<T> =>
        T.MultiplyAdd(T.MultiplyAdd(square, 2 / (first + 6), 2 / (first + 4)), fourth, T.MultiplyAdd(square, 2 / (first + 2), 2 / first));
}

/// <summary>For the Weibull and exponential families.</summary>
internal readonly struct ExtremeValueTerm : ILogTimeTerm
{
    public static double LogConstant => 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T At<T>(T deviate, T failed, T weight, T multiple, out T slope, ref T byMultiple)
        where T : struct, ILanes<T>
    {
        T hazard = weight * T.Exp(deviate);
        slope = failed - hazard;
        return (failed * deviate) - hazard;
    }
}

/// <summary>For the lognormal family, whose rows here must all be untruncated failures.</summary>
internal readonly struct NormalTerm : ILogTimeTerm
{
    public static double LogConstant => -Special.HalfLogTwoPi;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T At<T>(T deviate, T failed, T weight, T multiple, out T slope, ref T byMultiple)
        where T : struct, ILanes<T>
    {
        slope = (T)0 - (failed * deviate);
        return slope * deviate * 0.5;
    }
}
