using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>The rows below the header, with cells read as numbers and faults named by row and column.</summary>
internal sealed class DataRows(RowReader reader, Layout layout, CancellationToken cancellation)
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
                        Invariant($"Row {Number} has a cell, {Quote.Text(reader[column])}, beyond the {Numbers.Count(Header.Length, "column")} of the header. ")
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
        return reader.StoredNumber(column) ?? text.Read(DecimalMark) ?? throw NotANumber(column);
    }

    public double Value(int column) =>
        Value(column, out Censoring bound) is var value && bound == Censoring.Exact ? value : throw Fault(column, "is marked as censored, which only a time can be.");

    /// <summary>The number in a cell that need not hold one.</summary>
    public double? ValueOrNull(int column) => reader.StoredNumber(column) ?? new NumberText(reader[column]).Read(DecimalMark);

    public long WholeNumber(int column) =>
        Value(column) is var value && double.IsInteger(value) && Math.Abs(value) <= SampleRows.MaxUnits
            ? (long)value
            : throw Fault(column, "is not a whole number of units up to 10^15.");

    /// <summary>An error about a cell of the current row, whose sentence <paramref name="complaint"/> ends.</summary>
    public InputException Fault(int column, string complaint)
    {
        string cell = reader[column].IsEmpty ? "the blank" : Quote.Text(reader[column]);
        string place = Header[column].Length > 0 ? $" under {Quote.Text(Header[column])}" : Header.Length > 1 ? Invariant($" in column {column + 1}") : "";
        return new InputException(Invariant($"In row {Number}, {cell}{place} {complaint}"));
    }

    private static bool IsDate(ReadOnlySpan<char> cell) =>
        cell.ToString().Split(' ', 'T')[0].Split('-', '/', '.') is [{ Length: 1 or 2 or 4 }, { Length: 1 or 2 }, { Length: 1 or 2 or 4 }] parts
        && Array.TrueForAll(parts, part => part.All(char.IsAsciiDigit));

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

    private InputException NotANumber(int column) => Fault(
        column,
        NumberText.IsMissing(reader[column]) ? "is not a number. Fill it in; a unit still running needs its time so far and a status of 0. Remove the row only if it is no unit."
        : IsDate(reader[column]) ? "is not a number but a date. Put the time between the dates in a column of its own"
            + (Roles.OfHeader(Header[column]) is null ? "." : $", and give --ignore-column {Quote.Argument(Header[column])}.")
        : NumberText.IsNumber(reader[column]) ? $"is not a number with a decimal {(DecimalMark == '.' ? "point" : "comma")}; see --decimal."
        : NumberText.IsInfinite(reader[column]) ? "is not a finite number. A unit that never failed is censored at the time it was last seen."
        : Header.Length == 1 && reader[column] is [>= '0' and <= '9', ..] && ListReader.Split(reader[column].ToString()) is { Length: > 1 } parts && NumberText.IsNumber(parts[1])
            ? "is not one number. If each number is an observation, give --list; otherwise give every column a header."
        : "is not a number.");
}
