using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>Cholesky factors and triangular solves, each one step of the tape and in the tape's own memory.</summary>
internal static class Triangular
{
    private const double MostAsymmetry = 1e-8;

    /// <summary>The lower factor. That of a matrix that is not positive definite is NaN, and makes the point impossible.</summary>
    public static RealMatrix Factor(RealMatrix matrix, string user)
    {
        int size = RequireSymmetric(matrix, user);
        var result = RealMatrix.Allocate(size, size);
        return TryFactor(matrix.Elements.Raw, result.Elements.Buffer, size)
            ? Operation.Record(PullFactor, result, matrix)
            : Refused(result, matrix, user, "positive definite");
    }

    /// <summary>Writes the lower factor of a matrix from its lower triangle, and says whether it is positive definite.</summary>
    public static bool TryFactor(ReadOnlySpan<double> source, Span<double> factor, int size)
    {
        factor.Clear();
        for (int i = 0; i < size; i++)
        {
            Span<double> row = factor.Slice(i * size, i + 1);
            for (int j = 0; j < i; j++)
            {
                row[j] = (source[(i * size) + j] - Spans.Dot(row[..j], factor[(j * size)..])) / factor[(j * size) + j];
            }

            row[i] = Math.Sqrt(source[(i * size) + i] - Spans.Dot(row[..i], row));
            if (row[i] is not (> 0 and < double.PositiveInfinity))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>L⁻¹ B, or L⁻ᵀ B.</summary>
    public static RealMatrix Solve(RealMatrix lower, RealMatrix right, bool transposed, string user)
    {
        int size = RequireLower(lower, user);
        if (right.Rows != size)
        {
            throw new ArgumentException(Invariant($"{user} has a matrix of {lower.Shape}, but vectors of {right.Rows} elements."));
        }

        var solution = RealMatrix.Allocate(size, right.Columns);
        right.Elements.Raw.CopyTo(solution.Elements.Buffer);
        Substitute(lower, solution.Elements.Buffer, right.Columns, transposed);
        return Operation.Record(transposed ? PullTransposedSolve : PullSolve, solution, lower, right);
    }

    /// <summary>Fills a failed factorisation's result with NaN. Unless its input was NaN already, the point is only impossible.</summary>
    public static RealMatrix Refused(RealMatrix result, RealMatrix input, string user, string quality)
    {
        bool undefined = input.Elements.Values.Contains(double.NaN);
        string fault = undefined ? $"{user} was given a matrix that holds NaN." : $"{user} was given a matrix that is not {quality}.";
        if (Tape.Current is not { } tape)
        {
            throw new ArgumentException(fault);
        }

        tape.Notes.Rejected |= !undefined;
        tape.Notes.AddFault(fault);
        result.Elements.Buffer.Fill(double.NaN);
        return result;
    }

    /// <summary>The order of a matrix that must be symmetric. This catches a factor given in place of its covariance.</summary>
    public static int RequireSymmetric(RealMatrix matrix, string user)
    {
        int size = matrix.Order(user);
        return Asymmetry(matrix.Elements.Values, size) is var (i, j)
            ? throw new ArgumentException(
                Invariant($"{user} needs a symmetric matrix, but [{i}, {j}] is {matrix[i, j]} and [{j}, {i}] is {matrix[j, i]}."))
            : size;
    }

    /// <summary>The first element that differs from its mirror image by more than rounding; null when none does.</summary>
    public static (int Row, int Column)? Asymmetry(ReadOnlySpan<double> values, int size)
    {
        for (int i = 1; i < size; i++)
        {
            for (int j = 0; j < i; j++)
            {
                double below = values[(i * size) + j], above = values[(j * size) + i];
                if (below != above && Math.Abs(below - above) > MostAsymmetry * SizeOfPair(values, size, i, j))
                {
                    return (i, j);
                }
            }
        }

        return null;
    }

    /// <summary>The order of a matrix that must be lower triangular. This catches a covariance given in place of its factor.</summary>
    public static int RequireLower(RealMatrix matrix, string user)
    {
        int size = matrix.Order(user);
        ReadOnlySpan<double> values = matrix.Elements.Values;
        for (int i = 0; i < size - 1; i++)
        {
            if (Spans.AnyOutside(values[((i * size) + i + 1)..((i + 1) * size)], 0, 0))
            {
                throw new ArgumentException(
                    Invariant($"{user} needs a lower triangular matrix, such as a Cholesky factor, but row {i} is not 0 beyond the diagonal."));
            }
        }

        return size;
    }

    private static double SizeOfPair(ReadOnlySpan<double> values, int size, int i, int j) =>
        Math.Abs(values[(i * size) + j]) + (Math.Sqrt(Math.Abs(values[i * (size + 1)])) * Math.Sqrt(Math.Abs(values[j * (size + 1)])));

    private static void Substitute(RealMatrix lower, Span<double> sides, int columns, bool transposed)
    {
        ReadOnlySpan<double> factor = lower.Elements.Raw;
        int size = lower.Rows;
        for (int step = 0; step < size; step++)
        {
            int i = transposed ? size - 1 - step : step;
            ReadOnlySpan<double> before = factor.Slice(i * size, i);
            Span<double> row = sides.Slice(i * columns, columns), earlier = sides[..(i * columns)];
            double reciprocal = 1 / factor[(i * size) + i];

            // Both sweeps keep the present row negated, so that they only ever add.
            if (transposed)
            {
                Scale(row, -reciprocal);
                MatrixProducts.AddTransposeTimes(earlier, before, row, 1, i, columns);
                Scale(row, -1);
            }
            else
            {
                Scale(row, -1);
                MatrixProducts.AddProduct(row, before, earlier, 1, i, columns);
                Scale(row, -reciprocal);
            }
        }
    }

    private static void Scale(Span<double> values, double factor)
    {
        foreach (ref double value in values)
        {
            value *= factor;
        }
    }

    // The factorisation's own loops in reverse (Smith, 1995). Only the lower triangle was read, so only it has adjoints.
    private static void PullFactor(in Operation operation, Span<double> adjoints)
    {
        int size = operation.Result.Rows;
        ReadOnlySpan<double> factor = operation.Result.Elements.Raw;
        Span<double> byFactor = operation.Result.AdjointsIn(adjoints), byMatrix = operation.First.AdjointsIn(adjoints);
        for (int i = size - 1; i >= 0; i--)
        {
            for (int j = i; j >= 0; j--)
            {
                int at = (i * size) + j, pivot = (j * size) + j;
                double byRest = byFactor[at] / (i == j ? 2 * factor[pivot] : factor[pivot]);
                byFactor[pivot] -= i == j ? 0 : byRest * factor[at];
                byMatrix[at] += byRest;
                Spans.AddScaled(byFactor.Slice(i * size, j), -byRest, factor[(j * size)..]);
                Spans.AddScaled(byFactor.Slice(j * size, j), -byRest, factor[(i * size)..]);
            }
        }
    }

    private static void PullSolve(in Operation solve, Span<double> adjoints) => PullSolution(solve, adjoints, transposed: false);

    private static void PullTransposedSolve(in Operation solve, Span<double> adjoints) => PullSolution(solve, adjoints, transposed: true);

    // For X = L⁻¹ B, B's adjoint is G = L⁻ᵀ X̄ and L's is the lower part of -G Xᵀ. Transposed, they are L⁻¹ X̄ and -X Gᵀ.
    private static void PullSolution(in Operation solve, Span<double> adjoints, bool transposed)
    {
        int size = solve.Result.Rows, columns = solve.Result.Columns;
        Span<double> bySides = solve.Result.AdjointsIn(adjoints), byLower = solve.First.AdjointsIn(adjoints);
        Substitute(solve.First, bySides, columns, !transposed);
        Spans.AddScaled(solve.Second.AdjointsIn(adjoints), 1, bySides);
        ReadOnlySpan<double> solution = solve.Result.Elements.Raw, left = transposed ? solution : bySides, right = transposed ? bySides : solution;
        for (int i = 0; i < size && !byLower.IsEmpty; i++)
        {
            MatrixProducts.AddTimesTranspose(byLower.Slice(i * size, i + 1), -1, left[(i * columns)..], right, i + 1, columns);
        }
    }
}
