using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// One member of a family, in plain numbers and the user's units. With a threshold it is the distribution
/// of the values above it, not of their excesses.
/// </summary>
internal readonly record struct Distribution(Family Family, Real[] Cells, double Threshold = 0) : ILifetime
{
    public FamilyValues Values => new(Cells);

    /// <summary>Moments are finite below this order and infinite from it on. It is infinite where the family declares no power tail.</summary>
    public double TailIndex => Family.UpperTail switch
    {
        UpperTail.Power => Values.OrOne(Family.Form.Multiple).Value.Value * Values.OrOne(Family.Form.Power).Value.Value,
        UpperTail.GeneralizedPareto when Values[Family.Form.Xi!.Value].Value is > 0 and var xi => 1 / xi,
        _ => double.PositiveInfinity,
    };

    public double Lowest => InverseLogSurvival(0);

    public double Highest => InverseLogSurvival(double.NegativeInfinity);

    public double Mean => Base is var least && double.IsFinite(least) ? least + MeanExcess(least) : SurvivalIntegral.MeanOnWholeLine(Family, Values);

    private double Origin => Family.ModelsExcess ? Threshold : 0;

    /// <summary>No value lies below this, whatever the parameters.</summary>
    private double Floor => Threshold == 0 && Family.AllowsNegative ? double.NegativeInfinity : Threshold;

    /// <summary>The value from which a mean is integrated.</summary>
    private double Base => double.IsFinite(Floor) ? Floor : Lowest;

    private double LogSurvivalAtThreshold => Threshold > Origin ? Family.LogSurvival(Threshold, Values).Value : 0;

    /// <summary>The member with the given parameters, of a family that reads no columns.</summary>
    public static Distribution Of(Family family, params ReadOnlySpan<double> parameters) => new(family, FamilyValues.CellsOf(parameters));

    public double LogDensity(double time)
    {
        if (time < Floor || double.IsInfinity(time))
        {
            return double.NegativeInfinity;
        }

        return time == Origin ? Family.LogDensityAtZero(Values) : Family.LogDensity(time - Origin, Values).Value - LogSurvivalAtThreshold;
    }

    public double LogSurvival(double time)
    {
        if (time <= Floor)
        {
            return 0;
        }

        return double.IsPositiveInfinity(time) ? double.NegativeInfinity : Family.LogSurvival(time - Origin, Values).Value - LogSurvivalAtThreshold;
    }

    public double Survival(double time) => Math.Exp(LogSurvival(time));

    public double Cdf(double time) => 0 - Special.Expm1(LogSurvival(time));

    public double LogSurvivalBeyond(double age, double period) =>
        LogSurvival(age + period) is var later and > double.NegativeInfinity ? Math.Min(0, later - LogSurvival(age)) : double.NegativeInfinity;

    public double Hazard(double time) =>
        LogSurvival(time) is var logSurvival and > double.NegativeInfinity ? Math.Exp(LogDensity(time) - logSurvival) : double.PositiveInfinity;

    public double Quantile(double probability) => InverseLogSurvival(Special.Log1p(-probability));

    public double InverseLogSurvival(double logSurvival) =>
        Math.Max(Floor, Origin + Family.InverseLogSurvival(logSurvival + LogSurvivalAtThreshold, Values));

    public double MeanExcess(double from, double to = double.PositiveInfinity)
    {
        double start = Math.Max(from, Lowest);
        if (to <= start)
        {
            return Math.Max(0, to - from);
        }

        if (double.IsNegativeInfinity(LogSurvival(start)))
        {
            return 0;
        }

        double beyondStart = double.IsPositiveInfinity(to)
            ? Family.MeanExcess(start - Origin, Values)
            : Family.LimitedMeanExcess(start - Origin, to - Origin, Values);
        return start - from + beyondStart;
    }

    public double LimitedExpectedValue(double limit)
    {
        // Where there is no lower end, this much of the probability is left out.
        const double Neglected = 1e-13;
        double least = Base is var lowest && double.IsFinite(lowest) ? lowest : Quantile(Neglected);
        return limit <= least ? limit : least + MeanExcess(least, limit);
    }

    public double Layer(double from, double to) =>
        MeanExcess(from, to) is var excess and < double.PositiveInfinity ? Survival(from) * excess : double.PositiveInfinity;

    /// <summary>A random lifetime.</summary>
    public double Draw(RandomStream random) => InverseLogSurvival(-random.Exponential());

    /// <summary>A random lifetime of a unit known to have outlived a time.</summary>
    public double Draw(RandomStream random, double above) => Outlasting(above, random.Exponential());

    /// <summary>A random lifetime of a unit known to have failed by a time.</summary>
    public double DrawBelow(RandomStream random, double ceiling) => Math.Min(ceiling, Quantile(random.Uniform() * Cdf(ceiling)));

    /// <summary>The time at which a unit of a given age has met a further cumulative hazard.</summary>
    public double Outlasting(double age, double hazard) => Math.Max(age, InverseLogSurvival(LogSurvival(age) - hazard));
}
