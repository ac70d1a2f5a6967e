using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace ParetoMcmc;

/// <summary>
/// Finds the cells of an .xlsx sheet that hold an error or a formula with no saved value. ExcelDataReader
/// gives them as blanks, which would pass for an empty row or an open end.
/// </summary>
internal static class WorkbookErrors
{
    /// <summary>The text to show for each such cell, by row (from 1) and column (from 0); null for a workbook in another format.</summary>
    public static Dictionary<(int Row, int Column), string>? Find(ZipArchive archive, string sheetName)
    {
        if (SheetPart(archive, sheetName) is not { } part)
        {
            return null;
        }

        Dictionary<(int, int), string> errors = [];
        using var xml = XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true });
        int row = 0, column = -1;
        while (xml.Read())
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : null)
            {
                case "row":
                    row = xml.GetAttribute("r") is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : row + 1;
                    column = -1;
                    break;
                case "c":
                    column = xml.GetAttribute("r") is { } place ? ColumnOf(place) : column + 1;
                    if (Fault(xml) is { } text)
                    {
                        errors[(row, column)] = text;
                    }

                    break;
            }
        }

        return errors;
    }

    private static int ColumnOf(string place) => place.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (sum, letter) => (26 * sum) + letter - 'A' + 1) - 1;

    private static string? Fault(XmlReader cell)
    {
        string? type = cell.GetAttribute("t");
        string value = "";
        bool hasFormula = false, inValue = false;
        for (int depth = cell.IsEmptyElement ? int.MaxValue : cell.Depth; depth < int.MaxValue && cell.Read() && cell.Depth > depth;)
        {
            value = inValue && cell.NodeType == XmlNodeType.Text ? cell.Value : value;
            inValue = cell is { NodeType: XmlNodeType.Element, LocalName: "v" };
            hasFormula |= cell.LocalName == "f";
        }

        return type == "e" ? value : hasFormula && value.Length == 0 && type != "str" ? "#FORMULA WITH NO SAVED VALUE" : null;
    }

    private static ZipArchiveEntry? SheetPart(ZipArchive archive, string sheetName)
    {
        string? relation = Elements(archive, "xl/workbook.xml").Find(element => element.Name.LocalName == "sheet" && (string?)element.Attribute("name") == sheetName)
            ?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "id")?.Value;
        string? target = (string?)Elements(archive, "xl/_rels/workbook.xml.rels")
            .Find(element => relation is not null && (string?)element.Attribute("Id") == relation)?.Attribute("Target");
        return target is null ? null : archive.GetEntry(target.StartsWith('/') ? target[1..] : $"xl/{target}");
    }

    private static List<XElement> Elements(ZipArchive archive, string name)
    {
        using Stream? part = archive.GetEntry(name)?.Open();
        return part is null ? [] : [.. XDocument.Load(part).Descendants()];
    }
}
