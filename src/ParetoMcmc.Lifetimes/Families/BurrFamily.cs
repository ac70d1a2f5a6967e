using MathNet.Numerics;
using ParetoMcmc.Engine;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Lifetimes;

/// <summary>Burr's type XII, which is the Pareto distribution of the fourth kind with location 0.</summary>
internal sealed class BurrFamily : Family
{
    public static BurrFamily Instance { get; } = new();

    public override string Name => "burr";

    public override string SurvivalFormula => "(1 + (x/scale)^power)^-shape";

    public override IReadOnlyList<FamilyParameter> Parameters { get; } = [FamilyParameter.Shape, FamilyParameter.Scale, new("power", ParameterRole.Extra)];

    public override Real LogDensity(Time time, in FamilyValues values)
    {
        Real logOdds = LogOdds(time, values);
        return values.LogShape + Log(values.Extra) - time.Log - Log1pExp(-logOdds) - (values.Shape * Log1pExp(logOdds));
    }

    public override double LogDensityAtZero(in FamilyValues values) => LimitAtZero(values.Extra, values.LogShape - values.LogScale);

    public override Real LogSurvival(Time time, in FamilyValues values) => time.Value == 0 ? 0 : -values.Shape * Log1pExp(LogOdds(time, values));

    public override Real LogCdf(Time time, in FamilyValues values) =>
        LogOdds(time, values) is { Value: < -40 } logOdds ? LogCdfOfLogHazard(values.LogShape + logOdds) : base.LogCdf(time, values);

    public override double InverseLogSurvival(double logSurvival, in FamilyValues values) =>
        values.Scale.Value * Math.Exp(LogExpm1(-logSurvival / values.Shape.Value) / values.Extra.Value);

    public override double TailIndex(in FamilyValues values) => values.Shape.Value * values.Extra.Value;

    public override double MeanExcess(double from, in FamilyValues values)
    {
        double root = 1 / values.Extra.Value, spare = values.Shape.Value - root, logOdds = LogOdds(from, values).Value;
        if (!(spare > 0))
        {
            return double.PositiveInfinity;
        }

        if (logOdds > 35)
        {
            return from * root / spare;
        }

        // The integral of the survival is an incomplete beta function of 1 / (1 + odds).
        double logSurvival = LogSurvival(from, values).Value, logMean = values.LogScale.Value + Math.Log(root) + SpecialFunctions.BetaLn(spare, root);
        return logSurvival < -200 ? LimitedMeanExcess(from, double.MaxValue, values)
            : logOdds < -30 && logSurvival > -1e-13 ? Math.Exp(logMean) - from
            : Math.Exp(logMean - logSurvival) * (logOdds < 0 && logSurvival > -5
                ? 1 - SpecialFunctions.BetaRegularized(root, spare, Special.Logistic(logOdds))
                : SpecialFunctions.BetaRegularized(spare, root, Special.Logistic(-logOdds)));
    }

    private static Real LogOdds(Time time, in FamilyValues values) => values.Extra * (time.Log - values.LogScale);
}
