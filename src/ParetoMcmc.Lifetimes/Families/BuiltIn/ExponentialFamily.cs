using ParetoMcmc.Engine;
using static ParetoMcmc.Lifetimes.FamilyMath;

namespace ParetoMcmc.Lifetimes;

/// <summary>The exponential distribution. Its scale is the mean.</summary>
internal sealed class ExponentialFamily : Family
{
    private const int Scale = 0;

    private ExponentialFamily()
        : base("exponential", "exp(-x/scale)", FamilyParameter.Scale())
    {
        LowerTail = LowerTail.Linear;
        UpperTail = UpperTail.Exponential;
        AllowsZero = true;
    }

    public static ExponentialFamily Instance { get; } = new();

    public override Real LogDensity(Time time, FamilyValues values) => LogSurvival(time, values) - values.Log(Scale);

    public override Real LogSurvival(Time time, FamilyValues values) => -time.Value / values[Scale];

    public override Real LogCdf(Time time, FamilyValues values) => LogCdfOfLogHazard(time.Log - values.Log(Scale));

    public override double InverseLogSurvival(double logSurvival, FamilyValues values) => -logSurvival * values[Scale].Value;

    public override double MeanExcess(double from, FamilyValues values) => values[Scale].Value;

    public override double LimitedMeanExcess(double from, double to, FamilyValues values) => IntegralOfExp(-1 / values[Scale].Value, to - from);

    public override Likelihood LikelihoodOf(LikelihoodRows rows) => Likelihood.ExtremeValue(rows);
}
