namespace ParetoMcmc;

/// <summary>Presents a list of numbers, any number of them to a line, as one column.</summary>
internal sealed class ListReader(RowReader lines, int titleRows) : RowReader
{
    private readonly Queue<SheetCell> pending = new();
    private SheetCell current = SheetCell.Blank;

    public override int CellCount => 1;

    public override ReadOnlySpan<char> this[int cell] => cell == 0 ? Trim(current.Text) : [];

    /// <summary>Parts a line by the strongest separator in it, so that a comma or space inside a number survives where it can.</summary>
    public static string[] Split(string line)
    {
        const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        line = line.TrimEnd(',');
        foreach (string[] separators in (string[][])[[";", "\t", "|"], [", "], [" "]])
        {
            if (line.Split(separators, Tidy) is { Length: > 1 } parts)
            {
                return parts;
            }
        }

        return line.AsSpan().Count(',') == 1 && NumberText.IsNumber(line) ? [line] : line.Split([',', ';'], Tidy);
    }

    public override double? StoredNumber(int cell) => current.Stored;

    public override CellKind KindOf(int cell) => current.Kind;

    public override void Rewind()
    {
        lines.Rewind();
        pending.Clear();
        Number = 0;
    }

    protected override bool Advance()
    {
        while (pending.Count == 0 && lines.Next())
        {
            Number = lines.Number;
            for (int cell = 0; cell < lines.CellCount && Number > titleRows; cell++)
            {
                string text = lines[cell].ToString();
                foreach (string part in lines is DelimitedReader { Separator: DelimitedReader.NoSeparator } ? Split(text) : [text])
                {
                    pending.Enqueue(new(part, lines.StoredNumber(cell), lines.KindOf(cell)));
                }
            }
        }

        return pending.TryDequeue(out current);
    }
}
