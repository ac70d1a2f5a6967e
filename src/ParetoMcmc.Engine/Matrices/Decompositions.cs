using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace ParetoMcmc.Engine;

/// <summary>Math.NET's LU and eigen decompositions as steps of the tape, with the reverse rules of Giles (2008).</summary>
internal static class Decompositions
{
    /// <summary>A⁻¹ B.</summary>
    public static RealMatrix Solve(RealMatrix matrix, RealMatrix right, string user)
    {
        if (matrix.Order(user) != right.Rows)
        {
            throw new ArgumentException(FormattableString.Invariant($"{user} has a matrix of {matrix.Shape}, but vectors of {right.Rows} elements."));
        }

        var result = RealMatrix.Allocate(right.Rows, right.Columns);
        LU<double> factors = Plain(matrix).LU();
        if (!double.IsFinite(LogMagnitude(factors)))
        {
            return Triangular.Refused(result, matrix, user, "invertible");
        }

        factors.Solve(Plain(right)).ToRowMajorArray().CopyTo(result.Elements.Buffer);
        return Operation.Record(PullSolve, result, matrix, right);
    }

    /// <summary>log |det A|, whose gradient is A⁻ᵀ.</summary>
    public static Real LogDeterminant(RealMatrix matrix)
    {
        matrix.Order(nameof(LogDeterminant));
        LU<double> factors = Plain(matrix).LU();
        double value = LogMagnitude(factors);
        return double.IsFinite(value)
            ? Real.WithGradient(value, matrix.Elements, matrix.Elements.Node == 0 ? default(RealVector) : factors.Inverse().ToColumnMajorArray())
            : value;
    }

    /// <summary>The eigenvectors as columns, and under them a last row of the eigenvalues, in increasing order.</summary>
    public static RealMatrix SymmetricEigen(RealMatrix matrix)
    {
        int size = Triangular.RequireSymmetric(matrix, nameof(SymmetricEigen));
        var result = RealMatrix.Allocate(size + 1, size);
        if (!double.IsFinite(Spans.Dot(matrix.Elements.Raw, matrix.Elements.Raw)))
        {
            return Triangular.Refused(result, matrix, nameof(SymmetricEigen), "finite");
        }

        Evd<double> eigen = Plain(matrix).Evd(Symmetricity.Symmetric);
        eigen.EigenVectors.ToRowMajorArray().CopyTo(result.Elements.Buffer);
        eigen.D.Diagonal().ToArray().CopyTo(result.Elements.Buffer[(size * size)..]);
        return Operation.Record(PullEigen, result, matrix, data: eigen);
    }

    private static Matrix<double> Plain(RealMatrix matrix) => Plain(matrix.Elements.Values, matrix.Rows, matrix.Columns);

    private static Matrix<double> Plain(ReadOnlySpan<double> values, int rows, int columns) =>
        CreateMatrix.Dense(columns, rows, values.ToArray()).Transpose();

    private static double LogMagnitude(LU<double> factors) => factors.U.Diagonal().Sum(pivot => Math.Log(Math.Abs(pivot)));

    // B's adjoint is G = A⁻ᵀ X̄, and A's is -G Xᵀ.
    private static void PullSolve(in Operation solve, Span<double> adjoints)
    {
        RealMatrix solution = solve.Result;
        Matrix<double> bySolution = Plain(solution.AdjointsIn(adjoints), solution.Rows, solution.Columns);
        double[] bySides = Plain(solve.First).Transpose().LU().Solve(bySolution).ToRowMajorArray();
        Spans.AddScaled(solve.Second.AdjointsIn(adjoints), 1, bySides);
        MatrixProducts.AddTimesTranspose(solve.First.AdjointsIn(adjoints), -1, bySides, solution.Elements.Raw, solution.Rows, solution.Columns);
    }

    // A's adjoint is Q (diag(λ̄) + F ∘ Qᵀ Q̄) Qᵀ, with F[i, j] = 1 / (λ[j] - λ[i]). Only its symmetric part matters, and taking
    // that first lets the terms of two nearly equal eigenvalues cancel before they are divided.
    private static void PullEigen(in Operation operation, Span<double> adjoints)
    {
        int size = operation.First.Rows;
        Matrix<double> vectors = ((Evd<double>)operation.Data!).EigenVectors;
        ReadOnlySpan<double> byResult = operation.Result.AdjointsIn(adjoints), values = operation.Result.Elements.Raw[(size * size)..];
        Matrix<double> turns = vectors.TransposeThisAndMultiply(Plain(byResult[..(size * size)], size, size));
        for (int i = 0; i < size; i++)
        {
            turns[i, i] = byResult[(size * size) + i];
            for (int j = 0; j < i; j++)
            {
                turns[i, j] = turns[j, i] = values[i] == values[j] ? 0 : 0.5 * (turns[i, j] - turns[j, i]) / (values[j] - values[i]);
            }
        }

        Spans.AddScaled(operation.First.AdjointsIn(adjoints), 1, (vectors * turns).TransposeAndMultiply(vectors).ToRowMajorArray());
    }
}
