using ParetoMcmc.Engine;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Lifetimes;

/// <summary>The log-logistic distribution, which is the Pareto distribution of the third kind. Its scale is the median.</summary>
internal sealed class LogLogisticFamily : Family
{
    public static LogLogisticFamily Instance { get; } = new();

    public override string Name => "log-logistic";

    public override string SurvivalFormula => "1 / (1 + (x/scale)^shape)";

    public override Real LogDensity(Time time, in FamilyValues values)
    {
        Real logOdds = LogOdds(time, values);
        return values.LogShape - time.Log + logOdds - (2 * Log1pExp(logOdds));
    }

    public override double LogDensityAtZero(in FamilyValues values) => LimitAtZero(values.Shape, -values.LogScale);

    public override Real LogSurvival(Time time, in FamilyValues values) => time.Value == 0 ? 0 : -Log1pExp(LogOdds(time, values));

    public override Real LogCdf(Time time, in FamilyValues values) => -Log1pExp(-LogOdds(time, values));

    public override double InverseLogSurvival(double logSurvival, in FamilyValues values) =>
        values.Scale.Value * Math.Exp(LogExpm1(-logSurvival) / values.Shape.Value);

    public override double TailIndex(in FamilyValues values) => values.Shape.Value;

    public override double MeanExcess(double from, in FamilyValues values) =>
        BurrFamily.Instance.MeanExcess(from, values with { Shape = 1, LogShape = 0, Extra = values.Shape });

    private static Real LogOdds(Time time, in FamilyValues values) => values.Shape * (time.Log - values.LogScale);
}
