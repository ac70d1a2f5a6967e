using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>A sample as a family sees it: only the rows above the threshold, as excesses over it or truncated at it.</summary>
internal sealed class ModelledRows
{
    private readonly IReadOnlyList<Observation> rows;
    private readonly double origin;

    public ModelledRows(Sample whole, Family family, double? threshold)
    {
        // An entry of 0 means none, and a family on the real line is truncated there.
        threshold = threshold == 0 && family.AllowsNegative ? double.Epsilon : threshold;
        Sample = threshold is { } cut ? Above(whole, cut) : whole;
        Threshold = threshold ?? 0;
        (rows, origin) = (Sample.Rows, family.ModelsExcess ? Threshold : 0);
    }

    /// <summary>The rows that were kept, as the user gave them.</summary>
    public Sample Sample { get; }

    public double Threshold { get; }

    public int Count => rows.Count;

    /// <summary>The rows that have units.</summary>
    public IEnumerable<PlacedRow> Occupied
    {
        get
        {
            for (int i = 0, count = Count; i < count; i++)
            {
                if (this[i] is { Count: > 0 } row)
                {
                    yield return new(row, i);
                }
            }
        }
    }

    /// <summary>A row whose lower end is at least its entry.</summary>
    public Observation this[int index]
    {
        get
        {
            Observation row = rows[index];
            if (row.Entry == 0 && Threshold == 0)
            {
                return row;
            }

            double entry = Threshold == 0 ? row.Entry : Math.Max(row.Entry, Threshold);
            return new((row with { Entry = entry }).LowerOrEntry - origin, row.Upper - origin, row.Count, entry - origin)
            {
                Ceiling = row.Ceiling - origin,
            };
        }
    }

    /// <summary>Says where a row's lifetime lies, in the user's units, for a message.</summary>
    public string Describe(int index) => Sample.Describe(index) + rows[index] switch
    {
        { Kind: Censoring.Exact } row => Invariant($" has the value {row.Lower}"),
        { Kind: Censoring.Right } row => Invariant($" lies above {row.Lower}"),
        { Kind: Censoring.Left } row => Invariant($" lies below {row.Upper}"),
        var row => Invariant($" lies between {row.Lower} and {row.Upper}"),
    };

    private static Sample Above(Sample whole, double threshold)
    {
        if (!(threshold >= 0 && double.IsFinite(threshold)))
        {
            throw new InputException(Invariant($"The threshold must be a finite number, at least 0, not {threshold}."));
        }

        Sample kept = whole.Select((row, index) =>
            row.Upper <= threshold ? null
            : Math.Max(row.Lower, row.Entry) >= threshold ? row
            : row.Kind == Censoring.Right || row.Count == 0 ? null
            : throw new InputException(Invariant(
                $"The threshold {threshold} falls inside the interval from {row.Lower} to {row.Upper} in {whole.Describe(index)}, ")
                + "so its units are on neither side. Put the threshold at an end of an interval."));
        return kept.Units == 0 && whole.Units > 0
            ? throw new InputException(Invariant(
                $"No value lies above the threshold {threshold}, so there is nothing to learn from. ")
                + Invariant(
                    $"The largest is {whole.Rows.Where(row => row.Count > 0).Max(row => row.Kind == Censoring.Right ? row.Lower : row.Upper)}."))
            : kept.Rows.Count == whole.Rows.Count ? whole : kept.WithUnitsBelow(whole.UnitsBelow + whole.Units - kept.Units);
    }
}
