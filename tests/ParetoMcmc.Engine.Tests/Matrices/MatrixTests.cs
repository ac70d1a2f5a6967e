using MathNet.Numerics.LinearAlgebra;
using static ParetoMcmc.Engine.RealMath;
using Plain = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace ParetoMcmc.Engine.Tests;

public class MatrixTests
{
    private const int Size = 6;

    private static readonly double[] At = [.. Enumerable.Range(1, Size * (Size + 5)).Select(i => Math.Cos(i * i) + 0.01)];

    // Each is a function of a square matrix A and a matrix B of five columns, beside the same in Math.NET.
    private static readonly Dictionary<string, (Func<RealMatrix, RealMatrix, RealMatrix> Taped, Func<Plain, Plain, Plain> Plain)> Cases = new()
    {
        ["product"] = ((a, b) => a * a * b, (a, b) => a * a * b),
        ["column product"] = ((a, b) => Column(a * b.Column(1)), (a, b) => a * b.SubMatrix(0, Size, 1, 1)),
        ["row product"] = ((a, b) => Column(a[2] * b), (a, b) => (a.Row(2) * b).ToColumnMatrix()),
        ["data product"] = ((a, b) => new DataMatrix(Values(0, Size)) * b, (a, b) => a * b),
        ["arithmetic"] = ((a, b) => (2 * a) - (a.Transpose() / b[0, 1]) + 1, (a, b) => (2 * a) - (a.Transpose() / b[0, 1]) + 1),
        ["elementwise"] = ((a, b) => ElementwiseQuotient(ElementwiseProduct(a, a), Exp(a)), (a, b) => a.Map(x => x * x / Math.Exp(x))),
        ["block"] = ((a, b) => a[1..4, ^2..], (a, b) => a.SubMatrix(1, 3, Size - 2, 2)),
        ["rows"] = ((a, b) => b[[3, 0, 3]], (a, b) => CreateMatrix.DenseOfRowVectors(b.Row(3), b.Row(0), b.Row(3))),
        ["append"] = ((a, b) => AppendColumns(AppendRows(a, a), AppendRows(b, b)), (a, b) => a.Stack(a).Append(b.Stack(b))),
        ["arrays"] = ((a, b) => a.ToArray() * RealMatrix.Generate(Size, 2, (i, j) => b[i, j]), (a, b) => a * b.SubMatrix(0, Size, 0, 2)),
        ["scales"] = ((a, b) => ScaleColumns(ScaleRows(a[0], b), b[1]), (a, b) => Diagonal(a.Row(0)) * b * Diagonal(b.Row(1))),
        ["diagonal"] = (
            (a, b) => AddDiagonal(QuadraticFormDiagonal(a, a[0]), a[1]),
            (a, b) => (Diagonal(a.Row(0)) * a * Diagonal(a.Row(0))) + Diagonal(a.Row(1))),
        ["sums"] = ((a, b) => Outer(RowSums(b), ColumnSums(b)) * Trace(a), (a, b) => b.RowSums().OuterProduct(b.ColumnSums()) * a.Trace()),
        ["Cholesky"] = ((a, b) => Factor(a), (a, b) => Factor(a)),
        ["lower solve"] = ((a, b) => SolveLower(Factor(a), b), (a, b) => Factor(a).Solve(b)),
        ["upper solve"] = ((a, b) => SolveUpper(Factor(a).Transpose(), b), (a, b) => Factor(a).Transpose().Solve(b)),
        ["vector solves"] = (
            (a, b) => Column(SolveUpper(Factor(a).Transpose(), SolveLower(Factor(a), a[0]))), (a, b) => Gram(a).Solve(a.Row(0)).ToColumnMatrix()),
        ["solve"] = ((a, b) => Solve(AddDiagonal(a, 3), b) + (Inverse(Gram(a)) * b), (a, b) => (a + (3 * Identity)).Solve(b) + Gram(a).Solve(b)),
        ["log determinant"] = ((a, b) => b * LogDeterminant(a), (a, b) => b * Math.Log(Math.Abs(a.Determinant()))),
        ["eigen"] = ((a, b) => SquareRoot(Gram(a)) * SquareRoot(Gram(a)), (a, b) => Gram(a)),
        ["squared exponential"] = ((a, b) => Covariance.SquaredExponential(b, a[0, 0], 3 + a[0, 1]), Kernel(r => Math.Exp(-r * r / 2))),
        ["exponential"] = ((a, b) => Covariance.Exponential(b, a[0, 0], 3 + a[0, 1]), Kernel(r => Math.Exp(-r))),
        ["Matern 3/2"] = (
            (a, b) => Covariance.Matern32(b, a[0, 0], 3 + a[0, 1]), Kernel(r => (1 + (Math.Sqrt(3) * r)) * Math.Exp(-Math.Sqrt(3) * r))),
        ["Matern 5/2"] = (
            (a, b) => Covariance.Matern52(b, a[0, 0], 3 + a[0, 1]),
            Kernel(r => (1 + (Math.Sqrt(5) * r) + (5 * r * r / 3)) * Math.Exp(-Math.Sqrt(5) * r))),
        ["periodic"] = (
            (a, b) => Covariance.Periodic(b[0], a[0, 0], 2, 3 + a[0, 1]),
            (a, b) => CreateMatrix.Dense(5, 5, (i, j) =>
                a[0, 0] * a[0, 0] * Math.Exp(-Math.Pow(double.SinPi((b[0, i] - b[0, j]) / (3 + a[0, 1])), 2) / 2))),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    private static Plain Identity => CreateMatrix.DenseIdentity<double>(Size);

    [Theory]
    [MemberData(nameof(Names))]
    public void An_operation_matches_MathNet_and_its_gradient_matches_finite_differences(string name)
    {
        (Func<RealMatrix, RealMatrix, RealMatrix> taped, Func<Plain, Plain, Plain> plain) = Cases[name];
        RealMatrix Result(RealVector x) => taped(RealMatrix.Reshape(x[..(Size * Size)], Size, Size), RealMatrix.Reshape(x[(Size * Size)..], Size, 5));
        Plain expected = plain(CreateMatrix.DenseOfArray(Values(0, Size)), CreateMatrix.DenseOfArray(Values(Size * Size, 5)));
        Assert.InRange((CreateMatrix.DenseOfArray(Result(At).ToValues()) - expected).FrobeniusNorm(), 0, 1e-11);
        RealVector weights = RealVector.Generate(expected.RowCount * expected.ColumnCount, i => Math.Sin(i + 1));
        Gradients.AssertMatchFiniteDifferences(x => Dot(weights, Result(x)), At);
    }

    [Fact]
    public void Jagged_and_whole_number_data_are_matrices()
    {
        double[][] jagged = [[1, 2], [3, 4], [5, 6]];
        int[][] counts = [[1, 2], [3, 4], [5, 6]];
        int[,] table = { { 1, 2 }, { 3, 4 }, { 5, 6 } };
        RealVector x = [1, -2];
        RealVector[] products =
        [
            jagged * x, new DataMatrix(jagged) * x, (RealMatrix)counts * x, (RealMatrix)table * x, DataMatrix.FromColumns([1, 3, 5], [2, 4, 6]) * x,
        ];
        Assert.All(products, product => Assert.Equal([-3, -5, -7], product.Values.ToArray()));
        Assert.Contains("[1] has 1", Assert.Throws<ArgumentException>(() => new DataMatrix([[1, 2], [3]])).Message);
    }

    [Fact]
    public void A_matrix_that_is_not_positive_definite_makes_the_point_impossible_but_NaN_is_an_error()
    {
        UnconstrainedDensity density = Gradients.DensityOf(x => Sum(Cholesky(RealMatrix.FromRows([Sqrt(x[0]), 1], [1, 1]))), 1);
        Assert.Equal(double.NegativeInfinity, density.Evaluate([0.25], new double[1]));
        Assert.Contains("holds NaN", Assert.Throws<ModelException>(() => density.Evaluate([-1])).Message);
        Assert.Throws<ArgumentException>(() => Cholesky(RealMatrix.Zeros(2, 2)));
    }

    private static double[,] Values(int start, int columns) => RealMatrix.Reshape(At[start..(start + (Size * columns))], Size, columns).ToValues();

    private static RealMatrix Column(RealVector x) => RealMatrix.FromColumns(x);

    private static Plain Diagonal(MathNet.Numerics.LinearAlgebra.Vector<double> x) => CreateMatrix.DenseOfDiagonalVector(x);

    private static RealMatrix Gram(RealMatrix a) => AddDiagonal(a * a.Transpose(), 1);

    private static Plain Gram(Plain a) => (a * a.Transpose()) + Identity;

    private static RealMatrix Factor(RealMatrix a) => Cholesky(Gram(a));

    private static Plain Factor(Plain a) => Gram(a).Cholesky().Factor;

    private static RealMatrix SquareRoot(RealMatrix a)
    {
        (RealVector values, RealMatrix vectors) = SymmetricEigen(a);
        return vectors * RealMatrix.FromDiagonal(Sqrt(values)) * vectors.Transpose();
    }

    private static Func<Plain, Plain, Plain> Kernel(Func<double, double> correlation) =>
        (a, b) => CreateMatrix.Dense(Size, Size, (i, j) => a[0, 0] * a[0, 0] * correlation((b.Row(i) - b.Row(j)).L2Norm() / (3 + a[0, 1])));
}
