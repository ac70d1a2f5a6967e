using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>Catches rows that read well but are not what they seem: a spreadsheet's total, and rows swallowed by stray quotes.</summary>
internal sealed class RowAudit(DataRows rows, List<int> unused, char separator)
{
    private double sum;
    private long count;
    private int unlabelledTotalRow;
    private int swallowingRow;

    public void Check(double value)
    {
        // Written totals are rounded, so a label needs only a rough match.
        bool nearSum = count >= 2 && Math.Abs(value - sum) <= 1e-3 * sum, nearMean = count >= 2 && Math.Abs((value * count) - sum) <= 1e-3 * sum;
        unlabelledTotalRow = count >= 4 && sum > 0 && Math.Abs(value - sum) <= 1e-9 * sum ? rows.Number : 0;
        foreach (int column in unused)
        {
            ReadOnlySpan<char> cell = rows[column];
            if ((nearSum && Roles.Key(cell) is "total" or "totals" or "sum" or "subtotal" or "grandtotal") || (nearMean && Roles.Key(cell) is "mean" or "average"))
            {
                throw new InputException(Invariant($"Row {rows.Number}, {Quote.Text(cell)}, sums up the rows above it and is no observation. Remove it."));
            }

            if (swallowingRow == 0 && cell.ContainsAny('\n', '\r') && cell.Count(separator) >= rows.Header.Length - 1 && cell.ContainsAnyInRange('0', '9'))
            {
                swallowingRow = rows.Number;
            }
        }

        sum += value;
        count++;
    }

    public void Finish(List<string> warnings)
    {
        if (unlabelledTotalRow > 0)
        {
            warnings.Add(Invariant($"The last row, {unlabelledTotalRow}, equals the sum of those above it, and was read as an observation. If it is a total, remove it."));
        }

        if (swallowingRow > 0)
        {
            warnings.Add(Invariant($"A quoted cell in row {swallowingRow} runs over lines that look like rows of data. If they are, remove the stray quotation marks."));
        }
    }
}
