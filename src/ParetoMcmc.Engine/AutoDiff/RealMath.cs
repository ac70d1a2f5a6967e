using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace ParetoMcmc.Engine;

/// <summary>Differentiable functions of <see cref="Real"/> and <see cref="RealVector"/>, meant for <c>using static</c>.</summary>
public static partial class RealMath
{
    /// <summary>The exponential.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real Exp(Real x)
    {
        double value = Math.Exp(x.Value);
        return Real.WithDerivative(value, x, value);
    }

    /// <summary>exp(x) - 1, accurate near 0.</summary>
    public static Real Expm1(Real x) => x.Node == 0 ? Special.Expm1(x.Value) : Real.WithDerivative(Special.Expm1(x.Value), x, Math.Exp(x.Value));

    /// <summary>The natural logarithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real Log(Real x) => new(Math.Log(x.Value), x.Node == 0 ? 0 : Tape.Record(x.Node, 1 / x.Value, 0, 0));

    /// <summary>log(1 + x), accurate near 0.</summary>
    public static Real Log1p(Real x) => new(Special.Log1p(x.Value), x.Node == 0 ? 0 : Tape.Record(x.Node, 1 / (1 + x.Value), 0, 0));

    /// <summary>log(1 - exp(x)) for x at most 0: a log CDF from a log survival, or the reverse.</summary>
    public static Real Log1mExp(Real x) =>
        new(Special.Log1mExp(x.Value), x.Node == 0 ? 0 : Tape.Record(x.Node, -1 / Special.Expm1(-x.Value), 0, 0));

    /// <summary>log(1 + exp(x)), without overflow.</summary>
    public static Real Log1pExp(Real x) =>
        new(Special.Log1pExp(x.Value), x.Node == 0 ? 0 : Tape.Record(x.Node, Special.Logistic(x.Value), 0, 0));

    /// <summary>1 / (1 + exp(-x)).</summary>
    public static Real Logistic(Real x)
    {
        double value = Special.Logistic(x.Value);
        return x.Node == 0 ? value : Real.WithDerivative(value, x, value * Special.Logistic(-x.Value));
    }

    /// <summary>log(exp(a) + exp(b)), without overflow.</summary>
    public static Real LogSumExp(Real a, Real b)
    {
        double value = Special.LogSumExp(a.Value, b.Value);
        return (a.Node | b.Node) == 0 || double.IsInfinity(value)
            ? value
            : Real.WithDerivatives(value, a, Math.Exp(a.Value - value), b, Math.Exp(b.Value - value));
    }

    /// <summary>The square.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real Square(Real x) => Real.WithDerivative(x.Value * x.Value, x, 2 * x.Value);

    /// <summary>The square root.</summary>
    public static Real Sqrt(Real x)
    {
        double value = Math.Sqrt(x.Value);
        return Real.WithDerivative(value, x, 0.5 / value);
    }

    /// <summary>A power.</summary>
    public static Real Pow(Real x, Real exponent)
    {
        double value = Math.Pow(x.Value, exponent.Value);
        double byBase = x.Node == 0 || exponent.Value == 0 ? 0 : exponent.Value * Math.Pow(x.Value, exponent.Value - 1);
        double byExponent = exponent.Node == 0 || value == 0 ? 0 : value * Math.Log(x.Value);
        return Real.WithDerivatives(value, x, byBase, exponent, byExponent);
    }

    /// <summary>The absolute value.</summary>
    public static Real Abs(Real x) => Real.WithDerivative(Math.Abs(x.Value), x, x > 0 ? 1 : x < 0 ? -1 : 0);

    /// <summary>The smaller of two numbers.</summary>
    public static Real Min(Real a, Real b) => a <= b || double.IsNaN(a.Value) ? a : b;

    /// <summary>The larger of two numbers.</summary>
    public static Real Max(Real a, Real b) => a >= b || double.IsNaN(a.Value) ? a : b;

    /// <summary>The sine.</summary>
    public static Real Sin(Real x) => Real.WithDerivative(Math.Sin(x.Value), x, Math.Cos(x.Value));

    /// <summary>The cosine.</summary>
    public static Real Cos(Real x) => Real.WithDerivative(Math.Cos(x.Value), x, -Math.Sin(x.Value));

    /// <summary>The arctangent.</summary>
    public static Real Atan(Real x) => Real.WithDerivative(Math.Atan(x.Value), x, 1 / (1 + (x.Value * x.Value)));

    /// <summary>The hyperbolic tangent.</summary>
    public static Real Tanh(Real x)
    {
        double value = Math.Tanh(x.Value);
        return Real.WithDerivative(value, x, 1 - (value * value));
    }

    /// <summary>The log of the gamma function, for positive x.</summary>
    public static Real LogGamma(Real x) =>
        new(x > 0 ? SpecialFunctions.GammaLn(x.Value) : x.Value == 0 ? double.PositiveInfinity : double.NaN, x.Node == 0 ? 0 : Tape.Record(x.Node, SpecialFunctions.DiGamma(x.Value), 0, 0));

    /// <summary>The log of the beta function, for positive arguments.</summary>
    public static Real LogBeta(Real a, Real b) => LogGamma(a) + LogGamma(b) - LogGamma(a + b);
}
