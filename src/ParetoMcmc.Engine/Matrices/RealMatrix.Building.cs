using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using static System.FormattableString;

namespace ParetoMcmc.Engine;

public readonly partial struct RealMatrix
{
    /// <summary>A copy of constant data.</summary>
    public static implicit operator RealMatrix(double[,] values)
    {
        RealMatrix result = Allocate(values.GetLength(0), values.GetLength(1));
        Flat(values).CopyTo(result.Elements.Buffer);
        return result;
    }

    /// <summary>A copy of constant counts.</summary>
    public static implicit operator RealMatrix(int[,] values)
    {
        RealMatrix result = Allocate(values.GetLength(0), values.GetLength(1));
        TensorPrimitives.ConvertTruncating<int, double>(Flat(values), result.Elements.Buffer);
        return result;
    }

    /// <summary>A copy of an array that was filled in a loop.</summary>
    public static implicit operator RealMatrix(Real[,] elements) => new(RealVector.Of(Flat(elements)), elements.GetLength(0), elements.GetLength(1));

    /// <summary>A copy of constant rows of equal length.</summary>
    public static implicit operator RealMatrix(double[][] rows) => FromJagged(rows, static row => row);

    /// <summary>A copy of constant rows of counts, of equal length.</summary>
    public static implicit operator RealMatrix(int[][] rows) => FromJagged(rows, static row => row);

    /// <summary>A copy of rows of equal length.</summary>
    public static implicit operator RealMatrix(RealVector[] rows) => FromRows(rows);

    /// <summary>A matrix whose elements a function of row and column gives, row after row.</summary>
    public static RealMatrix Generate(int rows, int columns, Func<int, int, Real> element)
    {
        RealVector elements = Allocate(rows, columns).Elements;
        for (int at = 0; at < elements.Length; at++)
        {
            elements = Indexing.Put(elements, at, element(at / columns, at % columns));
        }

        return new(elements, rows, columns);
    }

    /// <summary>A vector's elements, laid out row after row.</summary>
    public static RealMatrix Reshape(RealVector elements, int rows, int columns) =>
        rows >= 0 && columns >= 0 && (long)rows * columns == elements.Length
            ? new(elements, rows, columns)
            : throw new ArgumentException(Invariant($"{elements.Length} elements do not make a matrix of {rows} by {columns}."));

    /// <summary>The matrix with the given rows.</summary>
    public static RealMatrix FromRows(params ReadOnlySpan<RealVector> rows)
    {
        for (int i = 1; i < rows.Length; i++)
        {
            RequireLength(i, rows[i].Length, rows[0].Length);
        }

        return new(RealVector.Concat(rows), rows.Length, rows.IsEmpty ? 0 : rows[0].Length);
    }

    /// <summary>The matrix with the given columns.</summary>
    public static RealMatrix FromColumns(params ReadOnlySpan<RealVector> columns) => FromRows(columns).Transpose();

    /// <summary>A square matrix with the given diagonal, and zeros elsewhere.</summary>
    public static RealMatrix FromDiagonal(RealVector diagonal) => RealMath.AddDiagonal(Zeros(diagonal.Length, diagonal.Length), diagonal);

    /// <summary>The identity matrix.</summary>
    public static RealMatrix Identity(int size) => RealMath.AddDiagonal(Zeros(size, size), 1);

    /// <summary>A matrix of zeros.</summary>
    public static RealMatrix Zeros(int rows, int columns)
    {
        RealMatrix zeros = Allocate(rows, columns);
        zeros.Elements.Buffer.Clear();
        return zeros;
    }

    /// <summary>One row, repeated. Adding it to a matrix adds the row to each of that matrix's.</summary>
    public static RealMatrix RepeatRow(RealVector row, int rows) => RealMath.Outer(RealVector.Repeat(1, rows), row);

    /// <summary>One column, repeated.</summary>
    public static RealMatrix RepeatColumn(RealVector column, int columns) => RealMath.Outer(column, RealVector.Repeat(1, columns));

    internal static RealMatrix OfColumn(RealVector column) => new(column, column.Length, 1);

    internal static RealMatrix OfRow(RealVector row) => new(row, 1, row.Length);

    /// <summary>An uninitialised constant matrix that lasts for the evaluation.</summary>
    internal static RealMatrix Allocate(int rows, int columns)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        ArgumentOutOfRangeException.ThrowIfNegative(columns);
        return new(Tape.Allocate((long)rows * columns <= RealVector.MostElements ? rows * columns : Tape.TooLarge()), rows, columns);
    }

    private static Span<T> Flat<T>(T[,] array) => array.Length == 0 ? default : MemoryMarshal.CreateSpan(ref array[0, 0], array.Length);

    private static RealMatrix FromJagged<T>(T[][] rows, Func<T[], RealVector> convert)
    {
        RealMatrix result = Allocate(rows.Length, rows.Length == 0 ? 0 : rows[0].Length);
        for (int i = 0; i < rows.Length; i++)
        {
            RequireLength(i, rows[i].Length, result.Columns);
            convert(rows[i]).Raw.CopyTo(result.Elements.Buffer[(i * result.Columns)..]);
        }

        return result;
    }

    private static void RequireLength(int index, int length, int first)
    {
        if (length != first)
        {
            throw new ArgumentException(Invariant($"A matrix needs vectors of one length, but [0] has {first} elements and [{index}] has {length}."));
        }
    }
}
