using System.Text;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc;

/// <summary>Judges, from its header and its numbers in the first rows, whether an unused column could be a count or a truncation.</summary>
internal sealed class ColumnLikeness(DataRows rows, int column)
{
    private const int MostRows = 2000;

    /// <summary>The log of the chance below which an order between two columns is no accident.</summary>
    private const double LogUnlikely = -9;

    // Parts of headers. A space marks the edge of a word, and ^ the start of the header: "Number of units" counts, but "Serial number" names.
    private static readonly string[] DeductibleHeaders =
        ["trunc", "deduct", "attach", "retention", "priorit", "franchi", "franqui", "selbstbe", "risico", " excess ", " sir ", " ded ", " xs "];

    private static readonly string[] EntryHeaders =
        ["entr", "enter", "start", "begin", "enrol", "baseline", "initial", "threshold", "eintritt", " from ", " in ", " t0 ", " age0 ", " time0 "];

    private static readonly string[] CountHeaders =
    [
        "^ n ", "^ nb ", "^ num ", "^ number ", "^ nombre ", "^ # ", " no of ", " nr of ", " count ", " counts ", " cnt ",
        " freq", " qty ", " quantity ",
        " weight", " units ", " items ", " cases ", " pieces ", " pcs ", "anzahl", "aantal", "cantidad", "ufigkeit", "effectif",
    ];

    /// <summary>A part of a loss is never above it either.</summary>
    private static readonly string[] PartHeaders =
        ["paid", "pay", "reserve", "outstanding", "recover", " net ", "building", "content", "profit", "alae"];

    private readonly List<(Observation Row, double Value)> seen = [];
    private bool isNumeric = true, hasGaps;

    public void Observe(Observation row)
    {
        if (!isNumeric || seen.Count == MostRows)
        {
            return;
        }

        if (rows.IsMissing(column))
        {
            hasGaps = true;
        }
        else if (rows.ValueOrNull(column) is { } value)
        {
            seen.Add((row, value));
        }
        else
        {
            isNumeric = false;
        }
    }

    /// <summary>The role that the column may have, and what in its content says so; null if it suggests none that is still open.</summary>
    public (Role Role, string Sign)? Suggestion(ColumnMap columns)
    {
        if (!isNumeric || seen.Count == 0)
        {
            return null;
        }

        string words = WordsOf(rows.Header[column]);
        bool HeaderHas(params string[] parts) => Array.Exists(parts, part => words.Contains(part, StringComparison.Ordinal));
        bool IsOpen(Role role) => columns.Suits(role) && !columns.Has(role);
        bool isWhole = seen.TrueForAll(each => each.Value >= 0 && double.IsInteger(each.Value)) && !IsSerialNumber();
        bool isBelow = seen.TrueForAll(each => each.Value >= 0 && each.Value <= ValueOf(each.Row));
        bool isAbove = seen.TrueForAll(each => each.Value >= ValueOf(each.Row));
        return true switch
        {
            _ when IsOpen(Role.Ceiling) && isAbove && HeaderHas("ceiling", "trunc") => (Role.Ceiling, ""),
            _ when IsOpen(Role.Entry) && HeaderHas(DeductibleHeaders) && !isAbove => (Role.Entry, ""),
            _ when IsOpen(Role.Removed) && isWhole && HeaderHas("remov", "withdraw") => (Role.Removed, ""),
            _ when IsOpen(Role.Count) && isWhole && HeaderHas(CountHeaders) => (Role.Count, ""),
            _ when IsOpen(Role.Entry) && isBelow && HeaderHas(EntryHeaders) && !isAbove => (Role.Entry, ""),
            _ when IsOpen(Role.Count) && isWhole && !hasGaps && LooksCounted() => (Role.Count, "It holds whole numbers that could count units. "),
            _ when IsOpen(Role.Entry) && isBelow && !HeaderHas(PartHeaders) && IsBelowByDesign() =>
                (Role.Entry, "It is never above the observation. "),
            _ => null,
        };
    }

    private static double ValueOf(Observation row) => row.Kind == Censoring.Left ? row.Upper : row.Lower;

    /// <summary>A header's words in lower case, with a space either side of each: " entry age " for entryAge.</summary>
    private static string WordsOf(string header)
    {
        var words = new StringBuilder("^ ");
        for (int i = 0; i < header.Length; i++)
        {
            words.Append(i > 0 && char.IsUpper(header[i]) && char.IsLower(header[i - 1]) ? " " : "");
            words.Append(char.IsLetterOrDigit(header[i]) || header[i] == '#' ? char.ToLowerInvariant(header[i]) : ' ');
        }

        return words.Append(' ').Replace("  ", " ").ToString();
    }

    private bool IsSerialNumber() => seen.Count > 2 && seen.Zip(seen.Skip(1)).All(pair => pair.Second.Value == pair.First.Value + 1);

    /// <summary>
    /// A grouped table lists each observation once. Its counts are mostly 1, or are far larger for survivors, or go with even bins.
    /// </summary>
    private bool LooksCounted()
    {
        double[] counts = [.. seen.Select(each => each.Value)];
        if (seen.Count < 4 || counts.Distinct().Count() < 3 || seen.DistinctBy(each => each.Row).Count() < seen.Count)
        {
            return false;
        }

        double LargestOf(bool survivors) =>
            seen.Where(each => each.Row.Kind == Censoring.Right == survivors).Select(each => each.Value).DefaultIfEmpty().Max();
        double[] steps = [.. seen.Zip(seen.Skip(1), (one, next) => next.Row.Lower - one.Row.Lower)];
        bool isSorted = steps.All(step => step >= 0), isMonotone = counts.SequenceEqual(counts.Order());
        bool isBinned = seen.Exists(each => each.Row.Kind == Censoring.Interval) || steps.All(step => Math.Abs(step - steps[0]) <= 1e-9 * steps[0]);
        return (isSorted && 2 * counts.Count(count => count == 1) >= counts.Length)
            || (LargestOf(survivors: false) > 0 && LargestOf(survivors: true) >= 5 * LargestOf(survivors: false))
            || (isSorted && isBinned && !isMonotone);
    }

    /// <summary>
    /// Whether the column would seldom stay below the observations if the two were paired at random. Taking its values from the
    /// largest down, the i-th of n has (those at or above it, less i) of the n - i observations left to choose from.
    /// </summary>
    private bool IsBelowByDesign()
    {
        if (5 * seen.Count(each => each.Value == ValueOf(each.Row)) > seen.Count)
        {
            return false;
        }

        double[] values = [.. seen.Select(each => ValueOf(each.Row)).OrderDescending()];
        double logChance = 0;
        int above = 0;
        foreach ((int placed, double entry) in seen.Select(each => each.Value).OrderDescending().Index())
        {
            while (above < values.Length && values[above] >= entry)
            {
                above++;
            }

            logChance += Math.Log((double)(above - placed) / (values.Length - placed));
        }

        return logChance < LogUnlikely;
    }
}
