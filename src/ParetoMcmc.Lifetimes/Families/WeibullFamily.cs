using MathNet.Numerics;
using ParetoMcmc.Engine;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Lifetimes;

/// <summary>The Weibull distribution.</summary>
internal sealed class WeibullFamily : Family
{
    public static WeibullFamily Instance { get; } = new();

    public override string Name => "weibull";

    public override string SurvivalFormula => "exp(-(x/scale)^shape)";

    public override Real LogDensity(Time time, in FamilyValues values)
    {
        Real logHazard = LogCumulativeHazard(time, values);
        return values.LogShape - time.Log + logHazard - Exp(logHazard);
    }

    public override double LogDensityAtZero(in FamilyValues values) => LimitAtZero(values.Shape, -values.LogScale);

    public override Real LogSurvival(Time time, in FamilyValues values) => time.Value == 0 ? 0 : -Exp(LogCumulativeHazard(time, values));

    public override Real LogCdf(Time time, in FamilyValues values) => LogCdfOfLogHazard(LogCumulativeHazard(time, values));

    public override double InverseLogSurvival(double logSurvival, in FamilyValues values) =>
        values.Scale.Value * Math.Pow(Math.Abs(logSurvival), 1 / values.Shape.Value);

    public override double MeanExcess(double from, in FamilyValues values)
    {
        double root = 1 / values.Shape.Value, hazard = -LogSurvival(from, values).Value;
        double logMean = values.LogScale.Value + SpecialFunctions.GammaLn(1 + root);
        return hazard < 1e-13 ? Math.Exp(logMean) - from
            : hazard < 200 ? Math.Exp(logMean + hazard) * SpecialFunctions.GammaUpperRegularized(root, hazard)
            : hazard < 1e5 * (1 + root) ? LimitedMeanExcess(from, double.MaxValue, values)
            : from * root / (hazard + 1 - root);
    }

    private static Real LogCumulativeHazard(Time time, in FamilyValues values) => values.Shape * (time.Log - values.LogScale);
}
