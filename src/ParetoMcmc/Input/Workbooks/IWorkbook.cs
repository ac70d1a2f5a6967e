namespace ParetoMcmc;

/// <summary>What a workbook knows of a number that its digits do not show.</summary>
internal enum CellKind
{
    Plain,
    Percentage,

    /// <summary>An elapsed time, such as 120:30. A workbook stores it in days.</summary>
    Duration,

    /// <summary>A formula that sums up its own column.</summary>
    Total,

    /// <summary>A blank that a merged cell covers, with that cell's value.</summary>
    Merged,

    /// <summary>A date that the workbook stores as one, so that its day and month cannot be confused.</summary>
    Date,

    /// <summary>A fraction of a day, shown as on a clock.</summary>
    TimeOfDay,
}

internal readonly record struct SheetCell(string Text, double? Stored = null, CellKind Kind = CellKind.Plain)
{
    public static SheetCell Blank { get; } = new("");

    public static SheetCell Of(double number, CellKind kind = CellKind.Plain) => new(Numbers.Full(number), number, kind);

    public static SheetCell Of(DateTime date) =>
        new(FormattableString.Invariant($"{date:yyyy-MM-dd HH:mm:ss}").Replace(" 00:00:00", "", StringComparison.Ordinal), null, CellKind.Date);

    /// <summary>Puts the cell in its place in a row.</summary>
    public void Place(List<SheetCell> row, int column)
    {
        while (row.Count <= column)
        {
            row.Add(column < IWorkbook.MostColumns ? Blank : throw new InvalidDataException());
        }

        row[column] = this;
    }
}

internal sealed record SheetRow(int Number, bool IsHidden, List<SheetCell> Cells);

/// <summary>A merged cell. Rows count from 1 and columns from 0, and both ends are included.</summary>
internal readonly record struct CellRange(int Top, int Left, int Bottom, int Right);

/// <summary>The sheets of a workbook, in one of the file formats.</summary>
internal interface IWorkbook : IDisposable
{
    const int MostColumns = 16_384;

    IReadOnlyList<string> SheetNames { get; }

    /// <summary>In order. Blank rows may be left out.</summary>
    IEnumerable<SheetRow> Rows(int sheet);

    List<CellRange> MergedCells(int sheet);
}
