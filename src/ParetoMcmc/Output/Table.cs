namespace ParetoMcmc;

/// <summary>The forms in which a result can be written.</summary>
public enum OutputFormat
{
    /// <summary>Aligned text for a terminal.</summary>
    Text,

    /// <summary>Every figure, at full precision.</summary>
    Json,

    /// <summary>The main table as CSV.</summary>
    Csv,

    /// <summary>The tables in Markdown.</summary>
    Markdown,

    /// <summary>The tables in LaTeX.</summary>
    Latex,
}

/// <summary>Rows of text under a header. The leading columns are labels, set left; the rest are numbers, set right.</summary>
/// <remarks>Spectre.Console is not used: its first table took 54 ms of CPU even when compiled ahead, more than a whole empty program.</remarks>
internal sealed class Table(params IReadOnlyList<string> header)
{
    private readonly List<IReadOnlyList<string>> rows = [];

    public IReadOnlyList<string> Header => header;

    public IReadOnlyList<IReadOnlyList<string>> Rows => rows;

    /// <summary>How many columns at the start hold words.</summary>
    public int LabelColumns { get; init; } = 1;

    /// <summary>Whether the last column holds words too, such as a note or a verdict.</summary>
    public bool EndsWithText { get; init; }

    /// <summary>Adds a row. Cells that it lacks at the end are blank.</summary>
    public void Add(params IReadOnlyList<string> cells)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(cells.Count, header.Count);
        rows.Add([.. cells, .. Enumerable.Repeat("", header.Count - cells.Count)]);
    }

    public bool IsText(int column) => column < LabelColumns || (EndsWithText && column == header.Count - 1);

    public void Write(TextWriter output, OutputFormat format = OutputFormat.Text)
    {
        IEnumerable<string> lines = format switch
        {
            OutputFormat.Csv => Escaped(Escape.ForCsv).Select(cells => string.Join(',', cells)),
            OutputFormat.Markdown => MarkdownLines(),
            OutputFormat.Latex => LatexLines(),
            _ => Aligned(cell => Escape.ForTerminal(cell), "  ").Select(line => line.TrimEnd()),
        };
        foreach (string line in lines)
        {
            output.Write(line + "\n");
        }
    }

    private List<string> MarkdownLines()
    {
        List<string> lines = [.. Aligned(Escape.ForMarkdown, " | ").Select(line => $"| {line} |")];
        lines.Insert(1, $"|{string.Concat(header.Select((_, column) => IsText(column) ? "---|" : "--:|"))}");
        return lines;
    }

    private List<string> LatexLines()
    {
        List<string> lines = [.. Aligned(Escape.ForLatex, " & ").Select(line => line + @" \\")];
        string alignment = string.Concat(header.Select((_, column) => IsText(column) ? "l" : "r"));
        return [$@"\begin{{tabular}}{{{alignment}}}", @"\hline", lines[0], @"\hline", .. lines.Skip(1), @"\hline", @"\end{tabular}"];
    }

    private List<string[]> Escaped(Func<string, string> escape) => [.. rows.Prepend(header).Select(cells => cells.Select(escape).ToArray())];

    private IEnumerable<string> Aligned(Func<string, string> escape, string gap)
    {
        List<string[]> lines = Escaped(escape);
        for (int column = 0; column < header.Count; column++)
        {
            int width = 0;
            foreach (string[] cells in lines)
            {
                width = Math.Max(width, cells[column].Length);
            }

            foreach (string[] cells in lines)
            {
                cells[column] = IsText(column) ? cells[column].PadRight(width) : cells[column].PadLeft(width);
            }
        }

        return lines.Select(cells => string.Join(gap, cells));
    }
}
