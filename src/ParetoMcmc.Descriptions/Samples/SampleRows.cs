using System.Collections;
using static System.FormattableString;

namespace ParetoMcmc.Descriptions;

/// <summary>Checked rows in columns: nine bytes for a plain failure or survivor. This is also how a sample is built row by row.</summary>
internal sealed class SampleRows : IReadOnlyList<Observation>
{
    /// <summary>The source of a row for the failures before a test's first recorded one.</summary>
    public const int EarlierFailures = -1;

    /// <summary>The source of a row for a test's unlisted survivors.</summary>
    public const int Survivors = -2;

    /// <summary>Counts stay exact as doubles up to here.</summary>
    public const long MaxUnits = 1_000_000_000_000_000;

    private readonly Column<byte> kinds = new((byte)Censoring.Exact);
    private readonly Column<double> times = new(0);
    private readonly Column<double> intervalEnds = new(0);
    private readonly Column<long> counts = new(1);
    private readonly Column<double> entries = new(0);
    private readonly Column<double> ceilings = new(double.PositiveInfinity);
    private readonly long[] unitsByKind = new long[4];

    // Source rows mostly count up by one, so only the start of each such run is kept.
    private readonly List<int> runStarts = [];
    private readonly List<int> runSources = [];
    private int nextSource = int.MinValue;

    public int Count => times.Count;

    /// <summary>Whether negative values are accepted.</summary>
    public bool IsOnRealLine { get; init; }

    public bool HasNegatives { get; private set; }

    public long Units { get; private set; }

    public bool HasCeilings { get; private set; }

    /// <summary>The largest lower end and the smallest upper end among the rows that have units.</summary>
    public (double LargestLower, double SmallestUpper) Extremes { get; private set; } = (0, double.PositiveInfinity);

    public Observation this[int index]
    {
        get
        {
            double time = times[index];
            (double lower, double upper) = (Censoring)kinds.At(index) switch
            {
                Censoring.Exact => (time, time),
                Censoring.Right => (time, double.PositiveInfinity),
                Censoring.Left => (0, time),
                _ => (time, intervalEnds.At(index)),
            };
            var row = new Observation(lower, upper, counts.At(index), entries.At(index));
            return HasCeilings ? row with { Ceiling = ceilings.At(index) } : row;
        }
    }

    public static string DescribeSource(int source) => source switch
    {
        EarlierFailures => "the row of failures before the first rank",
        Survivors => "the row of units that outlived the last failure",
        _ => Invariant($"row {source}"),
    };

    /// <summary>Appends a row, or refuses it by the number that it has in its source.</summary>
    public void Add(Observation row, int source)
    {
        if ((Fault(row) ?? CeilingFault(row)) is { } fault)
        {
            throw new InputException($"In {DescribeSource(source)}, {fault}.");
        }

        if (row.Ceiling < double.PositiveInfinity)
        {
            // A unit that was seen at all failed by its ceiling.
            row = row with { Upper = Math.Min(row.Upper, row.Ceiling) };
            HasCeilings = true;
        }

        if (source != nextSource)
        {
            runStarts.Add(Count);
            runSources.Add(source);
        }

        nextSource = source + 1;
        Censoring kind = row.Kind;
        kinds.Add((byte)kind);
        times.Add(kind == Censoring.Left ? row.Upper : row.Lower);
        intervalEnds.Add(kind == Censoring.Interval ? row.Upper : 0);
        counts.Add(row.Count);
        entries.Add(row.Entry);
        ceilings.Add(row.Ceiling);
        unitsByKind[(int)kind] += row.Count;
        Units += row.Count;
        HasNegatives |= row.Lower < 0 || row.Upper < 0 || row.Entry < 0;
        if (row.Count > 0)
        {
            Extremes = (Math.Max(Extremes.LargestLower, row.Lower), Math.Min(Extremes.SmallestUpper, row.Upper));
        }
    }

    public long UnitsOf(Censoring kind) => unitsByKind[(int)kind];

    public int SourceOf(int index)
    {
        int run = runStarts.BinarySearch(index);
        run = run < 0 ? ~run - 1 : run;
        return runSources[run] + index - runStarts[run];
    }

    public IEnumerator<Observation> GetEnumerator()
    {
        for (int i = 0; i < Count; i++)
        {
            yield return this[i];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private string? Fault(Observation row)
    {
        (double lower, double upper, long count, double entry) = row;
        return double.IsNaN(lower) || double.IsNaN(upper) || double.IsNaN(entry) ? "a value is not a number"
            : (lower < 0 || upper < 0) && !IsOnRealLine ? Invariant($"the value {Math.Min(lower, upper)} is negative, which no lifetime ")
                + "or loss can be"
            : double.IsInfinity(lower) || double.IsNegativeInfinity(upper) ? "the value is infinite; a unit that never failed is censored at the "
                + "time it was last seen"
            : upper < lower && lower != 0 ? Invariant($"the lower end {lower} is above the upper end {upper}")
            : count < 0 ? Invariant($"the count {count} is negative")
            : count > MaxUnits - Units ? "the counts pass the limit of 10^15 units"
            : entry < 0 && !IsOnRealLine ? Invariant($"the entry time or deductible {entry} is negative")
            : entry == 0 ? null
            : EntryFault(row);
    }

    private static string? CeilingFault(Observation row) => row.Ceiling switch
    {
        double.PositiveInfinity => null,
        double.NaN => "the ceiling is not a number",
        var ceiling when ceiling <= row.Floor => Invariant($"the ceiling {ceiling} is not above the entry {row.Entry}"),
        var ceiling when ceiling < row.Least || (ceiling == row.Least && row.Kind != Censoring.Exact) =>
            Invariant($"the value lies above its ceiling {ceiling}, so the unit could not have been seen. A cap on the value is a limit"),
        _ => null,
    };

    private static string? EntryFault(Observation row) =>
        (row.Kind == Censoring.Left ? row.Entry < row.Upper : row.Entry <= row.Lower)
            ? null
            : Invariant($"the entry time or deductible {row.Entry} is not below the value {(row.Kind == Censoring.Left ? row.Upper : row.Lower)}, ")
                + "so the unit could not have been seen. Give the whole life or loss, not the part beyond the entry or deductible";
}
