using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>Checks what a workbook knows of the numbers in the columns that are used.</summary>
internal sealed class StoredCells(DataRows rows, ColumnMap columns, List<int> numeric, ReadOptions settings)
{
    private int durationRow, plainRow, mergedRow;

    public void Observe()
    {
        foreach (int column in numeric)
        {
            bool isTime = column != columns[Role.Count] && column != columns[Role.Inspected] && column != columns[Role.Removed];
            switch (rows.KindOf(column))
            {
                case CellKind.Percentage:
                    throw rows.Fault(column, "is shown as a percentage, so its unit is in doubt. Format the cells as plain numbers.");
                case CellKind.Total:
                    throw rows.Fault(column, "is a formula that sums up other rows, and is no observation. Remove it, and any others like it.");
                case CellKind.Duration:
                    durationRow = durationRow > 0 ? durationRow : rows.Number;
                    break;
                case CellKind.Merged when mergedRow == 0 && (column == columns.Observations || column == columns[Role.Count]):
                    mergedRow = rows.Number;
                    break;
                case CellKind.Plain when isTime && plainRow == 0 && column != columns[Role.Status] && rows.ValueOrNull(column) > 0:
                    plainRow = rows.Number;
                    break;
            }
        }
    }

    public void Report(List<string> notes, List<string> warnings)
    {
        if (durationRow > 0 && plainRow > 0)
        {
            throw new InputException(
                Invariant($"Row {durationRow} holds an elapsed time, such as 12:30, and row {plainRow} a plain number, whose unit is not known. ")
                + "Format them alike.");
        }

        if (durationRow > 0)
        {
            notes.Add($"Elapsed times were read in {(settings.TimeUnit ?? TimeUnit.Hours).Name()}.");
        }
        else if (settings.TimeUnit is not null && !columns.Has(Role.Start))
        {
            throw new InputException(
                "--time-unit is for lives from dates, and for elapsed times such as 120:30:00. The file's times are plain numbers.");
        }

        if (mergedRow > 0)
        {
            warnings.Add(Invariant($"A merged cell gave its number to row {mergedRow} as well, so it counts once for each row that it covers."));
        }
    }
}
