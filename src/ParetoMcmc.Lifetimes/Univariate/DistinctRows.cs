using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>The distinct rows of a sample with their logs, for scoring every row under one distribution at many draws.</summary>
internal sealed class DistinctRows
{
    /// <summary>More rows than this would take more memory than their logs are worth.</summary>
    public const int MostRows = 200_000;

    private readonly List<TimedRow> distinct = [];
    private readonly int[] placeOfRow;

    public DistinctRows(ModelledRows rows)
    {
        Dictionary<Observation, int> places = [];
        placeOfRow = new int[rows.Count];
        for (int row = 0; row < placeOfRow.Length; row++)
        {
            Observation unit = rows[row] with { Count = 1 };
            if (!places.TryGetValue(unit, out placeOfRow[row]))
            {
                placeOfRow[row] = places[unit] = distinct.Count;
                distinct.Add(new(unit));
            }
        }
    }

    /// <summary>Writes the log-likelihood of one unit of each row.</summary>
    public void Pointwise(Family family, FamilyValues values, Span<double> output)
    {
        for (int place = 0; place < distinct.Count; place++)
        {
            output[place] = family.LogLikelihood(distinct[place], values).Value;
        }

        // No row's place is beyond the row itself, so going backwards overwrites nothing that is still needed.
        for (int row = placeOfRow.Length - 1; row >= 0; row--)
        {
            output[row] = output[placeOfRow[row]];
        }
    }
}
