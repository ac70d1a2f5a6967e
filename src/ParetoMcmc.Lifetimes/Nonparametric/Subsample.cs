using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>Random subsamples, for pictures and checks that would take too long on all of a very large sample.</summary>
internal static class Subsample
{
    /// <summary>Keeps every unit with the same chance, chosen so that the rows' total cost is about the budget at most.</summary>
    /// <returns>The rows that still have units, each with its index in the sample.</returns>
    public static List<(Observation Row, int Index)> Within(Sample sample, double budget, Func<Observation, double> cost, RandomStream random)
    {
        IEnumerable<(Observation Row, int Index)> rows = sample.Rows.Select((row, index) => (row, index)).Where(each => each.row.Count > 0);

        // A row that costs the same at any count may outlast one round.
        while (budget / rows.Sum(each => cost(each.Row)) is var chance and < 0.9)
        {
            rows = rows.Select(each => (Row: each.Row with { Count = random.Binomial(each.Row.Count, chance) }, each.Index))
                .Where(each => each.Row.Count > 0).ToList();
        }

        return [.. rows];
    }
}
