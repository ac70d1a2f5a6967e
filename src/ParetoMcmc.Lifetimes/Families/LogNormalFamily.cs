using MathNet.Numerics;
using ParetoMcmc.Engine;
using ParetoMcmc.Engine.Densities;

namespace ParetoMcmc.Lifetimes;

/// <summary>The lognormal distribution. Its scale is the median, and sigma is the standard deviation of the log.</summary>
internal sealed class LogNormalFamily : Family
{
    public static LogNormalFamily Instance { get; } = new();

    public override string Name => "lognormal";

    public override string SurvivalFormula => "1 - Phi(log(x/scale) / sigma)";

    public override IReadOnlyList<FamilyParameter> Parameters { get; } = [new("sigma", ParameterRole.Shape), FamilyParameter.Scale];

    public override Real LogDensity(Time time, in FamilyValues values) => Normal.LogDensity(time.Log, values.LogScale, values.Shape) - time.Log;

    public override Real LogSurvival(Time time, in FamilyValues values) => time.Value == 0 ? 0 : Normal.LogSurvival(time.Log, values.LogScale, values.Shape);

    public override Real LogCdf(Time time, in FamilyValues values) => Normal.LogCdf(time.Log, values.LogScale, values.Shape);

    public override double InverseLogSurvival(double logSurvival, in FamilyValues values) =>
        values.Scale.Value * Math.Exp(values.Shape.Value * (logSurvival < -Special.LogTwo ? UpperDeviate(logSurvival) : -UpperDeviate(Special.Log1mExp(logSurvival))));

    public override double MeanExcess(double from, in FamilyValues values)
    {
        double sigma = values.Shape.Value, logMean = values.LogScale.Value + (0.5 * sigma * sigma);
        if (from == 0)
        {
            return Math.Exp(logMean);
        }

        double logShare = Normal.LogSurvival(Math.Log(from), values.LogScale + (sigma * sigma), sigma).Value;
        return Math.Max(0, Math.Exp(logMean + logShare - LogSurvival(from, values).Value) - from);
    }

    public override (double Shape, double Scale) Guess(double logMean, double logSpread) => (logSpread, Math.Exp(logMean));

    /// <summary>The standard normal value whose upper tail, at most a half, has the given log.</summary>
    private static double UpperDeviate(double logTail)
    {
        if (logTail > -200 || double.IsInfinity(logTail))
        {
            return Math.Sqrt(2) * SpecialFunctions.ErfcInv(2 * Math.Exp(logTail));
        }

        // Newton's method, with the hazard from the first terms of Mills' ratio.
        double deviate = Math.Sqrt(-2 * logTail);
        for (int step = 0; step < 5; step++)
        {
            deviate += (Normal.LogSurvival(deviate, 0, 1).Value - logTail) / (deviate + (1 / deviate));
        }

        return deviate;
    }
}
