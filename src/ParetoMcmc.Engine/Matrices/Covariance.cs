using System.Numerics.Tensors;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine;

/// <summary>
/// The usual covariances of a Gaussian process (Rasmussen and Williams, 2006, chapter 4), in which r is the distance
/// between two points over the length scale. For a length scale in each dimension, scale the points' columns and give 1.
/// </summary>
public static class Covariance
{
    /// <summary>A correlation as Factor(s) exp(Exponent(s)), where s = r², with its derivative by s as Slope(s) exp(Exponent(s)).</summary>
    private interface IShape
    {
        static abstract double Exponent(double s);

        static abstract (double Factor, double Slope) Polynomials(double exponent);
    }

    /// <summary>sd² exp(-r² / 2), between points on a line.</summary>
    public static RealMatrix SquaredExponential(RealVector x, Real sd, Real lengthScale) =>
        SquaredExponential(RealMatrix.OfColumn(x), sd, lengthScale);

    /// <summary>sd² exp(-r² / 2), between points that are the rows of a matrix.</summary>
    public static RealMatrix SquaredExponential(RealMatrix x, Real sd, Real lengthScale) => Stationary<SquaredExponentialShape>(x, sd, lengthScale);

    /// <summary>sd² exp(-r), between points on a line.</summary>
    public static RealMatrix Exponential(RealVector x, Real sd, Real lengthScale) =>
        Exponential(RealMatrix.OfColumn(x), sd, lengthScale);

    /// <summary>sd² exp(-r), between points that are the rows of a matrix.</summary>
    public static RealMatrix Exponential(RealMatrix x, Real sd, Real lengthScale) => Stationary<ExponentialShape>(x, sd, lengthScale);

    /// <summary>sd² (1 + √3 r) exp(-√3 r), between points on a line.</summary>
    public static RealMatrix Matern32(RealVector x, Real sd, Real lengthScale) =>
        Matern32(RealMatrix.OfColumn(x), sd, lengthScale);

    /// <summary>sd² (1 + √3 r) exp(-√3 r), between points that are the rows of a matrix.</summary>
    public static RealMatrix Matern32(RealMatrix x, Real sd, Real lengthScale) => Stationary<Matern32Shape>(x, sd, lengthScale);

    /// <summary>sd² (1 + √5 r + 5 r² / 3) exp(-√5 r), between points on a line.</summary>
    public static RealMatrix Matern52(RealVector x, Real sd, Real lengthScale) =>
        Matern52(RealMatrix.OfColumn(x), sd, lengthScale);

    /// <summary>sd² (1 + √5 r + 5 r² / 3) exp(-√5 r), between points that are the rows of a matrix.</summary>
    public static RealMatrix Matern52(RealMatrix x, Real sd, Real lengthScale) => Stationary<Matern52Shape>(x, sd, lengthScale);

    /// <summary>sd² exp(-2 sin²(π distance / period) / lengthScale²), between points on a line.</summary>
    public static RealMatrix Periodic(RealVector x, Real sd, Real lengthScale, Real period)
    {
        // The chord between two points of a unit circle is twice the sine of half their angle.
        RealVector angles = 2 * Math.PI / period * x;
        return SquaredExponential(RealMatrix.FromColumns(Cos(angles), Sin(angles)), sd, lengthScale);
    }

    private static RealMatrix Stationary<T>(RealMatrix points, Real sd, Real lengthScale)
        where T : struct, IShape
    {
        RealMatrix squares = SquaredDistances(points);
        int cells = squares.Elements.Length;
        RealVector result = Tape.Allocate(cells), bySquares = Tape.Allocate(cells);
        ReadOnlySpan<double> distances = squares.Elements.Raw;
        Span<double> values = result.Buffer, slopes = bySquares.Buffer;
        double variance = sd.Value * sd.Value, precision = 1 / (lengthScale.Value * lengthScale.Value);
        for (int i = 0; i < cells; i++)
        {
            slopes[i] = distances[i] == 0 ? 0 : T.Exponent(distances[i] * precision);
        }

        TensorPrimitives.Exp(slopes, values);
        for (int i = 0; i < cells; i++)
        {
            (double factor, double slope) = values[i] == 0 ? default : T.Polynomials(slopes[i]);
            (values[i], slopes[i]) = (variance * factor * values[i], variance * slope * values[i] * precision);
        }

        // The covariance is proportional to sd², and depends on the length scale only through the distances over it.
        RealVector bySd = sd.Node == 0 ? default : 2 / sd.Value * result;
        RealVector byLength = lengthScale.Node == 0 ? default : -2 / lengthScale.Value * bySquares * squares.Elements.Recorded(false);
        result = VectorArithmetic.Record(result, sd, bySd, lengthScale, byLength);
        return squares.With(VectorArithmetic.Record(result, squares.Elements, bySquares));
    }

    private static RealMatrix SquaredDistances(RealMatrix points)
    {
        int count = points.Rows, dimensions = points.Columns;
        var result = RealMatrix.Zeros(count, count);
        ReadOnlySpan<double> x = points.Elements.Raw;
        Span<double> squares = result.Elements.Buffer;
        for (int k = 0; k < dimensions; k++)
        {
            for (int i = 0, at = 0; i < count; i++)
            {
                for (int j = 0; j < count; j++, at++)
                {
                    double gap = x[(i * dimensions) + k] - x[(j * dimensions) + k];
                    squares[at] += gap * gap;
                }
            }
        }

        return Operation.Record(PullDistances, result, points);
    }

    private static void PullDistances(in Operation distances, Span<double> adjoints)
    {
        int count = distances.First.Rows, dimensions = distances.First.Columns;
        ReadOnlySpan<double> x = distances.First.Elements.Raw, target = distances.Result.AdjointsIn(adjoints);
        Span<double> byPoints = distances.First.AdjointsIn(adjoints);
        for (int at = 0; at < target.Length; at++)
        {
            for (int k = 0, i = at / count * dimensions, j = at % count * dimensions; k < dimensions; k++)
            {
                double pull = 2 * target[at] * (x[i + k] - x[j + k]);
                byPoints[i + k] += pull;
                byPoints[j + k] -= pull;
            }
        }
    }

    private readonly struct SquaredExponentialShape : IShape
    {
        public static double Exponent(double s) => -0.5 * s;

        public static (double, double) Polynomials(double exponent) => (1, -0.5);
    }

    private readonly struct ExponentialShape : IShape
    {
        public static double Exponent(double s) => -Math.Sqrt(s);

        public static (double, double) Polynomials(double exponent) => (1, exponent == 0 ? 0 : 0.5 / exponent);
    }

    private readonly struct Matern32Shape : IShape
    {
        public static double Exponent(double s) => -Math.Sqrt(3 * s);

        public static (double, double) Polynomials(double exponent) => (1 - exponent, -1.5);
    }

    private readonly struct Matern52Shape : IShape
    {
        public static double Exponent(double s) => -Math.Sqrt(5 * s);

        public static (double, double) Polynomials(double exponent) => (1 - exponent + (exponent * exponent / 3), -5.0 / 6 * (1 - exponent));
    }
}
