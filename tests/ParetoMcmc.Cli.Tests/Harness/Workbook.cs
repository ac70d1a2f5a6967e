using System.IO.Compression;
using System.Security;

namespace ParetoMcmc.Cli.Tests;

/// <summary>Writes the least .xlsx that Excel's format allows.</summary>
internal static class Workbook
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>A cell is a number, a text, an error if it starts with #, a formula with no value if it starts with =, or a date.</summary>
    public static byte[] Of(params (string Name, object?[][] Rows)[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Part(string name, string xml)
            {
                using var writer = new StreamWriter(archive.CreateEntry($"xl/{name}").Open());
                writer.Write(xml);
            }

            Part("workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{string.Concat(sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='s{i}'/>"))}</sheets></workbook>");
            Part("_rels/workbook.xml.rels", $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{string.Concat(sheets.Select((_, i) => $"<Relationship Id='s{i}' Type='{Relations}/worksheet' Target='worksheets/sheet{i}.xml'/>"))}<Relationship Id='styles' Type='{Relations}/styles' Target='styles.xml'/></Relationships>");
            Part("styles.xml", $"<styleSheet xmlns='{Main}'><cellXfs><xf numFmtId='0'/><xf numFmtId='14' "
                + "applyNumberFormat='1'/></cellXfs></styleSheet>");
            foreach ((int i, (_, object?[][] rows)) in sheets.Index())
            {
                IEnumerable<string> lines = rows.Select((cells, row) =>
                    $"<row r='{row + 1}'>{string.Concat(cells.Select((cell, column) => Cell($"{(char)('A' + column)}{row + 1}", cell)))}</row>");
                Part($"worksheets/sheet{i}.xml", $"<worksheet xmlns='{Main}'><sheetData>{string.Concat(lines)}</sheetData></worksheet>");
            }
        }

        return bytes.ToArray();
    }

    private static string Cell(string place, object? value) => value switch
    {
        null => "",
        string and ['#', ..] => $"<c r='{place}' t='e'><v>{value}</v></c>",
        string and ['=', .. var formula] => $"<c r='{place}'><f>{formula}</f><v/></c>",
        string text => $"<c r='{place}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
        DateTime date => $"<c r='{place}' s='1'><v>{date.ToOADate()}</v></c>",
        _ => $"<c r='{place}'><v>{value}</v></c>",
    };
}
