using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace ParetoMcmc;

/// <summary>An OpenDocument spreadsheet, as LibreOffice saves it (OASIS OpenDocument 1.3, part 3, 9.1).</summary>
internal sealed class OdsWorkbook : IWorkbook
{
    public const string MainPart = "content.xml";

    private static readonly XNamespace Tables = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";
    private static readonly XNamespace Office = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";

    private readonly ZipArchive archive;

    public OdsWorkbook(ZipArchive archive)
    {
        this.archive = archive;
        List<string> names = [];
        using XmlReader xml = Open();
        while (xml.ReadToFollowing("table", Tables.NamespaceName))
        {
            names.Add(xml.GetAttribute("name", Tables.NamespaceName) ?? "");
        }

        SheetNames = names;
    }

    public IReadOnlyList<string> SheetNames { get; }

    public IEnumerable<SheetRow> Rows(int sheet)
    {
        foreach ((int number, XElement row) in RowElements(sheet))
        {
            List<SheetCell> cells = [];
            foreach ((int column, XElement element) in CellElements(row))
            {
                SheetCell cell = Cell(element, column);
                for (int copy = 0; cell.Text.Length > 0 && copy < Count(element, "number-columns-repeated"); copy++)
                {
                    cell.Place(cells, column + copy);
                }
            }

            bool isHidden = (string?)row.Attribute(Tables + "visibility") is "collapse" or "filter";
            for (int copy = 0; cells.Count > 0 && copy < Count(row, "number-rows-repeated"); copy++)
            {
                yield return new(checked(number + copy), isHidden, [.. cells]);
            }
        }
    }

    public List<CellRange> MergedCells(int sheet) =>
    [
        .. from row in RowElements(sheet)
           from cell in CellElements(row.Element)
           let height = Count(cell.Element, "number-rows-spanned")
           let width = Count(cell.Element, "number-columns-spanned")
           where height > 1 || width > 1
           select new CellRange(row.Number, cell.Column, row.Number + height - 1, cell.Column + width - 1),
    ];

    public void Dispose() => archive.Dispose();

    private static int Count(XElement element, string attribute) => Math.Max(1, (int?)element.Attribute(Tables + attribute) ?? 1);

    private static IEnumerable<(int Column, XElement Element)> CellElements(XElement row)
    {
        int column = 0;
        foreach (XElement cell in row.Elements())
        {
            if (cell.Name.LocalName == "table-cell")
            {
                yield return (column, cell);
            }

            column = checked(column + Count(cell, "number-columns-repeated"));
        }
    }

    private static SheetCell Cell(XElement cell, int column)
    {
        string Value(string name) => (string?)cell.Attribute(Office + name) ?? throw new InvalidDataException();
        static string TextOf(XNode node) => node switch
        {
            XText text => text.Value,
            XElement { Name.LocalName: "s" or "tab" or "line-break" } => " ",
            XElement element => string.Concat(element.Nodes().Select(TextOf)),
            _ => "",
        };

        string shown = string.Join('\n', cell.Elements().Where(part => part.Name.LocalName == "p").Select(TextOf));
        string? formula = (string?)cell.Attribute(Tables + "formula");
        bool isError = cell.Attributes().Any(attribute => attribute is { Name.LocalName: "value-type", Value: "error" });
        CellKind Kind(CellKind usual) => formula is not null && CellFormats.IsTotal(formula, column) ? CellKind.Total : usual;
        return (string?)cell.Attribute(Office + "value-type") switch
        {
            _ when isError => new(shown.StartsWith('#') ? shown : $"#{shown}"),
            "float" or "currency" => SheetCell.Of(XmlConvert.ToDouble(Value("value")), Kind(CellKind.Plain)),
            "percentage" => SheetCell.Of(XmlConvert.ToDouble(Value("value")), Kind(CellKind.Percentage)),
            "time" => SheetCell.Of(XmlConvert.ToTimeSpan(Value("time-value")).TotalDays, Kind(CellKind.Duration)),
            "date" => SheetCell.Of(DateTimeOffset.Parse(Value("date-value"), CultureInfo.InvariantCulture).DateTime),
            "boolean" => new(Value("boolean-value").ToUpperInvariant()),
            null when formula is not null && !cell.HasElements => new("#FORMULA WITH NO SAVED VALUE"),
            _ => new(shown),
        };
    }

    private IEnumerable<(int Number, XElement Element)> RowElements(int sheet)
    {
        using XmlReader xml = Open();
        for (int passed = 0; passed <= sheet; passed++)
        {
            xml.ReadToFollowing("table", Tables.NamespaceName);
        }

        using XmlReader table = xml.ReadSubtree();
        for (int number = 1; table.ReadToFollowing("table-row", Tables.NamespaceName);)
        {
            using XmlReader inner = table.ReadSubtree();
            var row = XElement.Load(inner);
            yield return (number, row);
            number = checked(number + Count(row, "number-rows-repeated"));
        }
    }

    private XmlReader Open() => XmlReader.Create(archive.GetEntry(MainPart)!.Open(), new XmlReaderSettings { CloseInput = true });
}
