using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Units in groups, of which only the first failure is seen (Wu and Kuş, 2009). The others of a group outlive that failure,
/// and all of a censored group outlive its time.
/// </summary>
internal static class FirstFailures
{
    /// <summary>The rows of the units, from those of their groups.</summary>
    public static Sample OfUnits(Sample groups, int size)
    {
        List<(Observation Row, int Origin)> rows = [];
        foreach ((int index, Observation row) in groups.Rows.Index())
        {
            if (row.Kind is Censoring.Left or Censoring.Interval || groups.HasCeilings || groups.Causes is not null)
            {
                throw new InputException($"A group's first failure needs an exact time, with no ceiling or cause, unlike {groups.Describe(index)}.");
            }

            long failed = row.Kind == Censoring.Exact ? row.Count : 0;
            rows.Add((row with { Count = failed }, index));
            rows.Add((row with { Upper = double.PositiveInfinity, Count = (row.Count * size) - failed }, index));
        }

        return groups.Rearranged([.. rows.Where(each => each.Row.Count > 0)]);
    }

    /// <summary>The reverse; null if the rows cannot be those of whole groups.</summary>
    public static Sample? OfGroups(Sample units, int size)
    {
        List<(Observation Row, int Origin)> rows = [];
        string Key(int index) =>
            string.Join(' ', units.Covariates.Select(column => column.Values[index]).Append(units.Rows[index].Lower).Append(units.Rows[index].Entry));
        foreach (IGrouping<string, int> alike in Enumerable.Range(0, units.Rows.Count).GroupBy(Key))
        {
            long Count(Censoring kind) => alike.Sum(index => units.Rows[index].Kind == kind ? units.Rows[index].Count : 0);
            long failed = Count(Censoring.Exact), all = alike.Sum(index => units.Rows[index].Count);
            if (all != failed + Count(Censoring.Right) || all % size != 0 || all / size < failed)
            {
                return null;
            }

            Observation row = units.Rows[alike.First()];
            rows.Add((row with { Upper = row.Lower, Count = failed }, alike.First()));
            rows.Add((row with { Upper = double.PositiveInfinity, Count = (all / size) - failed }, alike.First()));
        }

        return units.Rearranged([.. rows.Where(each => each.Row.Count > 0)]);
    }
}
