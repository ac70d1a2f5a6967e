using ParetoMcmc.Engine;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Lifetimes;

/// <summary>The generalized Pareto distribution: a Lomax for positive xi, exponential at 0, and bounded above for negative xi.</summary>
internal sealed class GeneralizedParetoFamily : Family
{
    public static GeneralizedParetoFamily Instance { get; } = new();

    public override string Name => "gpd";

    public override string SurvivalFormula => "(1 + xi*y/scale)^(-1/xi), for y = x - threshold";

    public override IReadOnlyList<FamilyParameter> Parameters { get; } = [new("xi", ParameterRole.Shape, double.NegativeInfinity), FamilyParameter.Scale];

    public override bool ModelsExcess => true;

    public override bool AllowsZero => true;

    public override Real LogDensity(Time time, in FamilyValues values) =>
        LogSurvival(time, values) is { Value: > double.NegativeInfinity } logSurvival
            ? ((1 + values.Shape) * logSurvival) - values.LogScale
            : double.NegativeInfinity;

    public override Real LogSurvival(Time time, in FamilyValues values)
    {
        Real xi = values.Shape, ratio = time.Value / values.Scale, product = xi * ratio;
        if (Math.Abs(product.Value) < 1e-3 || xi.Value == 0)
        {
            // The series of log(1 + p) / p, since the quotient and above all its derivative cancel near xi = 0.
            return double.IsFinite(ratio.Value)
                ? -ratio * (1 - (product * (0.5 - (product * ((1.0 / 3) - (product * (0.25 - (product * 0.2))))))))
                : double.NegativeInfinity;
        }

        return product <= -1 ? double.NegativeInfinity
            : product < 1e300 ? -Log1p(product) / xi
            : (values.LogScale - Log(xi) - time.Log) / xi;
    }

    public override double InverseLogSurvival(double logSurvival, in FamilyValues values) =>
        values.Scale.Value * IntegralOfExp(values.Shape.Value, -logSurvival);

    public override (double Shape, double Scale) Guess(double logMean, double logSpread) => (0.2, Math.Exp(logMean + 0.5));

    public override double TailIndex(in FamilyValues values) => values.Shape > 0 ? 1 / values.Shape.Value : double.PositiveInfinity;

    public override double MeanExcess(double from, in FamilyValues values) =>
        values.Shape < 1 ? ScaleBeyond(from, values) / (1 - values.Shape.Value) : double.PositiveInfinity;

    public override double LimitedMeanExcess(double from, double to, FamilyValues values) =>
        ScaleBeyond(from, values) * IntegralOfExp(values.Shape.Value - 1, (LogSurvival(from, values) - LogSurvival(to, values)).Value);

    private static double ScaleBeyond(double time, in FamilyValues values) => values.Scale.Value + (values.Shape.Value * time);
}
