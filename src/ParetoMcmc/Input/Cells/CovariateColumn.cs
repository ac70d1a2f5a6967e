using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>Collects a covariate: numbers if every cell is one, categories if none is, and a refusal for a mixture.</summary>
internal sealed class CovariateColumn(string name, int index, bool isCategorical, InputLimits limits)
{
    private readonly SortedSet<string> seen = new(StringComparer.Ordinal);
    private readonly Column<double> values = new(0);
    private int firstNumberRow;
    private InputException? firstWord;
    private string[]? levels;
    private Dictionary<string, int>? places;

    /// <summary>"None" looks like a missing value, but is as often a category.</summary>
    public static bool IsCategory(ReadOnlySpan<char> cell) => Roles.Key(cell) == "none";

    /// <summary>Looks at the current row's cell, in the pass before reading.</summary>
    public void Observe(DataRows rows, NumberSurvey survey)
    {
        ReadOnlySpan<char> cell = rows[index];
        if (cell.IsEmpty || (!isCategorical && rows.IsMissing(index) && !IsCategory(cell)))
        {
            string ifCategory = cell.IsEmpty ? "" : $" If that is a category, give --categorical {Quote.Argument(name)}.";
            throw rows.Fault(index, $"leaves the covariate without a value. Fill it in, or give --skip-incomplete.{ifCategory}");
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
            firstWord ??= rows.Fault(
                index, $"is not a number, though other rows hold numbers there. Correct it, or give --categorical {Quote.Argument(name)}.");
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
        levels ??= [.. seen.OrderBy(Numbers.Parse)];
        places ??= levels.Index().ToDictionary(level => level.Item, level => level.Index, StringComparer.Ordinal);
        values.Add(places.GetAlternateLookup<ReadOnlySpan<char>>()[rows[index]]);
    }

    public Covariate Finish(List<string> warnings)
    {
        if (levels is not null && (LookAlikes(levels, Folded) ?? LookAlikes(levels, Unaccented)) is { } spellings)
        {
            warnings.Add(
                $"In the column {Quote.Text(name)}, {Quote.List(spellings)} look alike, and were kept as different categories. "
                + "If they are one, spell them alike.");
        }

        return new Covariate(name, values, levels);
    }

    private static IEnumerable<string>? LookAlikes(string[] levels, Func<string, string> key) =>
        levels.GroupBy(key).FirstOrDefault(
            alike => alike.Count() > 1 && (alike.Key == Folded(alike.First()) || alike.Any(level => level.Any(IsAccent))));

    /// <summary>Without letter case, spaces, a final full stop, or the wide forms of East Asian keyboards.</summary>
    private static string Folded(string level) => string.Concat(
        level.TrimEnd('.').Where(letter => !char.IsWhiteSpace(letter)).Select(
            letter => char.ToLowerInvariant(letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter)));

    /// <summary>With each accented letter masked, whether it is stored as one character or as a letter and its accent.</summary>
    private static string Unaccented(string level) => string.Concat(level.Select((letter, i) => letter switch
    {
        _ when IsAccent(letter) => "",
        _ when !char.IsAscii(letter) || (i + 1 < level.Length && IsAccent(level[i + 1])) => "?",
        _ => letter.ToString(),
    }));

    private static bool IsAccent(char letter) => letter is >= '\u0300' and <= '\u036f';
}
