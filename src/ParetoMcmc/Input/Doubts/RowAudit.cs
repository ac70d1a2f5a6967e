using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>Catches rows that read well but are not what they seem: totals, and rows swallowed by stray quotes.</summary>
internal sealed class RowAudit(DataRows rows, ColumnMap columns, char separator)
{
    private readonly int[] unused = [.. columns.Unused()];
    private readonly Totals totals = new(rows, [.. columns.Unused(), .. columns.Covariates.Select(each => each.Column)]);
    private int swallowingRow;

    /// <summary>Sees a row that is left out.</summary>
    public void Pass()
    {
        if (columns[Role.Time] is >= 0 and var time && rows.ValueOrNull(time) is { } value)
        {
            totals.Observe(value, isKept: false);
        }
    }

    public void Check(double value)
    {
        totals.Observe(value, isKept: true);
        foreach (int column in unused)
        {
            ReadOnlySpan<char> cell = rows[column];
            if (swallowingRow == 0 && cell.ContainsAny('\n', '\r') && cell.Count(separator) >= rows.Header.Length - 1
                && cell.ContainsAnyInRange('0', '9'))
            {
                swallowingRow = rows.Number;
            }
        }
    }

    public void Finish(List<string> warnings)
    {
        totals.Finish(warnings);
        if (swallowingRow > 0)
        {
            warnings.Add(Invariant($"A quoted cell in row {swallowingRow} runs over lines that look like rows of data. ")
                + "If they are, remove the stray quotation marks.");
        }
    }
}
