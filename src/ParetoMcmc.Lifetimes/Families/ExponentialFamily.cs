using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>The exponential distribution. Its scale is the mean.</summary>
internal sealed class ExponentialFamily : Family
{
    public static ExponentialFamily Instance { get; } = new();

    public override string Name => "exponential";

    public override string SurvivalFormula => "exp(-x/scale)";

    public override IReadOnlyList<FamilyParameter> Parameters { get; } = [FamilyParameter.Scale];

    public override bool AllowsZero => true;

    public override Real LogDensity(Time time, in FamilyValues values) => LogSurvival(time, values) - values.LogScale;

    public override Real LogSurvival(Time time, in FamilyValues values) => -time.Value / values.Scale;

    public override Real LogCdf(Time time, in FamilyValues values) => LogCdfOfLogHazard(time.Log - values.LogScale);

    public override double InverseLogSurvival(double logSurvival, in FamilyValues values) => -logSurvival * values.Scale.Value;

    public override double MeanExcess(double from, in FamilyValues values) => values.Scale.Value;

    public override double LimitedMeanExcess(double from, double to, FamilyValues values) => IntegralOfExp(-1 / values.Scale.Value, to - from);
}
