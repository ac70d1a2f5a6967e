using ParetoMcmc.Engine;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Lifetimes;

/// <summary>A Pareto distribution of which no value can exceed a limit.</summary>
internal sealed class UpperLimitParetoFamily : Family
{
    public static UpperLimitParetoFamily Instance { get; } = new();

    public override string Name => "pareto-upper-limit";

    public override string SurvivalFormula => "((scale/x)^shape - (scale/limit)^shape) / (1 - (scale/limit)^shape)";

    public override IReadOnlyList<FamilyParameter> Parameters { get; } = [FamilyParameter.Shape, FamilyParameter.Scale, new("limit", ParameterRole.Extra)];

    public override bool StartsAtScale => true;

    public override Real LogDensity(Time time, in FamilyValues values) =>
        time.Value <= values.Extra.Value && LogMassBelowLimit(values.LogScale, values) is { Value: > double.NegativeInfinity } mass
            ? ParetoFamily.Instance.LogDensity(time, values) - mass
            : double.NegativeInfinity;

    public override Real LogSurvival(Time time, in FamilyValues values) =>
        time.Value <= values.Scale.Value ? 0
        : time.Value < values.Extra.Value && LogMassBelowLimit(time.Log, values) is { Value: > double.NegativeInfinity } mass
            ? Min(0, ParetoFamily.Instance.LogSurvival(time, values) + mass - LogMassBelowLimit(values.LogScale, values))
            : double.NegativeInfinity;

    public override double InverseLogSurvival(double logSurvival, in FamilyValues values)
    {
        double logBeyond = values.Shape.Value * (values.LogScale.Value - Math.Log(values.Extra.Value));
        double logBelow = Special.Log1mExp(logBeyond);

        // Near 1 the untruncated survival is known best by its complement.
        double logCdf = Special.Log1mExp(logSurvival) + logBelow;
        double untruncated = logCdf < -1 ? Special.Log1mExp(logCdf) : Special.LogSumExp(logSurvival + logBelow, logBeyond);
        return double.IsNegativeInfinity(logSurvival)
            ? values.Extra.Value
            : Math.Min(values.Extra.Value, ParetoFamily.Instance.InverseLogSurvival(untruncated, values));
    }

    public override double MeanExcess(double from, in FamilyValues values)
    {
        double shape = values.Shape.Value, range = Math.Log(values.Extra.Value / from);
        return from * ((IntegralOfExp(1 - shape, range) / IntegralOfExp(-shape, range)) - 1);
    }

    /// <summary>The log probability that a Pareto value beyond a time is below the limit.</summary>
    public static Real LogMassBelowLimit(Real logTime, in FamilyValues values) => Log1mExp(Min(0, values.Shape * (logTime - Log(values.Extra))));
}
