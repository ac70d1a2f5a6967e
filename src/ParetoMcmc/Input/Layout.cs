using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>What shows that each row starts with a name for which the header has no cell, as R's write.table has it.</summary>
internal enum RowNames
{
    None,
    Quoted,
    Bare,
}

/// <summary>The first rows of a file under one separator, and which of them is the header.</summary>
internal sealed class Layout
{
    private const int PreviewRows = 100;

    private readonly List<Row> rows = [];
    private readonly ReadOptions settings;

    /// <summary>The header's place in the preview, or -1.</summary>
    private readonly int header;

    public Layout(RowReader reader, ReadOptions settings)
    {
        this.settings = settings;
        reader.Rewind();
        while (rows.Count < PreviewRows && reader.Next())
        {
            if (reader.Number >= (settings.HeaderRow ?? 0))
            {
                string[] cells = reader.CellCount <= settings.Limits.Columns
                    ? new string[reader.CellCount]
                    : throw new InputException(Invariant($"Row {reader.Number} has more than the limit of {settings.Limits.Columns:N0} columns."));
                for (int cell = 0; cell < cells.Length; cell++)
                {
                    cells[cell] = reader[cell].ToString();
                }

                rows.Add(new Row(reader.Number, cells, reader.IsQuoted(0), reader.IsQuoted(1)));
            }
        }

        int named = NamedHeader();
        IsNamed = named >= 0;
        header = settings.HeaderRow switch
        {
            { } given => given == 0 || rows.Count == 0 ? -1 : 0,
            _ => IsNamed ? named : UnnamedHeader(),
        };
        Data = rows.ConvertAll(row => row.Cells)[(header + 1)..];
        RowNames = header >= 0 && reader is DelimitedReader text ? FindRowNames(text.Separator) : RowNames.None;
        Header = (header, RowNames) switch
        {
            ( < 0, _) => Array.ConvertAll(Data.MaxBy(cells => cells.Length) ?? [], _ => ""),
            (_, RowNames.None) => rows[header].Cells,
            _ => ["", .. rows[header].Cells],
        };
    }

    /// <summary>Whether some row names a column that holds the observations.</summary>
    public bool IsNamed { get; }

    /// <summary>The header's row, or 0.</summary>
    public int HeaderRow => header < 0 ? 0 : rows[header].Number;

    /// <summary>The header's cells; for a file without one, a blank for each column.</summary>
    public string[] Header { get; }

    public RowNames RowNames { get; }

    /// <summary>Whether the first column only names the rows, as the unnamed one that R and pandas write does.</summary>
    public bool HasIndex => header >= 0 && Header is ["", _, ..] && Header.Skip(1).Any(name => name.Length > 0) && AreDistinct(Data);

    /// <summary>The first rows below the header.</summary>
    public List<string[]> Data { get; }

    /// <summary>Whether rows above the header were passed over as titles.</summary>
    public bool HasTitles => header > 0 || settings.HeaderRow > 1;

    /// <summary>Refuses a file in which a row that would be passed over could be data.</summary>
    public void CheckNothingIsLost()
    {
        if (Data.Count == 0)
        {
            throw new InputException(
                header < 0
                    ? "The file holds no data."
                    : Invariant($"The file holds no data below its header, {Quote.Text(Header[0])} in row {HeaderRow}."));
        }

        if (settings.HeaderRow is { } given && given != HeaderRow)
        {
            throw new InputException(Invariant($"--header-row names row {given}, which is blank."));
        }

        for (int i = 0; i <= header && settings.HeaderRow is null; i++)
        {
            string[] filled = Array.FindAll(rows[i].Cells, cell => cell.Length > 0);
            bool likeData = IsNamed
                ? i < header && Array.TrueForAll(filled, cell => NumberText.IsNumber(cell))
                : filled is [var only] && IsSpoiltNumber(only) && !(i == header && HasIndex);
            if (likeData)
            {
                throw new InputException(
                    Invariant($"Row {rows[i].Number} holds {Quote.Text(filled[0])}, which {(IsNamed ? "is above the header" : "is not a number")}. ")
                    + Invariant($"Correct it; or, if the data start in row {rows[header + 1].Number}, give --header-row {HeaderRow}."));
            }
        }
    }

    /// <summary>Whether a cell is more like a missing, mistyped or failed number than like a name.</summary>
    private static bool IsSpoiltNumber(string cell) =>
        NumberText.IsMissing(cell) || NumberText.IsInfinite(cell)
        || (cell is ['#', >= 'A' and <= 'Z', ..] && !cell.Any(char.IsLower))
        || cell.TrimStart('-', '+', '.', '<', '>', '~', '$') is [>= '0' and <= '9', ..];

