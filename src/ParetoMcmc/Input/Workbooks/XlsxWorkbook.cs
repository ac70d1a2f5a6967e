using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace ParetoMcmc;

/// <summary>An Office Open XML workbook, transitional or strict. Elements go by their local names, which the two share.</summary>
/// <remarks>
/// ExcelDataReader 3.6 is used only for .xls. It cannot open the strict form, gives an error cell as a blank, hides formulas,
/// and misses some date formats and LibreOffice's hidden rows.
/// </remarks>
internal sealed class XlsxWorkbook : IWorkbook
{
    public const string MainPart = "xl/workbook.xml";

    private readonly ZipArchive archive;
    private readonly List<string?> sheetParts;
    private readonly List<string> sharedStrings = [];
    private readonly List<CellKind> styles;
    private readonly bool countsFrom1904;

    public XlsxWorkbook(ZipArchive archive)
    {
        this.archive = archive;
        List<XElement> book = Elements(MainPart), relations = Elements("xl/_rels/workbook.xml.rels");
        string? PartOf(Predicate<XElement> test) => (string?)relations.Find(test)?.Attribute("Target") switch
        {
            null => null,
            ['/', .. var absolute] => absolute,
            var relative => $"xl/{relative}",
        };
        string? PartOfType(string type) => PartOf(relation => Attribute(relation, "Type")?.EndsWith(type, StringComparison.Ordinal) == true);

        List<XElement> sheets = Named(book, "sheet");
        SheetNames = sheets.ConvertAll(sheet => Attribute(sheet, "name") ?? "");
        sheetParts = sheets.ConvertAll(sheet => PartOf(relation => Attribute(relation, "Id") == Attribute(sheet, "id")));
        countsFrom1904 = Named(book, "workbookPr").Exists(settings => IsTrue(Attribute(settings, "date1904")));

        List<XElement> styling = Elements(PartOfType("/styles") ?? "xl/styles.xml");
        ILookup<string?, string?> codes = Named(styling, "numFmts").Elements()
            .ToLookup(each => Attribute(each, "numFmtId"), each => Attribute(each, "formatCode"));
        styles =
        [
            .. from style in Named(styling, "cellXfs").Elements()
               let id = Attribute(style, "numFmtId") ?? "0"
               select CellFormats.KindOf(Integer(id), codes[id].FirstOrDefault()),
        ];

        using XmlReader? strings = Open(PartOfType("/sharedStrings") ?? "xl/sharedStrings.xml");
        while (strings?.Read() == true)
        {
            if (IsElement(strings, "si"))
            {
                sharedStrings.Add(Contents(strings).Value);
            }
        }
    }

    public IReadOnlyList<string> SheetNames { get; }

    public IEnumerable<SheetRow> Rows(int sheet)
    {
        using XmlReader xml = Open(sheetParts[sheet]) ?? throw new InvalidDataException();
        HashSet<string> sharedTotals = [];
        for (int number = 0; xml.Read();)
        {
            if (IsElement(xml, "row"))
            {
                number = xml.GetAttribute("r") is { } given ? Integer(given) : number + 1;
                var row = new SheetRow(number, IsTrue(xml.GetAttribute("hidden")) || xml.GetAttribute("ht") == "0", []);
                for (int column = -1, depth = xml.Depth, more = xml.IsEmptyElement ? 0 : 1; more > 0 && xml.Read() && xml.Depth > depth;)
                {
                    if (IsElement(xml, "c"))
                    {
                        column = xml.GetAttribute("r") is { } place ? CellFormats.ColumnOf(place) : column + 1;
                        if (Cell(xml, column, sharedTotals) is { Text.Length: > 0 } cell)
                        {
                            cell.Place(row.Cells, column);
                        }
                    }
                }

                yield return row;
            }
        }
    }

