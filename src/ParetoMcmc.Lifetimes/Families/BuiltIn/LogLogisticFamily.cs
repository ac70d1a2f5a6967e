using ParetoMcmc.Engine;
using static ParetoMcmc.Engine.RealMath;
using static ParetoMcmc.Lifetimes.FamilyMath;

namespace ParetoMcmc.Lifetimes;

/// <summary>The log-logistic distribution, which is the Pareto distribution of the third kind. Its scale is the median.</summary>
internal sealed class LogLogisticFamily : Family
{
    private const int Shape = 0, Scale = 1;

    private LogLogisticFamily()
        : base("log-logistic", "1 / (1 + (x/scale)^shape)", FamilyParameter.Power("shape"), FamilyParameter.Scale())
    {
        LowerTail = LowerTail.Linear;
        UpperTail = UpperTail.Power;
    }

    public static LogLogisticFamily Instance { get; } = new();

    public override Real LogDensity(Time time, FamilyValues values)
    {
        Real logOdds = LogOdds(time, values);
        return values.Log(Shape) - time.Log + logOdds - (2 * Log1pExp(logOdds));
    }

    public override double LogDensityAtZero(FamilyValues values) => LimitAtZero(values[Shape], -values.Log(Scale));

    public override Real LogSurvival(Time time, FamilyValues values) => time.Value == 0 ? 0 : -Log1pExp(LogOdds(time, values));

    public override Real LogCdf(Time time, FamilyValues values) => -Log1pExp(-LogOdds(time, values));

    public override double InverseLogSurvival(double logSurvival, FamilyValues values) =>
        Scaled(values, Scale, LogExpm1(-logSurvival) / values[Shape].Value);

    public override double MeanExcess(double from, FamilyValues values) =>
        BurrFamily.Instance.MeanExcess(from, new([1, 0, values[Scale], values.Log(Scale), values[Shape], values.Log(Shape)]));

    public override Likelihood LikelihoodOf(LikelihoodRows rows) => Likelihood.Logistic(rows);

    private static Real LogOdds(Time time, FamilyValues values) => values[Shape] * (time.Log - values.Log(Scale));
}
