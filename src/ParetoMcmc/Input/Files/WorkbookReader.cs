using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>The rows of one sheet of an Excel workbook.</summary>
internal sealed class WorkbookReader : RowReader, IDisposable
{
    private readonly IExcelDataReader book;
    private readonly List<(string Text, double? Stored)> cells = [];
    private readonly Dictionary<(int Row, int Column), string>? errors;
    private int sheet;
    private bool hasHiddenRows;

    public WorkbookReader(Stream stream, ReadOptions settings)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        book = Guarded(() =>
        {
            using ZipArchive? archive = Unzip(stream);
            long size = archive?.Entries.Sum(entry => entry.Length) ?? stream.Length;
            stream.Position = 0;
            return size <= settings.Limits.WorkbookBytes
                ? ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true })
                : throw new InputException(Invariant($"The workbook unpacks to {size:N0} bytes, past the limit of {settings.Limits.WorkbookBytes:N0}. Save the sheet as CSV."));
        });
        List<string> names = Guarded(SheetNames);
        sheet = settings.Sheet is { } wanted ? Named(names, wanted) : OnlySheetWithNumbers(names);
        SheetName = names[sheet];
        errors = Guarded(() =>
        {
            using ZipArchive? archive = Unzip(stream);
            return archive is null ? null : WorkbookErrors.Find(archive, SheetName);
        });
    }

    public string SheetName { get; }

    /// <summary>Doubts about the rows read so far.</summary>
    public IEnumerable<string> Warnings =>
    [
        .. hasHiddenRows ? ["The sheet has hidden or filtered rows, and they were read too."] : Array.Empty<string>(),
        .. errors is null ? ["In this workbook format an error cell, such as #N/A, reads as a blank. Save it as .xlsx to have those found."] : Array.Empty<string>(),
    ];

    public override int CellCount => cells.Count;

    public override ReadOnlySpan<char> this[int cell] => cell < cells.Count ? Trim(cells[cell].Text) : [];

    public override double? StoredNumber(int cell) => cell < cells.Count ? cells[cell].Stored : null;

    public override void Rewind() => Guarded(() =>
    {
        book.Reset();
        for (int i = 0; i < sheet; i++)
        {
            book.NextResult();
        }

        hasHiddenRows = false;
        return Number = 0;
    });

    public void Dispose() => book.Dispose();

    protected override bool Advance() => Guarded(() =>
    {
        if (!book.Read())
        {
            return false;
        }

        Number++;
        cells.Clear();
        for (int cell = 0; cell < book.FieldCount; cell++)
        {
            cells.Add(book.GetValue(cell) switch
            {
                null => (errors?.GetValueOrDefault((Number, cell)) ?? "", null),
                double number => (Numbers.Full(number), number),
                DateTime date => (date.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture).Replace(" 00:00:00", "", StringComparison.Ordinal), null),
                object other => (Convert.ToString(other, CultureInfo.InvariantCulture) ?? "", null),
            });
        }

        hasHiddenRows |= book.RowHeight == 0 && cells.Exists(cell => cell.Text.Length > 0);
        return true;
    });

    /// <summary>The workbook's parts; null for the older format, which is not zipped.</summary>
    private static ZipArchive? Unzip(Stream stream)
    {
        stream.Position = 0;
        return stream.ReadByte() == 'P' ? new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true) : null;
    }

    /// <summary>A damaged workbook can make the library throw nearly anything, and all of it means the same to the user.</summary>
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception cause) when (cause is not (InputException or OutOfMemoryException))
        {
            throw new InputException("The file cannot be read as an Excel workbook: it is damaged, has a password or is of another kind. Save it as .xlsx or CSV.", cause);
        }
    }

    private static int Named(List<string> names, string wanted)
    {
        int named = names.FindIndex(name => name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
        return named >= 0 ? named
            : int.TryParse(wanted, CultureInfo.InvariantCulture, out int place) && place >= 1 && place <= names.Count ? place - 1
            : throw new InputException($"The workbook has no sheet '{wanted}'. Its sheets are {Quote.List(names)}.");
    }

    private List<string> SheetNames()
    {
        List<string> names = [book.Name ?? throw new InvalidDataException()];
        while (book.NextResult())
        {
            names.Add(book.Name);
        }

        return names;
    }

    private int OnlySheetWithNumbers(List<string> names)
    {
        List<int> filled = [];
        for (sheet = 0; sheet < names.Count && names.Count > 1; sheet++)
        {
            Rewind();
            bool found = false;
            while (!found && Next())
            {
                found = cells.Exists(cell => NumberText.IsNumber(cell.Text));
            }

            filled.AddRange(found ? [sheet] : []);
        }

        return filled.Count <= 1
            ? filled.FirstOrDefault()
            : throw new InputException($"The workbook has numbers on several sheets: {Quote.List(filled.Select(index => names[index]))}. Choose one with --sheet.");
    }
}
