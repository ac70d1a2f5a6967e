using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace ParetoMcmc;

/// <summary>A workbook in the binary format of Excel 97 to 2003.</summary>
internal sealed class XlsWorkbook : IWorkbook
{
    private readonly IExcelDataReader book;

    public XlsWorkbook(Stream stream)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        book = ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true });
        List<string> names = [book.Name ?? throw new InvalidDataException()];
        while (book.NextResult())
        {
            names.Add(book.Name);
        }

        SheetNames = names;
    }

    public IReadOnlyList<string> SheetNames { get; }

    public IEnumerable<SheetRow> Rows(int sheet)
    {
        MoveTo(sheet);
        for (int number = 1; book.Read(); number++)
        {
            yield return new(number, book.RowHeight == 0, [.. Enumerable.Range(0, book.FieldCount).Select(Cell)]);
        }
    }

    public List<CellRange> MergedCells(int sheet)
    {
        MoveTo(sheet);
        return [.. (book.MergeCells ?? []).Select(range => new CellRange(range.FromRow + 1, range.FromColumn, range.ToRow + 1, range.ToColumn))];
    }

    public void Dispose() => book.Dispose();

    private SheetCell Cell(int column)
    {
        CellKind Kind() => CellFormats.KindOf(book.GetNumberFormatIndex(column), book.GetNumberFormatString(column));
        return book.GetValue(column) switch
        {
            null => SheetCell.Blank,
            double number => CellFormats.CellOf(number, Kind(), countsFrom1904: false),
            int whole => CellFormats.CellOf(whole, Kind(), countsFrom1904: false),
            TimeSpan elapsed => SheetCell.Of(elapsed.TotalDays, CellKind.Duration),
            DateTime { Year: 1899 } clock => SheetCell.Of(clock.TimeOfDay.TotalDays, CellKind.TimeOfDay),
            DateTime date => SheetCell.Of(date),
            object other => new(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
        };
    }

    private void MoveTo(int sheet)
    {
        book.Reset();
        for (int i = 0; i < sheet; i++)
        {
            book.NextResult();
        }
    }
}
