using MathNet.Numerics;
using ParetoMcmc.Engine;
using static ParetoMcmc.Engine.RealMath;
using static ParetoMcmc.Lifetimes.FamilyMath;

namespace ParetoMcmc.Lifetimes;

/// <summary>Burr's type XII, which is the Pareto distribution of the fourth kind with location 0.</summary>
internal sealed class BurrFamily : Family
{
    private const int Shape = 0, Scale = 1, Power = 2;

    private BurrFamily()
        : base(
            "burr", "(1 + (x/scale)^power)^-shape", FamilyParameter.HazardMultiple("shape"), FamilyParameter.Scale(), FamilyParameter.Power("power"))
    {
        LowerTail = LowerTail.Linear;
        UpperTail = UpperTail.Power;
    }

    public static BurrFamily Instance { get; } = new();

    public override Real LogDensity(Time time, FamilyValues values)
    {
        Real logOdds = LogOdds(time, values);
        return values.Log(Shape) + values.Log(Power) - time.Log - Log1pExp(-logOdds) - (values[Shape] * Log1pExp(logOdds));
    }

    public override double LogDensityAtZero(FamilyValues values) => LimitAtZero(values[Power], values.Log(Shape) - values.Log(Scale));

    public override Real LogSurvival(Time time, FamilyValues values) => time.Value == 0 ? 0 : -values[Shape] * Log1pExp(LogOdds(time, values));

    public override Real LogCdf(Time time, FamilyValues values) =>
        LogOdds(time, values) is { Value: < -40 } logOdds ? LogCdfOfLogHazard(values.Log(Shape) + logOdds) : base.LogCdf(time, values);

    public override double InverseLogSurvival(double logSurvival, FamilyValues values) =>
        Scaled(values, Scale, LogExpm1(-logSurvival / values[Shape].Value) / values[Power].Value);

    public override double MeanExcess(double from, FamilyValues values)
    {
        double root = 1 / values[Power].Value, spare = values[Shape].Value - root, logOdds = LogOdds(from, values).Value;
        if (!(spare > 0))
        {
            return double.PositiveInfinity;
        }

        if (logOdds > 35)
        {
            return from * root / spare;
        }

        double logSurvival = LogSurvival(from, values).Value;
        if (logSurvival < -200)
        {
            return LimitedMeanExcess(from, double.MaxValue, values);
        }

        double logMean = values.Log(Scale).Value + Math.Log(root) + SpecialFunctions.BetaLn(spare, root);
        if (logOdds < -30 && logSurvival > -1e-13)
        {
            return Math.Exp(logMean) - from;
        }

        // The integral of the survival is an incomplete beta function of 1 / (1 + odds).
        double share = logOdds < 0 && logSurvival > -5
            ? 1 - SpecialFunctions.BetaRegularized(root, spare, Special.Logistic(logOdds))
            : SpecialFunctions.BetaRegularized(spare, root, Special.Logistic(-logOdds));
        return Math.Exp(logMean - logSurvival) * share;
    }

    public override Likelihood LikelihoodOf(LikelihoodRows rows) => Likelihood.Logistic(rows);

    private static Real LogOdds(Time time, FamilyValues values) => values[Power] * (time.Log - values.Log(Scale));
}
