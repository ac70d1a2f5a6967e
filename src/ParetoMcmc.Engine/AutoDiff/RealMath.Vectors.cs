using System.Numerics.Tensors;

namespace ParetoMcmc.Engine;

public static partial class RealMath
{
    /// <summary><see cref="Exp(Real)"/>, element by element.</summary>
    public static RealVector Exp(RealVector x)
    {
        if (x.IsTraced)
        {
            return Tracer.Map(x, Exp);
        }

        RealVector result = Tape.Allocate(x.Length);
        TensorPrimitives.Exp(x.Raw, result.Buffer);
        return VectorArithmetic.Record(result, x, result);
    }

    /// <summary><see cref="Log(Real)"/>, element by element.</summary>
    public static RealVector Log(RealVector x)
    {
        Rounding.Note(x, 0);
        return Elementwise.Apply<Unary.Log>(x);
    }

    /// <summary><see cref="Log10(Real)"/>, element by element.</summary>
    public static RealVector Log10(RealVector x) => Log(x) / Math.Log(10);

    /// <summary><see cref="Log1p(Real)"/>, element by element.</summary>
    public static RealVector Log1p(RealVector x)
    {
        Rounding.Note(x, 1);
        return Elementwise.Apply<Unary.Log1p>(x);
    }

    /// <summary><see cref="Log1m(Real)"/>, element by element.</summary>
    public static RealVector Log1m(RealVector x) => !x.IsTraced && x.Node != 0 && Tape.Active.NotesSoFar is not null ? EachLog1m(x) : Log1p(-x);

    /// <summary><see cref="Logistic(Real)"/>, element by element.</summary>
    public static RealVector Logistic(RealVector x) =>
        x.IsTraced ? Tracer.Map(x, Logistic) : Rounding.Remember(Elementwise.Apply<Unary.Logistic>(x), x);

    /// <summary><see cref="LogLogistic(Real)"/>, element by element.</summary>
    public static RealVector LogLogistic(RealVector x) => -Log1pExp(-x);

    /// <summary><see cref="Logit(Real)"/>, element by element.</summary>
    public static RealVector Logit(RealVector x) => Log(x) - Log1m(x);

    /// <summary><see cref="Square(Real)"/>, element by element.</summary>
    public static RealVector Square(RealVector x) => x * x;

    /// <summary><see cref="Expm1(Real)"/>, element by element.</summary>
    public static RealVector Expm1(RealVector x) => Elementwise.Apply<Unary.Expm1>(x);

    /// <summary><see cref="Log1mExp(Real)"/>, element by element.</summary>
    public static RealVector Log1mExp(RealVector x) => Elementwise.Apply<Unary.Log1mExp>(x);

    /// <summary><see cref="Log1pExp(Real)"/>, element by element.</summary>
    public static RealVector Log1pExp(RealVector x) => Elementwise.Apply<Unary.Log1pExp>(x);

    /// <summary><see cref="Sqrt(Real)"/>, element by element.</summary>
    public static RealVector Sqrt(RealVector x) => Elementwise.Apply<Unary.Sqrt>(x);

    /// <summary><see cref="Abs(Real)"/>, element by element.</summary>
    public static RealVector Abs(RealVector x) => Elementwise.Apply<Unary.Abs>(x);

    /// <summary><see cref="Sin(Real)"/>, element by element.</summary>
    public static RealVector Sin(RealVector x) => Elementwise.Apply<Unary.Sin>(x);

    /// <summary><see cref="Cos(Real)"/>, element by element.</summary>
    public static RealVector Cos(RealVector x) => Elementwise.Apply<Unary.Cos>(x);

    /// <summary><see cref="Tan(Real)"/>, element by element.</summary>
    public static RealVector Tan(RealVector x) => Elementwise.Apply<Unary.Tan>(x);

    /// <summary><see cref="Asin(Real)"/>, element by element.</summary>
    public static RealVector Asin(RealVector x) => Elementwise.Apply<Unary.Asin>(x);

    /// <summary><see cref="Acos(Real)"/>, element by element.</summary>
    public static RealVector Acos(RealVector x) => Elementwise.Apply<Unary.Acos>(x);

    /// <summary><see cref="Atan(Real)"/>, element by element.</summary>
    public static RealVector Atan(RealVector x) => Elementwise.Apply<Unary.Atan>(x);

    /// <summary><see cref="Sinh(Real)"/>, element by element.</summary>
    public static RealVector Sinh(RealVector x) => Elementwise.Apply<Unary.Sinh>(x);

    /// <summary><see cref="Cosh(Real)"/>, element by element.</summary>
    public static RealVector Cosh(RealVector x) => Elementwise.Apply<Unary.Cosh>(x);

    /// <summary><see cref="Tanh(Real)"/>, element by element.</summary>
    public static RealVector Tanh(RealVector x) => Elementwise.Apply<Unary.Tanh>(x);

    /// <summary><see cref="Phi(Real)"/>, element by element.</summary>
    public static RealVector Phi(RealVector x) => Elementwise.Apply<Unary.Phi>(x);

    /// <summary><see cref="LogGamma(Real)"/>, element by element.</summary>
    public static RealVector LogGamma(RealVector x) => Elementwise.Apply<Unary.LogGamma>(x);

    /// <summary><see cref="Pow(Real, Real)"/>, element by element.</summary>
    public static RealVector Pow(RealVector x, RealVector exponent) => Elementwise.Apply<Binary.Pow>(x, exponent);

    /// <summary><see cref="LogSumExp(Real, Real)"/>, element by element.</summary>
    public static RealVector LogSumExp(RealVector a, RealVector b) => Elementwise.Apply<Binary.LogSumExp>(a, b);

    /// <summary><see cref="Min(Real, Real)"/>, element by element.</summary>
    public static RealVector Min(RealVector a, RealVector b) => Elementwise.Apply<Binary.Min>(a, b);

    /// <summary><see cref="Max(Real, Real)"/>, element by element.</summary>
    public static RealVector Max(RealVector a, RealVector b) => Elementwise.Apply<Binary.Max>(a, b);

    /// <summary><see cref="LogBeta(Real, Real)"/>, element by element.</summary>
    public static RealVector LogBeta(RealVector a, RealVector b) => LogGamma(a) + LogGamma(b) - LogGamma(a + b);

    /// <summary><see cref="LogDiffExp(Real, Real)"/>, element by element.</summary>
    public static RealVector LogDiffExp(RealVector a, RealVector b) => Elementwise.Apply<Binary.LogDiffExp>(a, b);

    /// <summary><see cref="LogMix(Real, Real, Real)"/>, element by element.</summary>
    public static RealVector LogMix(RealVector weight, RealVector a, RealVector b) => LogSumExp(Log(weight) + a, Log1m(weight) + b);

    // The scalar form looks up the log odds of a probability that has rounded.
    private static RealVector EachLog1m(RealVector x) => RealVector.Generate(x.Length, i => Log1m(x[i]));
}
