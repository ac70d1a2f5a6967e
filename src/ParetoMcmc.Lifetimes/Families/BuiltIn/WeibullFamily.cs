using MathNet.Numerics;
using ParetoMcmc.Engine;
using static ParetoMcmc.Engine.RealMath;
using static ParetoMcmc.Lifetimes.FamilyMath;

namespace ParetoMcmc.Lifetimes;

/// <summary>The Weibull distribution.</summary>
internal sealed class WeibullFamily : Family
{
    private const int Shape = 0, Scale = 1;

    private WeibullFamily()
        : base("weibull", "exp(-(x/scale)^shape)", FamilyParameter.Power("shape"), FamilyParameter.Scale())
    {
        LowerTail = LowerTail.Linear;
        UpperTail = UpperTail.Exponential;
    }

    public static WeibullFamily Instance { get; } = new();

    public override Real LogDensity(Time time, FamilyValues values)
    {
        Real logHazard = LogCumulativeHazard(time, values);
        return values.Log(Shape) - time.Log + logHazard - Exp(logHazard);
    }

    public override double LogDensityAtZero(FamilyValues values) => LimitAtZero(values[Shape], -values.Log(Scale));

    public override Real LogSurvival(Time time, FamilyValues values) => time.Value == 0 ? 0 : -Exp(LogCumulativeHazard(time, values));

    public override Real LogCdf(Time time, FamilyValues values) => LogCdfOfLogHazard(LogCumulativeHazard(time, values));

    public override double InverseLogSurvival(double logSurvival, FamilyValues values) =>
        Scaled(values, Scale, Math.Log(Math.Abs(logSurvival)) / values[Shape].Value);

    public override double MeanExcess(double from, FamilyValues values)
    {
        double root = 1 / values[Shape].Value, hazard = -LogSurvival(from, values).Value;
        double logMean = values.Log(Scale).Value + SpecialFunctions.GammaLn(1 + root);
        return hazard switch
        {
            < 1e-13 => Math.Exp(logMean) - from,
            < 200 => Math.Exp(logMean + hazard) * SpecialFunctions.GammaUpperRegularized(root, hazard),
            _ when hazard < 1e5 * (1 + root) => LimitedMeanExcess(from, double.MaxValue, values),
            _ => from * root / (hazard + 1 - root),
        };
    }

    public override Likelihood LikelihoodOf(LikelihoodRows rows) => Likelihood.ExtremeValue(rows);

    private static Real LogCumulativeHazard(Time time, FamilyValues values) => values[Shape] * (time.Log - values.Log(Scale));
}
