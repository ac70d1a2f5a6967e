using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>The counts and extremes of a sample that bound the parameters and decide whether a posterior is proper.</summary>
internal sealed class SampleFacts
{
    private readonly IEnumerable<PlacedRow> rows;
    private (double Mean, double Spread)? logMoments, moments;

    public SampleFacts(IEnumerable<PlacedRow> rows)
    {
        this.rows = rows;
        foreach ((Observation row, int index) in rows)
        {
            (double lower, double upper, long count, double entry) = row;
            bool exact = lower == upper, failed = upper < double.PositiveInfinity;
            Units += count;
            HasCounts |= count != 1;
            HasCeilings |= row.Ceiling < double.PositiveInfinity;
            Exact += exact ? count : 0;
            Failed += failed ? count : 0;
            Enclosed += failed && (exact || lower > 0) ? count : 0;
            ExposedFromZero += entry == 0 && lower > 0 ? count : 0;
            Zeros += upper == 0 ? count : 0;
            SmallestEntry = entry > 0 && entry < SmallestEntry ? entry : SmallestEntry;
            LongestExposed = lower > entry && lower > LongestExposed ? lower : LongestExposed;
            if (upper < SmallestUpper || (upper == SmallestUpper && failed && !exact))
            {
                (SmallestUpper, SmallestUpperRow) = (upper, index);
            }

            if (lower > LargestLower)
            {
                (LargestLower, ExactAtLargest, OthersAtLargest) = (lower, 0, 0);
            }

            if (lower == LargestLower)
            {
                LargestLowerRow = exact && OthersAtLargest > 0 ? LargestLowerRow : index;
                ExactAtLargest += exact ? count : 0;
                OthersAtLargest += exact ? 0 : count;
            }
        }
    }

    public long Units { get; }

    /// <summary>Whether any row stands for more than one unit.</summary>
    public bool HasCounts { get; }

    public bool HasCeilings { get; }

    /// <summary>Units that failed at a known time.</summary>
    public long Exact { get; }

    /// <summary>Units known to have failed, whenever that was.</summary>
    public long Failed { get; }

    /// <summary>Units that failed at a known time or between two positive ones.</summary>
    public long Enclosed { get; }

    /// <summary>Untruncated units known to have lived for some time.</summary>
    public long ExposedFromZero { get; }

    /// <summary>Units that failed at exactly 0.</summary>
    public long Zeros { get; }

    /// <summary>The smallest positive entry; infinite when no row is truncated.</summary>
    public double SmallestEntry { get; } = double.PositiveInfinity;

    /// <summary>The latest time that a unit reached after its entry; 0 if none is known to have lived at all.</summary>
    public double LongestExposed { get; }

    /// <summary>The earliest time by which a unit had surely failed; infinite if none failed.</summary>
    public double SmallestUpper { get; } = double.PositiveInfinity;

    /// <summary>Its row; among ties, one that is not exact, which is the stricter.</summary>
    public int SmallestUpperRow { get; } = -1;

    /// <summary>The latest time that a unit surely reached.</summary>
    public double LargestLower { get; }

    /// <summary>Its row; among ties, one that is not exact, which is the stricter.</summary>
    public int LargestLowerRow { get; } = -1;

    public long ExactAtLargest { get; }

    public long OthersAtLargest { get; }

    /// <summary>Whether only truncated units are known to have lived, so that nothing shows where the distribution starts.</summary>
    public bool IsAllTruncated => ExposedFromZero == 0 && double.IsFinite(SmallestEntry);

    /// <summary>The mean and standard deviation of the logs of the recorded times, censored ones included.</summary>
    public (double Mean, double Spread) LogMoments => logMoments ??= Measure(Math.Log);

    /// <summary>The same of the times themselves.</summary>
    public (double Mean, double Spread) Moments => moments ??= Measure(time => time);

    private (double, double) Measure(Func<double, double> scale)
    {
        double weight = 0, mean = 0, squares = 0;
        foreach ((Observation row, _) in rows)
        {
            double value = row.Kind switch
            {
                Censoring.Left => scale(row.Upper),
                Censoring.Interval => 0.5 * (scale(row.Lower) + scale(row.Upper)),
                _ => scale(row.Lower),
            };
            if (double.IsFinite(value))
            {
                double distance = value - mean;
                mean += distance * row.Count / (weight += row.Count);
                squares += row.Count * distance * (value - mean);
            }
        }

        return (mean, squares > 0 ? Math.Sqrt(squares / weight) : 1);
    }
}
