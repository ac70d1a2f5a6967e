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

    /// <summary>The matrix-vector product.</summary>
    public static RealVector operator *(DataMatrix matrix, RealVector vector)
    {
        if (vector.Length != matrix.Columns)
        {
            throw new ArgumentException($"A matrix of {matrix.Columns} columns cannot multiply a vector of {vector.Length} elements.");
        }

        RealVector product = Tape.Allocate(matrix.Rows);
        Span<double> sums = product.Buffer;
        sums.Clear();
        for (int column = 0; column < matrix.Columns; column++)
        {
            TensorPrimitives.MultiplyAddEstimate(matrix.columns[column], vector.Values[column], sums, sums);
        }

        if (vector.Node == 0)
        {
            return product;
        }

        product = product.Recorded();
        Tape.Active.Link(product.Node, product.Length, vector, default, matrix);
        return product;
    }

    internal void AddTransposedProduct(Span<double> target, ReadOnlySpan<double> vector)
    {
        for (int column = 0; column < Columns; column++)
        {
            target[column] += TensorPrimitives.Dot(columns[column], vector);
        }
    }
}
