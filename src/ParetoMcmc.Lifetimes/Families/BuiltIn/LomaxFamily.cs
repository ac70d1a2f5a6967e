using ParetoMcmc.Engine;
using static ParetoMcmc.Engine.RealMath;
using static ParetoMcmc.Lifetimes.FamilyMath;

namespace ParetoMcmc.Lifetimes;

/// <summary>The Pareto distribution of the second kind, which starts at 0.</summary>
internal sealed class LomaxFamily : Family
{
    private const int Shape = 0, Scale = 1;

    private LomaxFamily()
        : base(
            "lomax",
            "(1 + x/scale)^-shape",
            FamilyParameter.HazardMultiple("shape") with { Guess = _ => 2 },
            FamilyParameter.Scale() with { Guess = data => Math.Exp(data.LogMean + 1) })
    {
        LowerTail = LowerTail.Linear;
        UpperTail = UpperTail.Power;
        AllowsZero = true;
    }

    public static LomaxFamily Instance { get; } = new();

    public override Real LogDensity(Time time, FamilyValues values) =>
        values.Log(Shape) - values.Log(Scale) - ((values[Shape] + 1) * Log1pRatio(time, values));

    public override Real LogSurvival(Time time, FamilyValues values) => -values[Shape] * Log1pRatio(time, values);

    public override double InverseLogSurvival(double logSurvival, FamilyValues values) =>
        values[Scale].Value * Special.Expm1(-logSurvival / values[Shape].Value);

    public override double MeanExcess(double from, FamilyValues values) =>
        values[Shape] > 1 ? (values[Scale].Value + from) / (values[Shape].Value - 1) : double.PositiveInfinity;

    public override double LimitedMeanExcess(double from, double to, FamilyValues values)
    {
        double scale = values[Scale].Value + from;
        return scale * IntegralOfExp(1 - values[Shape].Value, Special.Log1p((to - from) / scale));
    }

    public override Likelihood LikelihoodOf(LikelihoodRows rows) => Likelihood.Logistic(rows);

    /// <summary>log(1 + time / scale), also where the ratio overflows.</summary>
    private static Real Log1pRatio(Time time, FamilyValues values)
    {
        double ratio = time.Value / values[Scale].Value;
        return ratio < 1e300
            ? Real.WithDerivative(Special.Log1p(ratio), values.Log(Scale), -ratio / (1 + ratio))
            : Log1pExp(time.Log - values.Log(Scale));
    }
}