    public List<CellRange> MergedCells(int sheet)
    {
        static int RowOf(string place) => Integer(string.Concat(place.Where(char.IsAsciiDigit)));

        List<CellRange> merged = [];
        using XmlReader xml = Open(sheetParts[sheet]) ?? throw new InvalidDataException();
        while (xml.Read())
        {
            if (IsElement(xml, "mergeCell") && xml.GetAttribute("ref")?.Split(':') is [var first, var last])
            {
                merged.Add(new(RowOf(first), CellFormats.ColumnOf(first), RowOf(last), CellFormats.ColumnOf(last)));
            }
        }

        return merged;
    }

    public void Dispose() => archive.Dispose();

    private static bool IsTrue(string? flag) => flag is "1" or "true";

    private static bool IsElement(XmlReader xml, string name) => xml.NodeType == XmlNodeType.Element && xml.LocalName == name;

    private static int Integer(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static List<XElement> Named(List<XElement> elements, string name) => elements.FindAll(element => element.Name.LocalName == name);

    private static string? Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(each => each.Name.LocalName == name)?.Value;

    /// <summary>The value and the formula inside a cell or a shared string. A phonetic guide is no part of the text.</summary>
    private static (string Value, string? Formula, string? SharedFormula) Contents(XmlReader xml)
    {
        var value = new StringBuilder();
        string? formula = null, shared = null, inside = null;
        bool isPhonetic = false;
        for (int depth = xml.Depth, more = xml.IsEmptyElement ? 0 : 1; more > 0 && xml.Read() && xml.Depth > depth;)
        {
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                inside = xml.NodeType == XmlNodeType.Element && !xml.IsEmptyElement ? xml.LocalName : null;
                isPhonetic = xml.LocalName == "rPh" ? inside is not null : isPhonetic;
                (formula, shared) = IsElement(xml, "f") ? ("", xml.GetAttribute("si")) : (formula, shared);
            }
            else if (inside == "f")
            {
                formula += xml.Value;
            }
            else if (inside is "v" or "t" && !isPhonetic)
            {
                value.Append(xml.Value);
            }
        }

        return (value.Replace("_x000D_", "\r").ToString(), formula, shared);
    }

    private SheetCell Cell(XmlReader xml, int column, HashSet<string> sharedTotals)
    {
        string? type = xml.GetAttribute("t");
        CellKind kind = styles.ElementAtOrDefault(Integer(xml.GetAttribute("s") ?? "0"));
        (string value, string? formula, string? shared) = Contents(xml);
        if (value.Length == 0)
        {
            return formula is not null && type != "str" ? new("#FORMULA WITH NO SAVED VALUE") : SheetCell.Blank;
        }

        // A formula that was filled across is written out only in its first cell.
        if (formula is not null && (CellFormats.IsTotal(formula, column) || (shared is not null && sharedTotals.Contains(shared))))
        {
            kind = CellKind.Total;
            sharedTotals.UnionWith(shared is null ? [] : [shared]);
        }

        return type switch
        {
            "s" => new(sharedStrings[Integer(value)]),
            "b" => new(IsTrue(value) ? "TRUE" : "FALSE"),
            "d" when value.Contains('-') && DateTimeOffset.TryParse(value, CultureInfo.InvariantCulture, out DateTimeOffset date) =>
                SheetCell.Of(date.DateTime),
            "d" when value.StartsWith('P') => SheetCell.Of(XmlConvert.ToTimeSpan(value).TotalDays, CellKind.Duration),
            null or "n" when Numbers.Parse(value) is { } number => CellFormats.CellOf(number, kind, countsFrom1904),
            _ => new(value),
        };
    }

    private ZipArchiveEntry? Part(string? name) =>
        archive.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(name, StringComparison.OrdinalIgnoreCase));

    private XmlReader? Open(string? name) =>
        Part(name) is { } part ? XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true }) : null;

    private List<XElement> Elements(string name)
    {
        using XmlReader? xml = Open(name);
        return xml is null ? [] : [.. XDocument.Load(xml).Descendants()];
    }
}
