namespace ParetoMcmc.Engine;

public static partial class RealMath
{
    /// <summary><see cref="Exp(Real)"/>, element by element.</summary>
    public static RealMatrix Exp(RealMatrix x) => x.With(Exp(x.Elements));

    /// <summary><see cref="Log(Real)"/>, element by element.</summary>
    public static RealMatrix Log(RealMatrix x) => x.With(Log(x.Elements));

    /// <summary><see cref="Log10(Real)"/>, element by element.</summary>
    public static RealMatrix Log10(RealMatrix x) => x.With(Log10(x.Elements));

    /// <summary><see cref="Log1p(Real)"/>, element by element.</summary>
    public static RealMatrix Log1p(RealMatrix x) => x.With(Log1p(x.Elements));

    /// <summary><see cref="Log1m(Real)"/>, element by element.</summary>
    public static RealMatrix Log1m(RealMatrix x) => x.With(Log1m(x.Elements));

    /// <summary><see cref="Logistic(Real)"/>, element by element.</summary>
    public static RealMatrix Logistic(RealMatrix x) => x.With(Logistic(x.Elements));

    /// <summary><see cref="LogLogistic(Real)"/>, element by element.</summary>
    public static RealMatrix LogLogistic(RealMatrix x) => x.With(LogLogistic(x.Elements));

    /// <summary><see cref="Logit(Real)"/>, element by element.</summary>
    public static RealMatrix Logit(RealMatrix x) => x.With(Logit(x.Elements));

    /// <summary><see cref="Square(Real)"/>, element by element.</summary>
    public static RealMatrix Square(RealMatrix x) => x.With(Square(x.Elements));

    /// <summary><see cref="Expm1(Real)"/>, element by element.</summary>
    public static RealMatrix Expm1(RealMatrix x) => x.With(Expm1(x.Elements));

    /// <summary><see cref="Log1mExp(Real)"/>, element by element.</summary>
    public static RealMatrix Log1mExp(RealMatrix x) => x.With(Log1mExp(x.Elements));

    /// <summary><see cref="Log1pExp(Real)"/>, element by element.</summary>
    public static RealMatrix Log1pExp(RealMatrix x) => x.With(Log1pExp(x.Elements));

    /// <summary><see cref="Sqrt(Real)"/>, element by element.</summary>
    public static RealMatrix Sqrt(RealMatrix x) => x.With(Sqrt(x.Elements));

    /// <summary><see cref="Abs(Real)"/>, element by element.</summary>
    public static RealMatrix Abs(RealMatrix x) => x.With(Abs(x.Elements));

    /// <summary><see cref="Sin(Real)"/>, element by element.</summary>
    public static RealMatrix Sin(RealMatrix x) => x.With(Sin(x.Elements));

    /// <summary><see cref="Cos(Real)"/>, element by element.</summary>
    public static RealMatrix Cos(RealMatrix x) => x.With(Cos(x.Elements));

    /// <summary><see cref="Tan(Real)"/>, element by element.</summary>
    public static RealMatrix Tan(RealMatrix x) => x.With(Tan(x.Elements));

    /// <summary><see cref="Asin(Real)"/>, element by element.</summary>
    public static RealMatrix Asin(RealMatrix x) => x.With(Asin(x.Elements));

    /// <summary><see cref="Acos(Real)"/>, element by element.</summary>
    public static RealMatrix Acos(RealMatrix x) => x.With(Acos(x.Elements));

    /// <summary><see cref="Atan(Real)"/>, element by element.</summary>
    public static RealMatrix Atan(RealMatrix x) => x.With(Atan(x.Elements));

    /// <summary><see cref="Sinh(Real)"/>, element by element.</summary>
    public static RealMatrix Sinh(RealMatrix x) => x.With(Sinh(x.Elements));

    /// <summary><see cref="Cosh(Real)"/>, element by element.</summary>
    public static RealMatrix Cosh(RealMatrix x) => x.With(Cosh(x.Elements));

    /// <summary><see cref="Tanh(Real)"/>, element by element.</summary>
    public static RealMatrix Tanh(RealMatrix x) => x.With(Tanh(x.Elements));

    /// <summary><see cref="Phi(Real)"/>, element by element.</summary>
    public static RealMatrix Phi(RealMatrix x) => x.With(Phi(x.Elements));

    /// <summary><see cref="LogGamma(Real)"/>, element by element.</summary>
    public static RealMatrix LogGamma(RealMatrix x) => x.With(LogGamma(x.Elements));

    /// <summary>A power of each element.</summary>
    public static RealMatrix Pow(RealMatrix x, Real exponent) => x.With(Pow(x.Elements, exponent));
}
