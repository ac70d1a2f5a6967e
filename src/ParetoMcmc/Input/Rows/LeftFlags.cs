using ParetoMcmc.Descriptions;

namespace ParetoMcmc;

/// <summary>Finds the column that holds the codes of <c>--left-censored-code</c>, which may be a remark beside any status.</summary>
internal static class LeftFlags
{
    public static void Assign(DataRows rows, ColumnMap columns, ReadOptions settings, List<string> warnings)
    {
        if (settings.LeftCensoredCodes.Count == 0 || columns.Has(Role.LeftCensored))
        {
            return;
        }

        int[] statuses = [.. columns.Statuses.OfType<StatusColumn>().Select(status => status.Index)];
        List<int> others = columns.Suits(Role.LeftCensored) ? columns.Unused().FindAll(columns.IsFree) : [];
        HashSet<int> holders = [];
        for (rows.Rewind(); rows.Next();)
        {
            if (Array.Exists(statuses, column => StatusColumn.SaysLeft(settings, rows[column])))
            {
                return;
            }

            // A column of measurements may hold a 1 too, but it is no column of flags.
            others.RemoveAll(column => NumberText.IsNumber(rows[column]) && rows[column].Length > 2);
            holders.UnionWith(others.Where(column => StatusColumn.SaysLeft(settings, rows[column])));
        }

        string codes = Quote.List(settings.LeftCensoredCodes);
        bool isNumber = settings.LeftCensoredCodes.Any(code => NumberText.IsNumber(code));
        others.RemoveAll(column => !holders.Contains(column) || (isNumber && !columns.HoldsCodes(column, orBlanks: true)));
        if (others.Count > 1 || (others.Count == 1 && isNumber && statuses.Length > 0))
        {
            throw new InputException(
                $"The code {codes} is found under {Quote.List(others.Select(columns.Name))}. "
                + "Name the column that it is meant for with --column left_censored=NAME.");
        }

        if (others is [var only])
        {
            columns.Assign(Role.LeftCensored, only);
        }
        else
        {
            warnings.Add(
                $"No status or flag is {codes}, so --left-censored-code changed nothing. "
                + "If another column holds it, give --column left_censored=NAME.");
        }
    }
}
