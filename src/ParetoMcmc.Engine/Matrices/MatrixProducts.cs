namespace ParetoMcmc.Engine;

/// <summary>
/// Products and transposes, each one step of the tape. They work in the tape's own memory, as Math.NET's allocate
/// each result. The reverse rules are those of Giles (2008), "Collected matrix derivative results".
/// </summary>
internal static class MatrixProducts
{
    public static RealMatrix Multiply(RealMatrix left, RealMatrix right)
    {
        if (left.Columns != right.Rows)
        {
            throw new ArgumentException($"A matrix of {left.Shape} cannot multiply one of {right.Shape}.");
        }

        if (right.Columns == 1 && (left.Elements.IsTraced || right.Elements.IsTraced))
        {
            return RealMatrix.OfColumn(Tracer.Product(left, right.Elements));
        }

        var product = RealMatrix.Zeros(left.Rows, right.Columns);
        AddProduct(product.Elements.Buffer, left.Elements.Raw, right.Elements.Raw, left.Rows, left.Columns, right.Columns);
        return Operation.Record(PullProduct, product, left, right);
    }

    public static RealMatrix Transpose(RealMatrix matrix)
    {
        if (matrix.Rows == 1 || matrix.Columns == 1)
        {
            return new(matrix.Elements, matrix.Columns, matrix.Rows);
        }

        Indexing.AllocatePlaces(matrix.Elements.Length, out Span<int> places);
        for (int j = 0, at = 0; j < matrix.Columns; j++)
        {
            for (int i = 0; i < matrix.Rows; i++)
            {
                places[at++] = (i * matrix.Columns) + j;
            }
        }

        return new(matrix.Elements[places], matrix.Columns, matrix.Rows);
    }

    /// <summary>target += A B, where A is rows by inner and B is inner by columns.</summary>
    public static void AddProduct(Span<double> target, ReadOnlySpan<double> a, ReadOnlySpan<double> b, int rows, int inner, int columns)
    {
        for (int i = 0; i < rows; i++)
        {
            ReadOnlySpan<double> weights = a.Slice(i * inner, inner);
            if (columns == 1)
            {
                target[i] += Spans.Dot(weights, b);
                continue;
            }

            for (int k = 0; k < inner; k++)
            {
                Spans.AddScaled(target.Slice(i * columns, columns), weights[k], b[(k * columns)..]);
            }
        }
    }

    /// <summary>target += sign C Bᵀ, where C is rows by columns and B is inner by columns.</summary>
    public static void AddTimesTranspose(Span<double> target, double sign, ReadOnlySpan<double> c, ReadOnlySpan<double> b, int inner, int columns)
    {
        for (int i = 0; i * inner < target.Length; i++)
        {
            Span<double> row = target.Slice(i * inner, inner);
            if (columns == 1)
            {
                Spans.AddScaled(row, sign * c[i], b);
                continue;
            }

            for (int k = 0; k < inner; k++)
            {
                row[k] += sign * Spans.Dot(c.Slice(i * columns, columns), b[(k * columns)..]);
            }
        }
    }

    /// <summary>target += Aᵀ C, where A is rows by inner and C is rows by columns.</summary>
    public static void AddTransposeTimes(Span<double> target, ReadOnlySpan<double> a, ReadOnlySpan<double> c, int rows, int inner, int columns)
    {
        for (int i = 0; i < rows; i++)
        {
            ReadOnlySpan<double> weights = a.Slice(i * inner, inner);
            if (columns == 1)
            {
                Spans.AddScaled(target, c[i], weights);
                continue;
            }

            for (int k = 0; k < inner; k++)
            {
                Spans.AddScaled(target.Slice(k * columns, columns), weights[k], c[(i * columns)..]);
            }
        }
    }

    private static void PullProduct(in Operation product, Span<double> adjoints)
    {
        (RealMatrix left, RealMatrix right) = (product.First, product.Second);
        ReadOnlySpan<double> target = product.Result.AdjointsIn(adjoints);
        AddTimesTranspose(left.AdjointsIn(adjoints), 1, target, right.Elements.Raw, left.Columns, right.Columns);
        if (right.Elements.Node != 0)
        {
            AddTransposeTimes(right.AdjointsIn(adjoints), left.Elements.Raw, target, left.Rows, left.Columns, right.Columns);
        }
    }
}
