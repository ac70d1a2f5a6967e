using ParetoMcmc.Engine;
using ParetoMcmc.Engine.Densities;
using ParetoMcmc.Lifetimes;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Extension.Tests;

internal sealed class WeibullCopy : Family
{
    public WeibullCopy(bool declared = true)
        : base("my-weibull", "exp(-(x/scale)^shape)", FamilyParameter.Power("shape"), FamilyParameter.Scale())
    {
        LowerTail = declared ? LowerTail.Linear : LowerTail.Undeclared;
        UpperTail = declared ? UpperTail.Exponential : UpperTail.Undeclared;
    }

    public override Real LogSurvival(Time time, FamilyValues values) => -Exp(LogHazard(time, values));

    public override Real LogDensity(Time time, FamilyValues values) => values.Log(0) - time.Log + LogHazard(time, values) + LogSurvival(time, values);

    public override Likelihood LikelihoodOf(LikelihoodRows rows) => Likelihood.ExtremeValue(rows);

    private static Real LogHazard(Time time, FamilyValues values) => values[0] * (time.Log - values.Log(1));
}

internal sealed class LomaxCopy : Family
{
    public LomaxCopy(bool declared = true)
        : base("my-lomax", "(1 + x/scale)^-shape", FamilyParameter.HazardMultiple("shape"), FamilyParameter.Scale())
    {
        LowerTail = declared ? LowerTail.Linear : LowerTail.Undeclared;
        UpperTail = declared ? UpperTail.Power : UpperTail.Undeclared;
        AllowsZero = true;
    }

    public override Real LogSurvival(Time time, FamilyValues values) => -values[0] * Log1pExp(time.Log - values.Log(1));

    public override Real LogDensity(Time time, FamilyValues values) =>
        values.Log(0) - values.Log(1) - ((values[0] + 1) * Log1pExp(time.Log - values.Log(1)));

    public override Likelihood LikelihoodOf(LikelihoodRows rows) => Likelihood.Logistic(rows);
}

internal sealed class LognormalCopy : Family
{
    public LognormalCopy(bool declared = true)
        : base("my-lognormal", "1 - Phi(log(x/scale) / sigma)", FamilyParameter.Spread("sigma"), FamilyParameter.Scale())
    {
        LowerTail = declared ? LowerTail.Lognormal : LowerTail.Undeclared;
        UpperTail = declared ? UpperTail.Lognormal : UpperTail.Undeclared;
    }

    public override Real LogSurvival(Time time, FamilyValues values) => Normal.LogSurvival(time.Log, values.Log(1), values[0]);

    public override Real LogCdf(Time time, FamilyValues values) => Normal.LogCdf(time.Log, values.Log(1), values[0]);

    public override Real LogDensity(Time time, FamilyValues values) => Normal.LogDensity(time.Log, values.Log(1), values[0]) - time.Log;
}
