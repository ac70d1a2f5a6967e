using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>A matrix parameter, or an array of vectors, one a row. Code counts from 0; names count from 1, as in <c>m[1,2]</c>.</summary>
public sealed class MatrixParameter : Variable
{
    internal MatrixParameter(string name, int slot, int rows, int columns, Constraint constraint, double[]? start)
        : base(name, slot, checked(rows * columns), constraint, start) => (Rows, Columns) = (rows, columns);

    /// <summary>The number of rows.</summary>
    public int Rows { get; }

    /// <summary>The number of columns.</summary>
    public int Columns { get; }

    internal override int RowLength => Columns;

    /// <summary>The name of an element, counted from 0 and row after row, in draws and summaries.</summary>
    public override string ElementName(int index) => NameOf(Name, index / Columns, index % Columns);

    internal static string NameOf(string name, int row, int column) => Invariant($"{name}[{row + 1},{column + 1}]");

    // Readers of Stan's files expect the first index to change fastest.
    internal override int ElementInPlace(int place) => (place % Rows * Columns) + (place / Rows);

    internal int IndexOf(int row, int column) => (uint)row < (uint)Rows && (uint)column < (uint)Columns
        ? (row * Columns) + column
        : throw new ArgumentOutOfRangeException(
            null, Invariant($"The index [{row}, {column}] is outside '{Name}', whose {Rows} rows and {Columns} columns count from 0."));
}
