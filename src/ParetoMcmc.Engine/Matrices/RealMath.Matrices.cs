namespace ParetoMcmc.Engine;

public static partial class RealMath
{
    /// <summary>The lower triangular L with L Lᵀ = a symmetric matrix. Where that is not positive definite, the point is impossible.</summary>
    public static RealMatrix Cholesky(RealMatrix matrix) => Triangular.Factor(matrix, nameof(Cholesky));

    /// <summary>L⁻¹ b, for a lower triangular L.</summary>
    public static RealVector SolveLower(RealMatrix lower, RealVector right) => SolveLower(lower, RealMatrix.OfColumn(right));

    /// <summary>L⁻¹ B, for a lower triangular L.</summary>
    public static RealMatrix SolveLower(RealMatrix lower, RealMatrix right) => Triangular.Solve(lower, right, transposed: false, nameof(SolveLower));

    /// <summary>U⁻¹ b, for an upper triangular U.</summary>
    public static RealVector SolveUpper(RealMatrix upper, RealVector right) => SolveUpper(upper, RealMatrix.OfColumn(right));

    /// <summary>U⁻¹ B, for an upper triangular U.</summary>
    public static RealMatrix SolveUpper(RealMatrix upper, RealMatrix right) =>
        Triangular.Solve(upper.Transpose(), right, transposed: true, "SolveUpper, once it has transposed its matrix,");

    /// <summary>A⁻¹ b, for any invertible A.</summary>
    public static RealVector Solve(RealMatrix matrix, RealVector right) => Solve(matrix, RealMatrix.OfColumn(right));

    /// <summary>A⁻¹ B, for any invertible A.</summary>
    public static RealMatrix Solve(RealMatrix matrix, RealMatrix right) => Decompositions.Solve(matrix, right, nameof(Solve));

    /// <summary>The inverse.</summary>
    public static RealMatrix Inverse(RealMatrix matrix) => Decompositions.Solve(matrix, RealMatrix.Identity(matrix.Rows), nameof(Inverse));

    /// <summary>The log of the absolute value of the determinant.</summary>
    public static Real LogDeterminant(RealMatrix matrix) => Decompositions.LogDeterminant(matrix);

    /// <summary>The eigenvalues of a symmetric matrix in increasing order, and its eigenvectors as columns.</summary>
    public static (RealVector Values, RealMatrix Vectors) SymmetricEigen(RealMatrix matrix)
    {
        RealMatrix both = Decompositions.SymmetricEigen(matrix);
        return (both.Row(matrix.Rows), matrix.With(both.Elements[..matrix.Elements.Length]));
    }

    /// <summary>The transpose.</summary>
    public static RealMatrix Transpose(RealMatrix matrix) => matrix.Transpose();

    /// <summary>The sum of the diagonal.</summary>
    public static Real Trace(RealMatrix matrix) => Sum(matrix.Diagonal());

    /// <summary>xᵀ A x.</summary>
    public static Real QuadraticForm(RealMatrix matrix, RealVector x) => Dot(x, matrix * x);

    /// <summary>The matrix of each element of one vector times each element of another.</summary>
    public static RealMatrix Outer(RealVector column, RealVector row) => RealMatrix.OfColumn(column) * RealMatrix.OfRow(row);

    /// <summary>The products of matching elements.</summary>
    public static RealMatrix ElementwiseProduct(RealMatrix left, RealMatrix right) => left.With(left.Elements * left.Matching(right));

    /// <summary>The quotients of matching elements.</summary>
    public static RealMatrix ElementwiseQuotient(RealMatrix left, RealMatrix right) => left.With(left.Elements / left.Matching(right));

    /// <summary>diag(scales) A. With standard deviations and a correlation's Cholesky factor, this is the covariance's factor.</summary>
    public static RealMatrix ScaleRows(RealVector scales, RealMatrix matrix) =>
        ElementwiseProduct(RealMatrix.RepeatColumn(scales, matrix.Columns), matrix);

    /// <summary>A diag(scales).</summary>
    public static RealMatrix ScaleColumns(RealMatrix matrix, RealVector scales) =>
        ElementwiseProduct(matrix, RealMatrix.RepeatRow(scales, matrix.Rows));

    /// <summary>diag(scales) A diag(scales). With a correlation matrix and standard deviations, this is the covariance.</summary>
    public static RealMatrix QuadraticFormDiagonal(RealMatrix matrix, RealVector scales) => ElementwiseProduct(matrix, Outer(scales, scales));

    /// <summary>The sum of each row.</summary>
    public static RealVector RowSums(RealMatrix matrix) => matrix * RealVector.Repeat(1, matrix.Columns);

    /// <summary>The sum of each column.</summary>
    public static RealVector ColumnSums(RealMatrix matrix) => RealVector.Repeat(1, matrix.Rows) * matrix;

    /// <summary>One matrix above another.</summary>
    public static RealMatrix AppendRows(RealMatrix top, RealMatrix bottom) => top.Columns == bottom.Columns
        ? new(RealVector.Concat(top, bottom), top.Rows + bottom.Rows, top.Columns)
        : throw new ArgumentException($"A matrix of {top.Shape} cannot stand above one of {bottom.Shape}.");

    /// <summary>One matrix beside another.</summary>
    public static RealMatrix AppendColumns(RealMatrix left, RealMatrix right) => left.Rows == right.Rows
        ? AppendRows(left.Transpose(), right.Transpose()).Transpose()
        : throw new ArgumentException($"A matrix of {left.Shape} cannot stand beside one of {right.Shape}.");

    /// <summary>A square matrix with a number, or a vector, added to its diagonal.</summary>
    public static RealMatrix AddDiagonal(RealMatrix matrix, RealVector diagonal)
    {
        int size = matrix.Order(nameof(AddDiagonal));
        if (diagonal.Length != 1 && diagonal.Length != size)
        {
            throw new ArgumentException(FormattableString.Invariant($"A matrix of {matrix.Shape} has no diagonal of {diagonal.Length} elements."));
        }

        var result = RealMatrix.Allocate(size, size);
        Span<double> values = result.Elements.Buffer;
        matrix.Elements.Raw.CopyTo(values);
        for (int i = 0; i < size; i++)
        {
            values[i * (size + 1)] += diagonal.Raw[i % diagonal.Length];
        }

        return Operation.Record(PullDiagonal, result, matrix, RealMatrix.OfColumn(diagonal));
    }

    private static void PullDiagonal(in Operation sum, Span<double> adjoints)
    {
        Span<double> target = sum.Result.AdjointsIn(adjoints), byDiagonal = sum.Second.AdjointsIn(adjoints);
        Spans.AddScaled(sum.First.AdjointsIn(adjoints), 1, target);
        for (int i = 0, size = sum.Result.Rows; i < size && !byDiagonal.IsEmpty; i++)
        {
            byDiagonal[i % byDiagonal.Length] += target[i * (size + 1)];
        }
    }
}
