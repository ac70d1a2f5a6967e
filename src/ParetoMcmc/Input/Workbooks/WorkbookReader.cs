using System.Globalization;
using System.IO.Compression;
using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>The rows of one sheet of a workbook, as a person sees them.</summary>
internal sealed class WorkbookReader : RowReader, IDisposable
{
    private readonly IWorkbook book;
    private readonly TimeUnit? unit;
    private readonly List<CellRange> merged = [];

    /// <summary>The merged cells that reach the current row, with their values.</summary>
    private readonly List<(CellRange Range, SheetCell Cell)> covering = [];

    private IEnumerator<SheetRow>? rows;
    private List<SheetCell> cells = [];
    private int sheet, nextMerged;
    private bool hasHiddenRows;

    public WorkbookReader(Stream stream, ReadOptions settings)
    {
        unit = settings.TimeUnit;
        book = Guarded(() => Open(stream, settings.Limits));
        sheet = settings.Sheet is { } wanted ? Named(wanted) : OnlySheetWithNumbers();
        SheetName = Guarded(() => book.SheetNames[sheet]);
        merged = [.. Guarded(() => book.MergedCells(sheet)).OrderBy(range => range.Top)];
    }

    public string SheetName { get; }

    /// <summary>Doubts about the rows read so far.</summary>
    public IEnumerable<string> Warnings
    {
        get
        {
            if (hasHiddenRows)
            {
                yield return "The sheet has hidden or filtered rows, and they were read too.";
            }

            if (book is XlsWorkbook)
            {
                yield return "In this workbook format an error cell, such as #N/A, reads as a blank. Save it as .xlsx to have those found.";
            }
        }
    }

    public override int CellCount => cells.Count;

    public override ReadOnlySpan<char> this[int cell] => cell < cells.Count ? Trim(cells[cell].Text) : [];

    public override double? StoredNumber(int cell) => cell < cells.Count ? cells[cell].Stored : null;

    public override CellKind KindOf(int cell) => cell < cells.Count ? cells[cell].Kind : CellKind.Plain;

    public override void Rewind()
    {
        rows?.Dispose();
        rows = book.Rows(sheet).GetEnumerator();
        covering.Clear();
        (Number, nextMerged, hasHiddenRows) = (0, 0, false);
    }

    public void Dispose()
    {
        rows?.Dispose();
        book.Dispose();
    }

    protected override bool Advance()
    {
        if (!Guarded(rows!.MoveNext))
        {
            return false;
        }

        (Number, bool isHidden, cells) = rows.Current;
        for (int i = 0; i < cells.Count; i++)
        {
            cells[i] = cells[i].Kind is CellKind.Duration or CellKind.TimeOfDay ? InUnit(cells[i]) : cells[i];
        }

        if (cells.Exists(cell => cell.Text.Length > 0))
        {
            hasHiddenRows |= isHidden;
            FillMerged();
        }

        return true;
    }

    private static IWorkbook Open(Stream stream, InputLimits limits)
    {
        stream.Position = 0;
        ZipArchive? archive = stream.ReadByte() == 'P' ? new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true) : null;
        long size = archive?.Entries.Sum(entry => entry.Length) ?? stream.Length;
        if (size > limits.WorkbookBytes)
        {
            throw new InputException(
                Invariant($"The workbook unpacks to {size:N0} bytes, past the limit of {limits.WorkbookBytes:N0}. Save the sheet as CSV."));
        }

