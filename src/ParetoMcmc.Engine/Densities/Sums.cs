using System.Numerics.Tensors;
using static ParetoMcmc.Engine.VectorArithmetic;

namespace ParetoMcmc.Engine.Densities;

/// <summary>Sums of log densities. A vector formula serves inside the support, and the scalar one handles the edges.</summary>
internal static class Sums
{
    /// <summary>The sum of the terms; null when it is not finite or a condition of the formula fails.</summary>
    public static Real? IfFinite(RealVector terms, RealVector notNegative = default, RealVector positive = default, RealVector alsoPositive = default)
    {
        Real sum = RealMath.Sum(terms);
        return double.IsFinite(sum.Value) && Least(notNegative) >= 0 && Least(positive) > 0 && Least(alsoPositive) > 0 ? sum : null;
    }

    public static Real OneByOne(Func<Real, Real, Real> term, RealVector x, RealVector a)
    {
        Real sum = 0;
        for (int i = 0, length = CommonLength(x.Length, a.Length); i < length; i++)
        {
            sum += term(x.Repeated(i), a.Repeated(i));
        }

        return sum;
    }

    public static Real OneByOne(Func<Real, Real, Real, Real> term, RealVector x, RealVector a, RealVector b)
    {
        Real sum = 0;
        for (int i = 0, length = CommonLength(CommonLength(x.Length, a.Length), b.Length); i < length; i++)
        {
            sum += term(x.Repeated(i), a.Repeated(i), b.Repeated(i));
        }

        return sum;
    }

    public static Real OneByOne(Func<Real, Real, Real, Real, Real> term, RealVector x, RealVector a, RealVector b, RealVector c)
    {
        Real sum = 0;
        for (int i = 0, length = CommonLength(CommonLength(x.Length, a.Length), CommonLength(b.Length, c.Length)); i < length; i++)
        {
            sum += term(x.Repeated(i), a.Repeated(i), b.Repeated(i), c.Repeated(i));
        }

        return sum;
    }

    private static double Least(RealVector values) => values.Length == 0 ? double.PositiveInfinity : TensorPrimitives.Min(values.Values);
}