    private static bool HasNumber(string[] cells) =>
        Array.Exists(
            cells,
            cell => NumberText.IsNumber(cell)
                || (cell is [>= '0' and <= '9', ..] && Array.TrueForAll(ListReader.Split(cell), part => NumberText.IsNumber(part))));

    /// <summary>A title may hold one date, but a row of records holds two.</summary>
    private static bool HasValue(string[] cells) =>
        HasNumber(cells) || (cells.Length > 1 && cells.Count(cell => DateText.Parse(cell) is not null) > 1);

    private static bool AreDistinct(List<string[]> data) =>
        data.TrueForAll(cells => cells is [{ Length: > 0 }, ..]) && data.DistinctBy(cells => cells[0]).Count() == data.Count;

    /// <summary>Whether some cells count up by one from 0 or 1.</summary>
    private static bool CountUp(IEnumerable<string> cells) =>
        cells.Index().All(cell => cell.Item == Numbers.Full(cell.Index)) || cells.Index().All(cell => cell.Item == Numbers.Full(cell.Index + 1));

    /// <summary>
    /// The row above the first with a number; or that row itself, if it is the header of pandas, where columns may be named 0, 1, 2.
    /// </summary>
    private int UnnamedHeader()
    {
        int first = rows.FindIndex(row => HasValue(row.Cells));
        if (first < 0)
        {
            return Math.Min(0, rows.Count - 1);
        }

        List<string[]> below = rows.ConvertAll(row => row.Cells)[(first + 1)..];
        bool isOverIndex = first == 0 && rows[first].Cells is ["", .. var names] && below.Count > 0 && AreDistinct(below)
            && !settings.Chosen.Any(choice => choice.Column == "1")
            && ((names[0] == "0" && CountUp(names)) || (below.Count > 1 && CountUp(below.Select(cells => cells[0]))));
        return isOverIndex ? first : first - 1;
    }

    /// <summary>A comma or a space may also lie inside a number, so there the first cells must show more than that they are one too many.</summary>
    private RowNames FindRowNames(char separator)
    {
        static int Width(string[] cells) => Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;

        Row top = rows[header];
        List<Row> body = rows[(header + 1)..];
        int width = Width(top.Cells);
        if (separator == DelimitedReader.NoSeparator || top.Cells[0].Length == 0 || Data.Count == 0 || !AreDistinct(Data)
            || !Data.TrueForAll(cells => cells.Length > width && Width(cells) <= width + 1) || !Data.Exists(cells => Width(cells) > width))
        {
            return RowNames.None;
        }

        bool countsUp = Data.Count > 1 && CountUp(Data.Select(cells => cells[0]));
        if (top.FirstIsQuoted && body.TrueForAll(row => row.FirstIsQuoted) && (countsUp || body.Exists(row => !row.SecondIsQuoted)))
        {
            return RowNames.Quoted;
        }

        bool isShown = separator switch
        {
            ',' => false,
            ' ' => settings.Separator == ' ' || (countsUp && !Data.TrueForAll(cells => NumberText.IsNumber(string.Join(' ', cells)))),
            _ => countsUp,
        };
        return isShown && (width == 1 || !Data.TrueForAll(cells => !NumberText.IsNumber(cells[width]) && NumberText.IsNumber(cells[width - 1])))
            && Data.Exists(cells => cells.Skip(1).Any(cell => NumberText.IsNumber(cell)))
            ? RowNames.Bare
            : RowNames.None;
    }

    /// <summary>The first row that names the observations and has numbers below it, since a title can hold such a name too.</summary>
    private int NamedHeader()
    {
        int first = -1;
        for (int i = 0; i < rows.Count; i++)
        {
            int column = Array.FindIndex(rows[i].Cells, NamesObservations);
            if (column >= 0 && i + 1 < rows.Count && HasValue(rows[i + 1].Cells) && !Array.Exists(rows[i + 1].Cells, NamesObservations))
            {
                return first < 0 || !rows[(first + 1)..i].Exists(row => HasNumber(row.Cells)) ? i : first;
            }

            first = first < 0 && column >= 0 ? i : first;
        }

        return first;
    }

    private bool NamesObservations(string cell)
    {
        foreach ((Role role, string column) in settings.Chosen)
        {
            if (role.HoldsObservation() && !NumberText.IsNumber(column) && ColumnMap.Matches(cell, column))
            {
                return true;
            }
        }

        return cell is [not (>= '0' and <= '9'), ..] && Roles.OfHeader(cell)?.HoldsObservation() == true;
    }

    private sealed record Row(int Number, string[] Cells, bool FirstIsQuoted, bool SecondIsQuoted);
}
