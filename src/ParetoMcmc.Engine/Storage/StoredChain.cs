using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>The rows of a table that make one chain, in order.</summary>
internal sealed record StoredChain(DrawsTable Table, string Name, int[] Rows)
{
    public static IEnumerable<StoredChain> In(DrawsTable table)
    {
        if (table.Header.Contains(".log_weight"))
        {
            throw table.Fault("the draws are weighted (.log_weight); resample them first");
        }

        if (table.Header.Contains(".chain"))
        {
            return Numbered(table);
        }

        int kept = table.Rows - table.WarmupRows;
        return kept < table.PromisedDraws
            ? throw table.Fault(Invariant($"there are {kept} draws where the comments promise {table.PromisedDraws}, so the file was cut short"))
            : [new(table, table.Source, [.. Enumerable.Range(table.WarmupRows, kept)])];
    }

    public IEnumerable<double> Values(int column) => Rows.Select(row => Table.Columns[column][row]);

    private static IEnumerable<StoredChain> Numbered(DrawsTable table)
    {
        List<double> chainOf = Index(table, ".chain");
        List<double>? iterationOf = table.Header.Contains(".iteration") ? Index(table, ".iteration") : null;
        foreach (IGrouping<double, int> chain in Enumerable.Range(0, table.Rows).GroupBy(row => chainOf[row]).OrderBy(chain => chain.Key))
        {
            int[] rows = [.. chain.OrderBy(row => iterationOf?[row] ?? row)];
            for (int i = 1; iterationOf is not null && i < rows.Length; i++)
            {
                if (iterationOf[rows[i]] == iterationOf[rows[i - 1]])
                {
                    throw table.Fault(Invariant($"chain {chain.Key} has iteration {iterationOf[rows[i]]} twice"));
                }
            }

            yield return new(table, Invariant($"chain {chain.Key} of {table.Source}"), rows);
        }
    }

    private static List<double> Index(DrawsTable table, string heading)
    {
        List<double> values = table.Columns[table.Header.IndexOf(heading)];
        int bad = values.FindIndex(value => !double.IsInteger(value));
        return bad < 0 ? values : throw table.Fault(Invariant($"draw {bad + 1} has {values[bad]} for {heading}, which is not a whole number"));
    }
}