        stream.Position = 0;
        bool Has(string part) => archive.Entries.Any(entry => entry.FullName.Replace('\\', '/').StartsWith(part, StringComparison.OrdinalIgnoreCase));
        return archive switch
        {
            null => new XlsWorkbook(stream),
            _ when Has(XlsxWorkbook.MainPart) => new XlsxWorkbook(archive),
            _ when Has(OdsWorkbook.MainPart) && Has("mimetype") => new OdsWorkbook(archive),
            _ when Has("xl/workbook.bin") => throw Unread("an Excel binary workbook (.xlsb)", "In Excel, save it as .xlsx or CSV"),
            _ when Has("Index/") || Has("Index.zip") => throw Unread("an Apple Numbers document", "In Numbers, export it to Excel (.xlsx) or CSV"),
            _ when Has("word/") => throw Unread("a Word document", "Copy its table into a spreadsheet, and save that as .xlsx or CSV"),
            _ => throw Unread("a zip archive with no workbook of its own", "Unpack it, and give the CSV or .xlsx file inside"),
        };
    }

    private static InputException Unread(string kind, string remedy) => new($"The file is {kind}, which cannot be read. {remedy}.");

    /// <summary>A damaged workbook can make a reader throw nearly anything, and all of it means the same to the user.</summary>
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception cause) when (cause is not (InputException or OutOfMemoryException))
        {
            throw new InputException(
                "The file cannot be read as a workbook: it is damaged, has a password or is of another kind. Save it as .xlsx or CSV.", cause);
        }
    }

    /// <summary>What is shown as on a clock is an elapsed time only if the user names a unit.</summary>
    private SheetCell InUnit(SheetCell cell)
    {
        // A stored fraction of a day is rounded in its last digits, which would part times that tie.
        double seconds = Math.Round(cell.Stored!.Value * 86_400, 6);
        return cell.Kind == CellKind.Duration || unit is not null
            ? SheetCell.Of(seconds / (unit ?? TimeUnit.Hours).Seconds(), CellKind.Duration)
            : new(Invariant($"{Math.Floor(seconds / 3600)}:{Math.Floor(seconds / 60) % 60:00}:{seconds % 60:00.###}"), null, CellKind.TimeOfDay);
    }

    /// <summary>A merged cell covers its rows. Only a number also covers its columns, since a text that spans them is a title.</summary>
    private void FillMerged()
    {
        covering.RemoveAll(each => each.Range.Bottom < Number);
        for (; nextMerged < merged.Count && merged[nextMerged].Top <= Number; nextMerged++)
        {
            if (merged[nextMerged] is var range && range.Top == Number && range.Left < cells.Count)
            {
                covering.Add((range, cells[range.Left]));
            }
        }

        foreach ((CellRange range, SheetCell cell) in covering)
        {
            int last = cell.Stored is null ? range.Left : Math.Min(range.Right, IWorkbook.MostColumns - 1);
            for (int column = range.Left; column <= last; column++)
            {
                (cell.Kind == CellKind.Plain && Number > range.Top ? cell with { Kind = CellKind.Merged } : cell).Place(cells, column);
            }
        }
    }

    private int Named(string wanted)
    {
        List<string> names = [.. book.SheetNames];
        if (names.FindIndex(name => name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase)) is >= 0 and var named)
        {
            return named;
        }

        return int.TryParse(wanted, CultureInfo.InvariantCulture, out int place) && place >= 1 && place <= names.Count
            ? place - 1
            : throw new InputException($"The workbook has no sheet '{wanted}'. Its sheets are {Quote.List(names)}.");
    }

    private int OnlySheetWithNumbers()
    {
        List<int> filled = [];
        for (sheet = 0; sheet < book.SheetNames.Count && book.SheetNames.Count > 1; sheet++)
        {
            Rewind();
            bool found = false;
            for (int dates = 0; !found && Next();)
            {
                // One date may be that of a cover sheet, but records of lives may hold nothing else.
                dates += cells.Count(cell => cell.Kind == CellKind.Date);
                found = dates > 3 || cells.Exists(cell => NumberText.IsNumber(cell.Text));
            }

            filled.AddRange(found ? [sheet] : []);
        }

        return filled.Count <= 1
            ? filled.FirstOrDefault()
            : throw new InputException(
                $"The workbook has numbers on several sheets: {Quote.List(filled.Select(index => book.SheetNames[index]))}. "
                + "Choose one with --sheet.");
    }
}
