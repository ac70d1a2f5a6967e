using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>
/// A matrix in a log density, which also serves as an array of vectors, one a row. <c>*</c> is the matrix product.
/// One made during an evaluation is valid only during that evaluation.
/// </summary>
public readonly partial struct RealMatrix
{
    internal RealMatrix(RealVector elements, int rows, int columns)
    {
        Elements = elements;
        Rows = rows;
        Columns = columns;
    }

    /// <summary>The number of rows.</summary>
    public int Rows { get; }

    /// <summary>The number of columns.</summary>
    public int Columns { get; }

    /// <summary>All the elements, row after row.</summary>
    public RealVector Elements { get; }

    internal string Shape => Invariant($"{Rows} by {Columns}");

    /// <summary>One element. Rows and columns count from 0.</summary>
    public Real this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Elements[(CheckedRow(row) * Columns) + CheckedColumn(column)];
    }

    /// <summary>One row.</summary>
    public RealVector this[int row] => Row(row);

    /// <summary>The rows at the given places, such as each observation's group effects.</summary>
    public RealMatrix this[ReadOnlySpan<int> rows] => new(Pick(rows, 0, Columns), rows.Length, Columns);

    /// <summary>One column's elements in the given rows.</summary>
    public RealVector this[ReadOnlySpan<int> rows, int column] => Pick(rows, CheckedColumn(column), 1);

    /// <summary>Part of a row.</summary>
    public RealVector this[int row, Range columns] => Row(row)[columns];

    /// <summary>Part of a column.</summary>
    public RealVector this[Range rows, int column] => this[Places(rows), column];

    /// <summary>A block.</summary>
    public RealMatrix this[Range rows, Range columns]
    {
        get
        {
            (int first, int count) = Run(columns, Columns, "columns");
            ReadOnlySpan<int> places = Places(rows);
            return new(Pick(places, first, count), places.Length, count);
        }
    }

    /// <summary>All the elements, row after row, so that a matrix can be given wherever a vector is.</summary>
    public static implicit operator RealVector(RealMatrix matrix) => matrix.Elements;

    /// <summary>One row.</summary>
    public RealVector Row(int row) => Elements.Slice(CheckedRow(row) * Columns, Columns);

    /// <summary>One column.</summary>
    public RealVector Column(int column) => this[.., column];

    /// <summary>The diagonal.</summary>
    public RealVector Diagonal()
    {
        Indexing.AllocatePlaces(Math.Min(Rows, Columns), out Span<int> places);
        for (int i = 0; i < places.Length; i++)
        {
            places[i] = i * (Columns + 1);
        }

        return Elements[places];
    }

    /// <summary>The transpose.</summary>
    public RealMatrix Transpose() => MatrixProducts.Transpose(this);

    /// <summary>A copy of the elements, which can be changed and converts back to a matrix.</summary>
    public Real[,] ToArray()
    {
        var copy = new Real[Rows, Columns];
        for (int at = 0; at < Elements.Length; at++)
        {
            copy[at / Columns, at % Columns] = Elements[at];
        }

        return copy;
    }

    /// <summary>A copy of the plain numbers. The gradient does not flow through them.</summary>
    public double[,] ToValues()
    {
        double[,] copy = new double[Rows, Columns];
        Elements.Values.CopyTo(Flat(copy));
        return copy;
    }

    /// <summary>Lists the rows.</summary>
    public override string ToString() => $"[{string.Join(", ", Enumerable.Range(0, Rows).Select(Row))}]";

    /// <summary>Other elements in the same shape.</summary>
    internal RealMatrix With(RealVector elements) => new(elements, Rows, Columns);

    /// <summary>The adjoints of the elements; empty for a constant.</summary>
    internal Span<double> AdjointsIn(Span<double> adjoints) => Elements.Node == 0 ? default : adjoints.Slice(Elements.Node, Elements.Length);

    /// <summary>The number of rows of a matrix that must be square.</summary>
    internal int Order(string user) => Rows == Columns ? Rows : throw new ArgumentException($"{user} needs a square matrix, not one of {Shape}.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CheckedRow(int row) => Checked(row, Rows, "rows");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CheckedColumn(int column) => Checked(column, Columns, "columns");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Checked(int index, int count, string unit)
    {
        if ((uint)index >= (uint)count)
        {
            Indexing.ThrowOutside(Elements, index, count, unit);
        }

        return index;
    }

    private (int First, int Count) Run(Range range, int count, string unit)
    {
        int first = range.Start.GetOffset(count), end = range.End.GetOffset(count);
        if (first < 0 || end < first || end > count)
        {
            Indexing.ThrowOutside(Elements, range.ToString(), count, unit);
        }

        return (first, end - first);
    }

    private ReadOnlySpan<int> Places(Range rows)
    {
        (int first, int count) = Run(rows, Rows, "rows");
        Indexing.AllocatePlaces(count, out Span<int> places);
        for (int i = 0; i < count; i++)
        {
            places[i] = first + i;
        }

        return places;
    }

    private RealVector Pick(ReadOnlySpan<int> rows, int firstColumn, int columns)
    {
        Indexing.AllocatePlaces(checked(rows.Length * columns), out Span<int> places);
        for (int i = 0, at = 0; i < rows.Length; i++)
        {
            int start = (CheckedRow(rows[i]) * Columns) + firstColumn;
            for (int j = 0; j < columns; j++)
            {
                places[at++] = start + j;
            }
        }

        return Elements[places];
    }
}
