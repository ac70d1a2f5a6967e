using MathNet.Numerics;
using ParetoMcmc.Engine;
using ParetoMcmc.Engine.Densities;

namespace ParetoMcmc.Lifetimes;

/// <summary>The lognormal distribution. Its scale is the median, and sigma is the standard deviation of the log.</summary>
internal sealed class LogNormalFamily : Family
{
    private const int Sigma = 0, Scale = 1;

    private LogNormalFamily()
        : base("lognormal", "1 - Phi(log(x/scale) / sigma)", FamilyParameter.Spread("sigma"), FamilyParameter.Scale())
    {
        LowerTail = LowerTail.Lognormal;
        UpperTail = UpperTail.Lognormal;
    }

    public static LogNormalFamily Instance { get; } = new();

    public override Real LogDensity(Time time, FamilyValues values) => Normal.LogDensity(time.Log, values.Log(Scale), values[Sigma]) - time.Log;

    public override double LogDensityAtZero(FamilyValues values) => double.NegativeInfinity;

    public override Real LogSurvival(Time time, FamilyValues values) =>
        time.Value == 0 ? 0 : Normal.LogSurvival(time.Log, values.Log(Scale), values[Sigma]);

    public override Real LogCdf(Time time, FamilyValues values) => Normal.LogCdf(time.Log, values.Log(Scale), values[Sigma]);

    public override double InverseLogSurvival(double logSurvival, FamilyValues values)
    {
        double deviate = logSurvival < -Special.LogTwo ? UpperDeviate(logSurvival) : -UpperDeviate(Special.Log1mExp(logSurvival));
        return FamilyMath.Scaled(values, Scale, values[Sigma].Value * deviate);
    }

    public override double MeanExcess(double from, FamilyValues values)
    {
        double sigma = values[Sigma].Value, logMean = values.Log(Scale).Value + (0.5 * sigma * sigma);
        if (from == 0)
        {
            return Math.Exp(logMean);
        }

        double logShare = Normal.LogSurvival(Math.Log(from), values.Log(Scale) + (sigma * sigma), sigma).Value;
        return Math.Max(0, Math.Exp(logMean + logShare - LogSurvival(from, values).Value) - from);
    }

    public override Likelihood LikelihoodOf(LikelihoodRows rows) => Likelihood.Normal(rows);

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
