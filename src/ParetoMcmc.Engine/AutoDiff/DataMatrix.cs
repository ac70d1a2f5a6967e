using System.Numerics.Tensors;

namespace ParetoMcmc.Engine;

/// <summary>A constant matrix, such as a regression's covariates, stored for fast products with a parameter vector.</summary>
public sealed class DataMatrix
{
    private readonly double[][] columns;

    /// <summary>Copies a matrix indexed by row, then column.</summary>
    public DataMatrix(double[,] values)
    {
        Rows = values.GetLength(0);
        columns = new double[values.GetLength(1)][];
        for (int column = 0; column < Columns; column++)
        {
            columns[column] = new double[Rows];
            for (int row = 0; row < Rows; row++)
            {
                columns[column][row] = values[row, column];
            }
        }
    }

    /// <summary>Copies rows of equal length.</summary>
    public DataMatrix(double[][] rows)
        : this(((RealMatrix)rows).ToValues())
    {
    }

    /// <summary>Takes columns of equal length without copying them.</summary>
    public DataMatrix(int rows, double[][] columns)
    {
        if (!Array.TrueForAll(columns, column => column.Length == rows))
        {
            throw new ArgumentException($"Every column must have {rows} rows.", nameof(columns));
        }

        Rows = rows;
        this.columns = columns;
    }

    /// <summary>The number of rows.</summary>
    public int Rows { get; }

    /// <summary>The number of columns.</summary>
    public int Columns => columns.Length;

    /// <summary>Copies columns of equal length, such as one covariate each.</summary>
    public static DataMatrix FromColumns(params ReadOnlySpan<RealVector> columns) => new(RealMatrix.FromColumns(columns).ToValues());

    /// <summary>The matrix-vector product.</summary>
    public static RealVector operator *(DataMatrix matrix, RealVector vector)
    {
        if (vector.Length != matrix.Columns)
        {
            throw new ArgumentException($"A matrix of {matrix.Columns} columns cannot multiply a vector of {vector.Length} elements.");
        }

        if (vector.IsTraced)
        {
            return Tracer.Product(matrix.columns, matrix.Rows, vector);
        }

        RealVector product = Tape.Allocate(matrix.Rows);
        Span<double> sums = product.Buffer;
        sums.Clear();
        for (int column = 0; column < matrix.Columns; column++)
        {
            TensorPrimitives.MultiplyAddEstimate(matrix.columns[column], vector.Raw[column], sums, sums);
        }

        return Operation.Record(PullProduct, product, vector, data: matrix);
    }

    /// <summary>The matrix product.</summary>
    public static RealMatrix operator *(DataMatrix left, RealMatrix right) => (RealMatrix)left * right;

    /// <summary>The same numbers as a constant matrix. They are copied once.</summary>
    public static implicit operator RealMatrix(DataMatrix matrix) => RealMatrix.Reshape(matrix.RowByRow, matrix.Rows, matrix.Columns);

    private double[] RowByRow => field ??= [.. Enumerable.Range(0, Rows * Columns).Select(at => columns[at % Columns][at / Columns])];

    private static void PullProduct(in Operation product, Span<double> adjoints)
    {
        double[][] columns = ((DataMatrix)product.Data!).columns;
        Span<double> target = product.Result.AdjointsIn(adjoints), source = product.First.AdjointsIn(adjoints);
        for (int column = 0; column < columns.Length; column++)
        {
            source[column] += TensorPrimitives.Dot<double>(columns[column], target);
        }
    }
}
