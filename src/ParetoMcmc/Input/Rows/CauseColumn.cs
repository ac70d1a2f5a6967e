using ParetoMcmc.Descriptions;

namespace ParetoMcmc;

/// <summary>Reads the failure mode of each row. Where nothing else tells failures from units still running, this column does.</summary>
internal sealed class CauseColumn(DataRows rows, ColumnMap columns, ReadOptions settings)
{
    private readonly int column = columns[Role.Cause];
    private readonly bool isStatus = columns.Statuses[0] is null && columns.Has(Role.Time);
    private readonly OrderedDictionary<string, int> levels = new(StringComparer.OrdinalIgnoreCase) { [""] = 0 };
    private readonly List<double> values = [];
    private int running, contradicting;

    /// <summary>Keeps the current row's cause, and returns the row as that leaves it.</summary>
    public Observation Read(Observation row)
    {
        string cell = rows[column].ToString();
        bool isUnknown = Roles.Key(cell) is "unknown" or "masked" or "undetermined" || cell == "?";
        bool isRunning = !isUnknown && (rows.IsMissing(column) || StatusColumn.Contains(settings.CensoredCodes, cell) || NamesNoFailure(cell));
        if (isRunning && isStatus && row.Kind == Censoring.Exact)
        {
            row = row with { Upper = double.PositiveInfinity };
            running++;
        }

        string cause = isUnknown || isRunning ? "" : cell;
        contradicting += cause.Length > 0 && row.Kind == Censoring.Right ? 1 : 0;
        levels.TryAdd(cause, levels.Count);
        values.Add(levels[cause]);
        return row;
    }

    public Covariate Finish(List<string> notes, List<string> warnings)
    {
        string name = columns.Name(column);
        if (running > 0)
        {
            notes.Add($"{Numbers.Count(running, "row")} with no cause under {Quote.Text(name)} counted as still running.");
        }

        if (contradicting > 0)
        {
            warnings.Add(
                $"{Numbers.Count(contradicting, "row")} of units still running had a cause under {Quote.Text(name)}, which was passed over.");
        }

        return new(name, values, [.. levels.Keys]) { HoldsCauses = true };
    }

    /// <summary>A single letter may well name a mode, so only whole words and 0 are taken for a survivor.</summary>
    private static bool NamesNoFailure(string cell) =>
        Roles.Key(cell) is "" or "0" or "ok" or "none" or "nofailure" || (cell.Length > 1 && CensoringSigns.SaysRunning(cell));
}
