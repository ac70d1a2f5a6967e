using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Cli;

/// <summary>Collects a covariate: numbers if every cell is one, categories if none is, and a refusal for a mixture.</summary>
internal sealed class CovariateColumn(string name, int index, bool isCategorical, InputLimits limits)
{
    private readonly SortedSet<string> seen = new(StringComparer.Ordinal);
    private readonly Column<double> values = new(0);
    private int firstNumberRow;
    private InputException? firstWord;
    private string[]? levels;
    private Dictionary<string, int>? places;

    /// <summary>Looks at the current row's cell, in the pass before reading.</summary>
    public void Observe(DataRows rows, NumberSurvey survey)
    {
        ReadOnlySpan<char> cell = rows[index];
        if (cell.IsEmpty || (!isCategorical && NumberText.IsMissing(cell) && Roles.Key(cell) != "none"))
        {
            string ifCategory = cell.IsEmpty ? "" : $" If that is a category, give --categorical {Quote.Argument(name)}.";
            throw rows.Fault(index, $"leaves the covariate without a value. Fill it in or remove the row.{ifCategory}");
        }

        if (!isCategorical && NumberText.IsNumber(cell))
        {
            firstNumberRow = firstNumberRow > 0 ? firstNumberRow : rows.Number;
            rows.Survey(index, survey);
        }
        else if (seen.Add(cell.ToString()) && seen.Count > limits.Categories)
        {
            throw new InputException(Invariant($"The column {Quote.Text(name)} has more than the limit of {limits.Categories:N0} categories."));
        }
        else
        {
            firstWord ??= rows.Fault(index, $"is not a number, though other rows hold numbers there. Correct it, or give --categorical {Quote.Argument(name)}.");
        }

        if (firstWord is not null && firstNumberRow > 0)
        {
            throw firstWord;
        }
    }

    public void Read(DataRows rows)
    {
        if (seen.Count == 0)
        {
            values.Add(rows.Value(index));
            return;
        }

        // Sorted, so that the baseline does not depend on the order of the rows.
        levels ??= [.. seen.OrderBy(NewOption.ParseNumber)];
        places ??= levels.Index().ToDictionary(level => level.Item, level => level.Index, StringComparer.Ordinal);
        values.Add(places.GetAlternateLookup<ReadOnlySpan<char>>()[rows[index]]);
    }

    public Covariate Finish(List<string> warnings)
    {
        if (levels?.GroupBy(level => level, StringComparer.OrdinalIgnoreCase).FirstOrDefault(alike => alike.Count() > 1) is { } spellings)
        {
            warnings.Add($"In the column {Quote.Text(name)}, {Quote.List(spellings)} differ only in letter case and were kept as different categories.");
        }

        return new Covariate(name, values, levels);
    }
}
