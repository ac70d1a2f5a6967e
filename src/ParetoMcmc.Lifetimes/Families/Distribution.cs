using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// One member of a family, in plain numbers and the user's units. With a threshold it is the distribution
/// of the values above it, not of their excesses.
/// </summary>
internal readonly record struct Distribution(Family Family, FamilyValues Values, double Threshold = 0)
{
    /// <summary>Moments are finite below this order and infinite from it on.</summary>
    public double TailIndex => Family.TailIndex(Values);

    public double Lowest => InverseLogSurvival(0);

    public double Highest => InverseLogSurvival(double.NegativeInfinity);

    public double Mean => Threshold + MeanExcess(Threshold);

    private double Origin => Family.ModelsExcess ? Threshold : 0;

    private double LogSurvivalAtThreshold => Threshold > Origin ? Family.LogSurvival(Threshold, Values).Value : 0;

    public double LogDensity(double time) =>
        time < Threshold || double.IsPositiveInfinity(time) ? double.NegativeInfinity
        : time == Origin ? Family.LogDensityAtZero(Values)
        : Family.LogDensity(time - Origin, Values).Value - LogSurvivalAtThreshold;

    public double LogSurvival(double time) =>
        time <= Threshold ? 0
        : double.IsPositiveInfinity(time) ? double.NegativeInfinity
        : Family.LogSurvival(time - Origin, Values).Value - LogSurvivalAtThreshold;

    public double Survival(double time) => Math.Exp(LogSurvival(time));

    public double Cdf(double time) => 0 - Special.Expm1(LogSurvival(time));

    /// <summary>0 below the support, and infinite at and beyond its upper end.</summary>
    public double Hazard(double time) =>
        LogSurvival(time) is var logSurvival and > double.NegativeInfinity ? Math.Exp(LogDensity(time) - logSurvival) : double.PositiveInfinity;

    public double Quantile(double probability) => InverseLogSurvival(Special.Log1p(-probability));

    public double InverseLogSurvival(double logSurvival) =>
        Math.Max(Threshold, Origin + Family.InverseLogSurvival(logSurvival + LogSurvivalAtThreshold, Values));

    /// <summary>E[min(X, to) - from | X > from]. It is 0 where nothing outlives <paramref name="from"/>, and may be infinite.</summary>
    public double MeanExcess(double from, double to = double.PositiveInfinity)
    {
        double start = Math.Max(from, Lowest);
        return to <= start ? Math.Max(0, to - from)
            : double.IsNegativeInfinity(LogSurvival(start)) ? 0
            : start - from + (double.IsPositiveInfinity(to) ? Family.MeanExcess(start - Origin, Values) : Family.LimitedMeanExcess(start - Origin, to - Origin, Values));
    }

    /// <summary>E[min(X, limit)].</summary>
    public double LimitedExpectedValue(double limit) => limit <= Threshold ? limit : Threshold + MeanExcess(Threshold, limit);

    /// <summary>The expected part of a loss that lies between two amounts.</summary>
    public double Layer(double from, double to) =>
        MeanExcess(from, to) is var excess and < double.PositiveInfinity ? Survival(from) * excess : double.PositiveInfinity;

    /// <summary>A random lifetime.</summary>
    public double Draw(RandomStream random) => InverseLogSurvival(-random.Exponential());

    /// <summary>A random lifetime of a unit known to have outlived a time.</summary>
    public double Draw(RandomStream random, double above) => Math.Max(above, InverseLogSurvival(LogSurvival(above) - random.Exponential()));
}
