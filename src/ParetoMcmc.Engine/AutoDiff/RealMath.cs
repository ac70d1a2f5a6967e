using System.Runtime.CompilerServices;

namespace ParetoMcmc.Engine;

/// <summary>Differentiable functions of numbers, vectors and matrices, meant for <c>using static</c>.</summary>
public static partial class RealMath
{
    /// <summary>The exponential.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real Exp(Real x) => Elementwise.Apply<Unary.Exp>(x);

    /// <summary>The natural logarithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real Log(Real x) => x.Plain < Rounding.FewDigits && !x.IsTraced ? Rounding.LogOfSmall(x) : Elementwise.Apply<Unary.Log>(x);

    /// <summary>The logarithm to base 10.</summary>
    public static Real Log10(Real x) => Log(x) / Math.Log(10);

    /// <summary>log(1 + x), accurate near 0.</summary>
    public static Real Log1p(Real x)
    {
        if (x.Plain < Rounding.FewDigits - 1 && !x.IsTraced)
        {
            Rounding.Note(1 + x.Value, x.Tag != 0);
        }

        return Elementwise.Apply<Unary.Log1p>(x);
    }

    /// <summary>log(1 - x), accurate near 0.</summary>
    public static Real Log1m(Real x) =>
        x.Plain > Rounding.NearOne && !x.IsTraced && Rounding.LogOddsOf(x) is { } logOdds ? LogLogistic(-logOdds) : Log1p(-x);

    /// <summary>1 / (1 + exp(-x)). Its log, its complement and the densities that take it stay exact where it rounds to 1.</summary>
    public static Real Logistic(Real x)
    {
        Real probability = Elementwise.Apply<Unary.Logistic>(x);
        return Rounding.Saturates(x) ? Rounding.Remember(probability, x) : probability;
    }

    /// <summary>The log of the logistic function. The log of its complement is <c>LogLogistic(-x)</c>.</summary>
    public static Real LogLogistic(Real x) => -Log1pExp(-x);

    /// <summary>The log odds, log(x / (1 - x)).</summary>
    public static Real Logit(Real x) => Log(x) - Log1m(x);

    /// <summary>The square.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real Square(Real x) => x.IsTraced ? x * x : Real.WithDerivative(x.Plain * x.Plain, x, 2 * x.Plain);

    /// <summary>exp(x) - 1, accurate near 0.</summary>
    public static Real Expm1(Real x) => Elementwise.Apply<Unary.Expm1>(x);

    /// <summary>log(1 - exp(x)) for x at most 0: a log CDF from a log survival, or the reverse.</summary>
    public static Real Log1mExp(Real x) => Elementwise.Apply<Unary.Log1mExp>(x);

    /// <summary>log(1 + exp(x)), without overflow.</summary>
    public static Real Log1pExp(Real x) => Elementwise.Apply<Unary.Log1pExp>(x);

    /// <summary>The square root.</summary>
    public static Real Sqrt(Real x) => Elementwise.Apply<Unary.Sqrt>(x);

    /// <summary>The absolute value.</summary>
    public static Real Abs(Real x) => Elementwise.Apply<Unary.Abs>(x);

    /// <summary>The sine.</summary>
    public static Real Sin(Real x) => Elementwise.Apply<Unary.Sin>(x);

    /// <summary>The cosine.</summary>
    public static Real Cos(Real x) => Elementwise.Apply<Unary.Cos>(x);

    /// <summary>The tangent.</summary>
    public static Real Tan(Real x) => Elementwise.Apply<Unary.Tan>(x);

    /// <summary>The arcsine.</summary>
    public static Real Asin(Real x) => Elementwise.Apply<Unary.Asin>(x);

    /// <summary>The arccosine.</summary>
    public static Real Acos(Real x) => Elementwise.Apply<Unary.Acos>(x);

    /// <summary>The arctangent.</summary>
    public static Real Atan(Real x) => Elementwise.Apply<Unary.Atan>(x);

    /// <summary>The hyperbolic sine.</summary>
    public static Real Sinh(Real x) => Elementwise.Apply<Unary.Sinh>(x);

    /// <summary>The hyperbolic cosine.</summary>
    public static Real Cosh(Real x) => Elementwise.Apply<Unary.Cosh>(x);

    /// <summary>The hyperbolic tangent.</summary>
    public static Real Tanh(Real x) => Elementwise.Apply<Unary.Tanh>(x);

    /// <summary>The standard normal CDF.</summary>
    public static Real Phi(Real x) => Elementwise.Apply<Unary.Phi>(x);

    /// <summary>The log of the gamma function, for positive x.</summary>
    public static Real LogGamma(Real x) => Elementwise.Apply<Unary.LogGamma>(x);

    /// <summary>A power.</summary>
    public static Real Pow(Real x, Real exponent) => Elementwise.Apply<Binary.Pow>(x, exponent);

    /// <summary>log(exp(a) + exp(b)), without overflow.</summary>
    public static Real LogSumExp(Real a, Real b) => Elementwise.Apply<Binary.LogSumExp>(a, b);

    /// <summary>The smaller of two numbers.</summary>
    public static Real Min(Real a, Real b)
    {
        if (a.IsTraced || b.IsTraced)
        {
            return Tracer.Apply<Binary.Min>(a, b);
        }

        return a <= b || double.IsNaN(a.Value) ? a : b;
    }

    /// <summary>The larger of two numbers.</summary>
    public static Real Max(Real a, Real b)
    {
        if (a.IsTraced || b.IsTraced)
        {
            return Tracer.Apply<Binary.Max>(a, b);
        }

        return a >= b || double.IsNaN(a.Value) ? a : b;
    }

    /// <summary>The log of the beta function, for positive arguments.</summary>
    public static Real LogBeta(Real a, Real b) => LogGamma(a) + LogGamma(b) - LogGamma(a + b);

    /// <summary>log(exp(a) - exp(b)) for a at least b, without overflow.</summary>
    public static Real LogDiffExp(Real a, Real b) => Elementwise.Apply<Binary.LogDiffExp>(a, b);

    /// <summary>log(weight exp(a) + (1 - weight) exp(b)): a mixture of two log densities.</summary>
    public static Real LogMix(Real weight, Real a, Real b) => LogSumExp(Log(weight) + a, Log1m(weight) + b);
}
