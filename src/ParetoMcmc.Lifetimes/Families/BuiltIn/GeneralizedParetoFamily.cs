using ParetoMcmc.Engine;
using static ParetoMcmc.Engine.RealMath;
using static ParetoMcmc.Lifetimes.FamilyMath;

namespace ParetoMcmc.Lifetimes;

/// <summary>The generalized Pareto distribution: a Lomax for positive xi, exponential at 0, and bounded above for negative xi.</summary>
internal sealed class GeneralizedParetoFamily : Family
{
    private const int Xi = 0, Scale = 1;

    private GeneralizedParetoFamily()
        : base(
            "gpd",
            "(1 + xi*y/scale)^(-1/xi), for y = x - threshold",
            new FamilyParameter("xi")
            {
                Role = ParameterRole.ExtremeValueIndex,
                Lower = double.NegativeInfinity,
                DefaultPrior = _ => "normal(0, 1) on (-1, inf)",
                Guess = _ => 0.2,
            },
            FamilyParameter.Scale() with { Guess = data => Math.Exp(data.LogMean + 0.5) })
    {
        LowerTail = LowerTail.Linear;
        UpperTail = UpperTail.GeneralizedPareto;
        ModelsExcess = true;
        AllowsZero = true;
    }

    public static GeneralizedParetoFamily Instance { get; } = new();

    public override Real LogDensity(Time time, FamilyValues values) => LogSurvival(time, values) is { Value: > double.NegativeInfinity } logSurvival
        ? ((1 + values[Xi]) * logSurvival) - values.Log(Scale)
        : double.NegativeInfinity;

    public override Real LogSurvival(Time time, FamilyValues values)
    {
        Real xi = values[Xi], ratio = time.Value / values[Scale], product = xi * ratio;
        if (Math.Abs(product.Value) < 1e-3 || xi.Value == 0)
        {
            // The series of log(1 + p) / p, since the quotient and above all its derivative cancel near xi = 0.
            return double.IsFinite(ratio.Value)
                ? -ratio * (1 - (product * (0.5 - (product * ((1.0 / 3) - (product * (0.25 - (product * 0.2))))))))
                : double.NegativeInfinity;
        }

        return product.Value switch
        {
            <= -1 => double.NegativeInfinity,
            < 1e300 => -Log1p(product) / xi,
            _ => (values.Log(Scale) - Log(xi) - time.Log) / xi,
        };
    }

    public override (double Lowest, double Highest) Support(FamilyValues values) => (0, InverseLogSurvival(double.NegativeInfinity, values));

    public override double InverseLogSurvival(double logSurvival, FamilyValues values) =>
        values[Scale].Value * IntegralOfExp(values[Xi].Value, -logSurvival);

    public override double MeanExcess(double from, FamilyValues values) =>
        values[Xi] < 1 ? ScaleBeyond(from, values) / (1 - values[Xi].Value) : double.PositiveInfinity;

    public override double LimitedMeanExcess(double from, double to, FamilyValues values) =>
        ScaleBeyond(from, values) * IntegralOfExp(values[Xi].Value - 1, (LogSurvival(from, values) - LogSurvival(to, values)).Value);

    public override Likelihood LikelihoodOf(LikelihoodRows rows) => Likelihood.GeneralizedPareto(rows);

    private static double ScaleBeyond(double time, FamilyValues values) => values[Scale].Value + (values[Xi].Value * time);
}
