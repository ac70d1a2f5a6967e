using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>The rows below the header, with cells read as numbers and faults named by row and column.</summary>
internal sealed class DataRows(RowReader reader, Layout layout, TimeUnit? unit, CancellationToken cancellation)
{
    private readonly int headerRow = layout.HeaderRow;

    public string[] Header { get; } = layout.Header;

    public int Number => reader.Number;

    public char DecimalMark { get; set; } = '.';

    /// <summary>How many comment lines this pass has met.</summary>
    public int Comments { get; private set; }

    /// <summary>The first blank row between the header and the last row of data, or 0.</summary>
    public int FirstBlank { get; private set; }

    public ReadOnlySpan<char> this[int column] => reader[column];

    public CellKind KindOf(int column) => Elapsed(column) is null ? reader.KindOf(column) : CellKind.Duration;

    /// <summary>Whether a cell is blank, says that it has no value, or holds a spreadsheet's error.</summary>
    public bool IsMissing(int column) =>
        reader[column] is var cell && (NumberText.IsMissing(cell) || cell is "#N/A" or "#NV" or "#DIV/0!" or "#VALUE!" or "#NUM!" or "#NULL!");

    public void Rewind()
    {
        reader.Rewind();
        Comments = 0;
    }

    public bool Next()
    {
        for (int previous = reader.Number; reader.Next(); previous = reader.Number)
        {
            cancellation.ThrowIfCancellationRequested();
            if (reader.Number <= headerRow)
            {
                continue;
            }

            if (reader.Number > previous + 1 && previous > 0 && FirstBlank == 0)
            {
                FirstBlank = previous + 1;
            }

            if (reader[0] is ['#', ' ', not (>= '0' and <= '9'), ..] && !HoldsNumber())
            {
                Comments++;
                continue;
            }

            for (int column = Header.Length; column < reader.CellCount; column++)
            {
                if (!reader[column].IsEmpty)
                {
                    throw new InputException(
                        Invariant($"Row {Number} has a cell, {Quote.Text(reader[column])}, ")
                        + Invariant($"beyond the {Numbers.Count(Header.Length, "column")} of the header. ")
                        + "Put quotes around a number or text that holds the separator, or name every column.");
                }
            }

            return true;
        }

        return false;
    }

    public void Survey(int column, NumberSurvey survey)
    {
        if (reader.StoredNumber(column) is null)
        {
            survey.Observe(reader[column], column, Number);
        }
    }

    /// <summary>A number that may be marked as censored.</summary>
    public double Value(int column, out Censoring bound)
    {
        var text = new NumberText(reader[column]);
        bound = text.Bound;
        return reader.StoredNumber(column) ?? text.Read(DecimalMark) ?? Elapsed(column) ?? throw NotANumber(column);
    }

    public double Value(int column) =>
        Value(column, out Censoring bound) is var value && bound == Censoring.Exact
            ? value
            : throw Fault(column, "is marked as censored, which only a time can be.");

    /// <summary>The number in a cell that need not hold one.</summary>
    public double? ValueOrNull(int column) => reader.StoredNumber(column) ?? new NumberText(reader[column]).Read(DecimalMark) ?? Elapsed(column);

    public long WholeNumber(int column) =>
        Value(column) is var value && double.IsInteger(value) && Math.Abs(value) <= SampleRows.MaxUnits
            ? (long)value
            : throw Fault(column, "is not a whole number of units up to 10^15.");

    /// <summary>An error about a cell of the current row, whose sentence <paramref name="complaint"/> ends.</summary>
    public InputException Fault(int column, string complaint)
    {
        string cell = reader[column].IsEmpty ? "the blank" : Quote.Text(reader[column]);
        string place = Header switch
        {
            _ when Header[column].Length > 0 => $" under {Quote.Text(Header[column])}",
            [_] => "",
            _ => Invariant($" in column {column + 1}"),
        };
        return new InputException(Invariant($"In row {Number}, {cell}{place} {complaint}"));
    }

    /// <summary>The seconds in a text such as 120:30:00. With only two parts it could be hours or minutes.</summary>
    private static double? SecondsIn(ReadOnlySpan<char> cell) =>
        cell.Count(':') == 2
        && Array.ConvertAll(cell.ToString().Replace(',', '.').Split(':'), Numbers.Parse) is
        [
            >= 0 and var h, >= 0 and < 60 and var m, >= 0 and < 60 and var s,
        ]
        && char.IsAsciiDigit(cell[0])
            ? (3600 * h) + (60 * m) + s
            : null;

    /// <summary>Such a text is an elapsed time, and not a time of day, only if the user names a unit.</summary>
    private double? Elapsed(int column) => unit is { } chosen ? SecondsIn(reader[column]) / chosen.Seconds() : null;

    private bool HoldsNumber()
    {
        for (int column = 1; column < reader.CellCount; column++)
        {
            if (NumberText.IsNumber(reader[column]))
            {
                return true;
            }
        }

        return false;
    }

    private InputException NotANumber(int column)
    {
        string cell = reader[column].ToString();
        string ignore = Roles.OfHeader(Header[column]) is null ? "." : $"; or give --ignore-column {Quote.Argument(Header[column])}.";
        return Fault(column, cell switch
        {
            _ when NumberText.IsMissing(cell) =>
                "is not a number. Fill it in; a unit still running needs its time so far and a status of 0. "
                + "If it is no unit, give --skip-incomplete.",
            _ when DateText.Parse(cell) is not null =>
                $"is not a number but a date. For lives from dates, give --column start=NAME --column end=NAME{ignore}",
            _ when SecondsIn(cell) is not null => "is not a number. If it is an elapsed time in hours, minutes and seconds, give --time-unit hours.",
            _ when NumberText.IsNumber(cell) => $"is not a number with a decimal {(DecimalMark == '.' ? "point" : "comma")}; see --decimal.",
            _ when NumberText.IsInfinite(cell) => "is not a finite number. A unit that never failed is censored at the time it was last seen.",
            _ when CensoringSigns.SaysBelow(cell) => "is not a number. For a value below a limit of detection, write that limit, as in '<0.5'.",
            [>= '0' and <= '9', ..] when Header.Length == 1 && ListReader.Split(cell) is [_, var second, ..] && NumberText.IsNumber(second) =>
                "is not one number. If each number is an observation, give --list; otherwise give every column a header.",
            _ => "is not a number.",
        });
    }
}
