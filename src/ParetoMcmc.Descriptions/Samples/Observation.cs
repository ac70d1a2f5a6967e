namespace ParetoMcmc.Descriptions;

/// <summary>What is known of a lifetime.</summary>
public enum Censoring : byte
{
    /// <summary>The unit failed at a known time.</summary>
    Exact,

    /// <summary>The unit failed at or before a time.</summary>
    Left,

    /// <summary>The unit outlived a time.</summary>
    Right,

    /// <summary>The unit failed between two times.</summary>
    Interval,
}

/// <summary>One row of a sample: <see cref="Count"/> units whose lifetimes lie in (Lower, Upper].</summary>
/// <param name="Lower">The lower end; 0 for a left-censored row.</param>
/// <param name="Upper">The upper end; equal to the lower for an exact row, and infinite for a right-censored one.</param>
/// <param name="Count">How many units the row stands for.</param>
/// <param name="Entry">Left truncation: the units were seen only because they outlived this. 0 for none.</param>
public readonly record struct Observation(double Lower, double Upper, long Count = 1, double Entry = 0)
{
    // Kept as its difference from infinity's bits, so that a default row has no ceiling.
    private readonly long ceilingBits;

    /// <summary>Right truncation: the units were seen only because they failed by this. Infinite for none.</summary>
    public double Ceiling
    {
        get => BitConverter.Int64BitsToDouble(ceilingBits ^ BitConverter.DoubleToInt64Bits(double.PositiveInfinity));
        init => ceilingBits = BitConverter.DoubleToInt64Bits(value) ^ BitConverter.DoubleToInt64Bits(double.PositiveInfinity);
    }

    /// <summary>The kind of row that the two ends make.</summary>
    public Censoring Kind =>
        Lower == Upper ? Censoring.Exact
        : double.IsPositiveInfinity(Upper) ? Censoring.Right
        : Lower == 0 ? Censoring.Left
        : Censoring.Interval;

    /// <summary>The entry, or minus infinity for none, since a value may lie below 0.</summary>
    internal double Floor => Entry == 0 ? double.NegativeInfinity : Entry;

    /// <summary>What the value is known to exceed.</summary>
    internal double Least => Kind == Censoring.Left ? Floor : Math.Max(Lower, Floor);

    /// <summary>The lower end, raised to the entry; still 0 where there is neither.</summary>
    internal double LowerOrEntry => Entry == 0 ? Lower : Least;

    /// <summary>Units that failed at a time.</summary>
    public static Observation Failed(double time, long count = 1) => new(time, time, count);

    /// <summary>Units that outlived a time.</summary>
    public static Observation Outlived(double time, long count = 1) => new(time, double.PositiveInfinity, count);

    /// <summary>Units that failed at or before a time.</summary>
    public static Observation FailedBefore(double time, long count = 1) => new(0, time, count);
}
