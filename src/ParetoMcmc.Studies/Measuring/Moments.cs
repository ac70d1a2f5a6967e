namespace ParetoMcmc.Studies;

/// <summary>The running mean and central moments of a series, updated without cancellation.</summary>
internal sealed class Moments
{
    private double mean;
    private double second;
    private double third;
    private double fourth;
    private double infinities;

    public long Count { get; private set; }

    public double Largest { get; private set; } = double.NegativeInfinity;

    public Measure Mean =>
        infinities != 0 ? new(infinities, double.NaN)
        : Count == 0 ? Measure.None
        : new(mean, Math.Sqrt(second / (Count - 1) / Count));

    /// <summary>Its error is by the delta method from the fourth moment, so it does not assume normal estimates.</summary>
    public Measure StandardDeviation
    {
        get
        {
            double variance = second / (Count - 1), ofVariance = ((fourth / Count) - (variance * variance * (Count - 3) / (Count - 1))) / Count;
            return Count < 2 ? Measure.None : variance == 0 ? new(0, 0) : new(Math.Sqrt(variance), Math.Sqrt(ofVariance / variance) / 2);
        }
    }

    public void Add(double value)
    {
        Largest = Math.Max(Largest, value);
        double count = ++Count;
        if (!double.IsFinite(value))
        {
            infinities += value;
            return;
        }

        double gap = value - mean, step = gap / count, spread = gap * step * (count - 1);
        mean += step;
        fourth += (spread * step * step * ((count * count) - (3 * count) + 3)) + (6 * step * step * second) - (4 * step * third);
        third += (spread * step * (count - 2)) - (3 * step * second);
        second += spread;
    }
}
