using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc;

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
                string[] cells = new string[reader.CellCount <= settings.Limits.Columns
                    ? reader.CellCount
                    : throw new InputException(Invariant($"Row {reader.Number} has more than the limit of {settings.Limits.Columns:N0} columns."))];
                for (int cell = 0; cell < cells.Length; cell++)
                {
                    cells[cell] = reader[cell].ToString();
                }

                rows.Add(new Row(reader.Number, cells));
            }
        }

        int named = NamedHeader();
        IsNamed = named >= 0;
        header = settings.HeaderRow is { } given ? (given == 0 || rows.Count == 0 ? -1 : 0)
            : IsNamed ? named
            : rows.FindIndex(row => HasNumber(row.Cells)) is >= 0 and var first ? first - 1
            : Math.Min(0, rows.Count - 1);
        Data = rows.ConvertAll(row => row.Cells)[(header + 1)..];
    }

    /// <summary>Whether some row names a column that holds the observations.</summary>
    public bool IsNamed { get; }

    /// <summary>The header's row, or 0.</summary>
    public int HeaderRow => header < 0 ? 0 : rows[header].Number;

    /// <summary>The header's cells; for a file without one, a blank for each column.</summary>
    public string[] Header => header >= 0 ? rows[header].Cells : Array.ConvertAll(Data.MaxBy(cells => cells.Length) ?? [], _ => "");

    /// <summary>The first rows below the header.</summary>
    public List<string[]> Data { get; }

    /// <summary>Whether rows above the header were passed over as titles.</summary>
    public bool HasTitles => header > 0 || settings.HeaderRow > 1;

    /// <summary>Refuses a file in which a row that would be passed over could be data.</summary>
    public void CheckNothingIsLost()
    {
        if (Data.Count == 0)
        {
            throw new InputException(header < 0 ? "The file holds no data." : Invariant($"The file holds no data below its header, {Quote.Text(Header[0])} in row {HeaderRow}."));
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
                : filled is [var only] && IsSpoiltNumber(only);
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
        Array.Exists(cells, cell => NumberText.IsNumber(cell) || (cell is [>= '0' and <= '9', ..] && Array.TrueForAll(ListReader.Split(cell), part => NumberText.IsNumber(part))));

    /// <summary>The first row that names the observations and has numbers below it, since a title can hold such a name too.</summary>
    private int NamedHeader()
    {
        int first = -1;
        for (int i = 0; i < rows.Count; i++)
        {
            int column = Array.FindIndex(rows[i].Cells, NamesObservations);
            if (column >= 0 && i + 1 < rows.Count && HasNumber(rows[i + 1].Cells) && !Array.Exists(rows[i + 1].Cells, NamesObservations))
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

    private sealed record Row(int Number, string[] Cells);
}
