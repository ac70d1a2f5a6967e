using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>
/// Catches totals and subtotals, which read as well as any observation. A label alone proves nothing: a "total loss" is a claim too.
/// </summary>
internal sealed class Totals(DataRows rows, int[] labelColumns)
{
    private const int MostLabelled = 10_000;

    /// <summary>Written totals are rounded, so a row with a label needs only a rough match.</summary>
    private const double Rough = 1e-3, Exact = 1e-9;

    private static readonly HashSet<string> SumWords = new(StringComparer.OrdinalIgnoreCase)
    {
        "total", "totals", "subtotal", "subtotals", "grandtotal", "sum", "all", "overall", "summe", "gesamt", "insgesamt", "gesamtsumme",
        "zwischensumme", "ergebnis", "gesamtergebnis", "totaal", "subtotaal", "totale", "totalt", "totaux", "somme", "somma", "suma", "soma", "summa",
        "razem", "celkem", "toplam", "итого", "всего", "合計", "合计", "小計", "小计", "总计", "総計", "합계",
    };

    private static readonly HashSet<string> MeanWords = new(StringComparer.OrdinalIgnoreCase)
    {
        "mean", "average", "avg", "mittelwert", "durchschnitt", "moyenne", "media", "promedio", "gemiddelde", "平均",
    };

    private readonly List<Labelled> labelled = [];

    /// <summary>The rows so far that have no such label.</summary>
    private Tally plain;

    private (int Row, double Value) first;
    private int lastEqualsSum;

    /// <summary>The rows since the last one that summed up its block, and the rows that did.</summary>
    private Tally block, blockTotals;

    private int firstBlockTotal;
    private bool endsWithGrandTotal;

    /// <param name="value">The current row's observation.</param>
    /// <param name="isKept">Whether the row is read. One that is not may still be part of a total.</param>
    public void Observe(double value, bool isKept)
    {
        foreach (int column in labelColumns)
        {
            if (LabelOf(rows[column]) is { } isMean && labelled.Count < MostLabelled)
            {
                labelled.Add(new(rows.Number, rows[column].ToString(), value, isMean, isKept, plain));
                return;
            }
        }

        first = plain.Count == 0 ? (isKept ? rows.Number : 0, value) : first;
        lastEqualsSum = isKept && plain.Count >= 4 && Matches(value, plain.Sum, Exact) ? rows.Number : 0;
        plain = plain.With(value);
        endsWithGrandTotal = block.Count == 0 && Matches(value, blockTotals.Sum, Exact);
        if (block.Count >= 2 && Matches(value, block.Sum, Exact))
        {
            firstBlockTotal = blockTotals.Count == 0 ? rows.Number : firstBlockTotal;
            (block, blockTotals) = (default, blockTotals.With(value));
        }
        else
        {
            block = block.With(value);
        }
    }

    public void Finish(List<string> warnings)
    {
        foreach (IGrouping<string, int> alike in Enumerable.Range(0, labelled.Count).Where(i => labelled[i].IsKept).GroupBy(i => labelled[i].Label))
        {
            // Among many rows with one label, a few may match by chance.
            int[] matching = [.. alike.Where(SumsUp)];
            if (2 * matching.Length >= alike.Count())
            {
                (int row, string label, _, _, _, _) = labelled[matching[0]];
                throw new InputException(
                    Invariant($"Row {row}, {Quote.Text(label)}, sums up other rows and is no observation. Remove it, and any others like it."));
            }
        }

        // A total of the rows that a filter showed, or one that is out of date, matches nothing.
        if (labelled.Where(each => each.IsKept).GroupBy(each => each.Label)
            .FirstOrDefault(alike => alike.Count() == 1 && IsBare(alike.Key))?.First() is { } lone)
        {
            warnings.Add(
                Invariant($"Row {lone.Row}, {Quote.Text(lone.Label)}, was read as an observation. If it is a total or an average, remove it."));
        }
        else if (blockTotals.Count >= 2 && (block.Count == 0 || endsWithGrandTotal))
        {
            warnings.Add(
                Invariant($"Row {firstBlockTotal} and others each equal the sum of the rows just above. If they are subtotals, remove them."));
        }
        else if (lastEqualsSum > 0)
        {
            warnings.Add(
                Invariant($"The last row, {lastEqualsSum}, equals the sum of those above it, and was read as an observation. ")
                + "If it is a total, remove it.");
        }
        else if (first.Row > 0 && plain.Count > 4 && Matches(first.Value, plain.Sum - first.Value, Exact))
        {
            warnings.Add(
                Invariant($"The first row, {first.Row}, equals the sum of those below it, and was read as an observation. ")
                + "If it is a total, remove it.");
        }
    }

    private static bool Matches(double value, double sum, double tolerance) => sum > 0 && Math.Abs(value - sum) <= tolerance * sum;

    /// <summary>Whether a label ends in its word, as "Total" and "North Total" do and "Total loss" does not.</summary>
    private static bool IsBare(string label) =>
        label.TrimEnd(':', '.', ' ').Split(' ', '-')[^1] is var word && LabelOf(word) is not null && Roles.Key(word) is not ("all" or "media");

    /// <summary>True if a word of the cell names an average, false if one names a sum, and otherwise null.</summary>
    private static bool? LabelOf(ReadOnlySpan<char> cell)
    {
        for (int start = 0, end = 0; start < cell.Length && cell.Length <= 60; start = ++end)
        {
            while (end < cell.Length && char.IsLetter(cell[end]))
            {
                end++;
            }

            if (end - start >= 2 && SumWords.GetAlternateLookup<ReadOnlySpan<char>>().Contains(cell[start..end]))
            {
                return false;
            }

            if (end - start >= 2 && MeanWords.GetAlternateLookup<ReadOnlySpan<char>>().Contains(cell[start..end]))
            {
                return true;
            }
        }

        return null;
    }

    /// <summary>Whether a row sums up the block above it, the block below it, all above it, or the whole file.</summary>
    private bool SumsUp(int index)
    {
        Labelled row = labelled[index];
        Tally previous = index == 0 ? default : labelled[index - 1].Before, next = index + 1 < labelled.Count ? labelled[index + 1].Before : plain;
        Tally[] spans = [row.Before.Less(previous), next.Less(row.Before), row.Before, plain];
        int fewest = row.IsMean || !IsBare(row.Label) ? 2 : 1;
        return Array.Exists(spans, span => span.Count >= fewest && Matches(row.Value, row.IsMean ? span.Sum / span.Count : span.Sum, Rough));
    }

    private readonly record struct Tally(double Sum, long Count)
    {
        public Tally With(double value) => new(Sum + value, Count + 1);

        public Tally Less(Tally other) => new(Sum - other.Sum, Count - other.Count);
    }

    private sealed record Labelled(int Row, string Label, double Value, bool IsMean, bool IsKept, Tally Before);
}
