using static System.FormattableString;

namespace ParetoMcmc.Descriptions;

/// <summary>A column of explanatory values, one for each row of a sample.</summary>
/// <param name="Name">The column's name.</param>
/// <param name="Values">The numbers, or for a categorical column each row's index into <paramref name="Levels"/>.</param>
/// <param name="Levels">The categories, of which the first is the baseline; null for a numeric column.</param>
public sealed record Covariate(string Name, IReadOnlyList<double> Values, IReadOnlyList<string>? Levels = null)
{
    /// <summary>
    /// Whether its categories are the causes of the failures, with "" for one that is not known. A model then gives each cause
    /// its own parameters, as <c>shape[seal]</c>, and a unit fails by whichever comes first.
    /// </summary>
    public bool HoldsCauses { get; init; }

    /// <summary>How it follows from other columns; null for a column of the data.</summary>
    internal CovariateFormula.Derivation? Formula { get; init; }

    /// <summary>The column with only the given rows, in their order.</summary>
    internal Covariate At(IEnumerable<int> rows) => this with { Values = [.. rows.Select(row => Values[row])] };

    internal void Check(SampleRows rows)
    {
        if (HoldsCauses && Levels is null)
        {
            throw new InputException($"The causes under '{Name}' need names: give the covariate its levels.");
        }

        if (Values.Count != rows.Count)
        {
            throw new InputException(Invariant($"The covariate '{Name}' has {Values.Count} values for {rows.Count} rows."));
        }

        for (int i = 0; i < Values.Count; i++)
        {
            double value = Values[i];
            if (Levels is null ? !double.IsFinite(value) : !double.IsInteger(value) || value < 0 || value >= Levels.Count)
            {
                string expected = Levels is null ? "a finite number" : "the index of a category";
                throw new InputException(
                    Invariant($"In {SampleRows.DescribeSource(rows.SourceOf(i))}, the covariate '{Name}' is {value}, which is not {expected}."));
            }
        }
    }
}
