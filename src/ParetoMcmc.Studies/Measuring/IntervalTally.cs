namespace ParetoMcmc.Studies;

/// <summary>How well one kind of interval did.</summary>
public sealed record IntervalPerformance
{
    internal IntervalPerformance()
    {
    }

    /// <summary>How many replicates gave one.</summary>
    public long Intervals { get; internal init; }

    /// <summary>The fraction that hold the truth.</summary>
    public Measure Coverage { get; internal init; }

    /// <summary>Their average length.</summary>
    public Measure Length { get; internal init; }

    /// <summary>Their average lower end.</summary>
    public Measure Lower { get; internal init; }

    /// <summary>Their average upper end.</summary>
    public Measure Upper { get; internal init; }
}

/// <summary>It compares by its contents, as the <see cref="Performance"/> that holds it does.</summary>
internal sealed class IntervalsByName(IEnumerable<KeyValuePair<string, IntervalPerformance>> intervals)
    : OrderedDictionary<string, IntervalPerformance>(intervals)
{
    public override bool Equals(object? obj) => obj is IntervalsByName other && this.SequenceEqual(other);

    public override int GetHashCode() => Count;
}

/// <summary>Sums up one kind of interval of one quantity.</summary>
internal sealed class IntervalTally
{
    private readonly Moments covered = new(), lengths = new(), lowers = new(), uppers = new();

    public long Count => covered.Count;

    public void Add(double lower, double upper, double truth)
    {
        if (!double.IsNaN(lower) && !double.IsNaN(upper))
        {
            covered.Add(lower <= truth && truth <= upper ? 1 : 0);
            lengths.Add(upper - lower);
            lowers.Add(lower);
            uppers.Add(upper);
        }
    }

    public IntervalPerformance Result() =>
        new() { Intervals = covered.Count, Coverage = covered.Mean, Length = lengths.Mean, Lower = lowers.Mean, Upper = uppers.Mean };
}
