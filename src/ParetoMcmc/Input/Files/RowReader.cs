namespace ParetoMcmc;

/// <summary>A file's rows that are not blank, one at a time, as trimmed cells of text.</summary>
internal abstract class RowReader
{
    /// <summary>The current row's number, as a spreadsheet would show it.</summary>
    public int Number { get; protected set; }

    public abstract int CellCount { get; }

    /// <summary>A cell of the current row; empty past the row's end.</summary>
    public abstract ReadOnlySpan<char> this[int cell] { get; }

    public abstract void Rewind();

    /// <summary>The number that a workbook stores in a cell, which no decimal mark can make ambiguous.</summary>
    public virtual double? StoredNumber(int cell) => null;

    public virtual CellKind KindOf(int cell) => CellKind.Plain;

    /// <summary>Whether a cell stood in quotation marks. Only the first two of a row are known.</summary>
    public virtual bool IsQuoted(int cell) => false;

    public bool Next()
    {
        while (Advance())
        {
            for (int cell = 0; cell < CellCount; cell++)
            {
                if (!this[cell].IsEmpty)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Trims spaces and the invisible marks that pasting and joining files leave behind.</summary>
    protected static ReadOnlySpan<char> Trim(ReadOnlySpan<char> cell)
    {
        while (!cell.IsEmpty && IsPadding(cell[0]))
        {
            cell = cell[1..];
        }

        while (!cell.IsEmpty && IsPadding(cell[^1]))
        {
            cell = cell[..^1];
        }

        return cell;
    }

    /// <summary>Moves to the next row, blank or not.</summary>
    protected abstract bool Advance();

    private static bool IsPadding(char letter) =>
        letter is <= ' ' or > '~' && (char.IsWhiteSpace(letter) || letter is '\ufeff' or '\u001a' or (>= '\u200b' and <= '\u200f') or '\u2060');
}
