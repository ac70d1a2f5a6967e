using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>The Pareto distribution of the second kind, which starts at 0.</summary>
internal sealed class LomaxFamily : Family
{
    public static LomaxFamily Instance { get; } = new();

    public override string Name => "lomax";

    public override string SurvivalFormula => "(1 + x/scale)^-shape";

    public override bool AllowsZero => true;

    public override Real LogDensity(Time time, in FamilyValues values) =>
        values.LogShape - values.LogScale - ((values.Shape + 1) * Log1pRatio(time, values));

    public override Real LogSurvival(Time time, in FamilyValues values) => -values.Shape * Log1pRatio(time, values);

    public override double InverseLogSurvival(double logSurvival, in FamilyValues values) =>
        values.Scale.Value * Special.Expm1(-logSurvival / values.Shape.Value);

    public override (double Shape, double Scale) Guess(double logMean, double logSpread) => (2, Math.Exp(logMean + 1));

    public override double TailIndex(in FamilyValues values) => values.Shape.Value;

    public override double MeanExcess(double from, in FamilyValues values) =>
        values.Shape > 1 ? (values.Scale.Value + from) / (values.Shape.Value - 1) : double.PositiveInfinity;

    public override double LimitedMeanExcess(double from, double to, FamilyValues values)
    {
        double scale = values.Scale.Value + from;
        return scale * IntegralOfExp(1 - values.Shape.Value, Special.Log1p((to - from) / scale));
    }
}
