using ParetoMcmc.Engine;
using static ParetoMcmc.Engine.RealMath;
using static ParetoMcmc.Lifetimes.FamilyMath;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>A Pareto distribution of which no value can exceed a limit.</summary>
internal sealed class UpperLimitParetoFamily : Family
{
    private const int Shape = 0, Scale = 1, Limit = 2;

    private UpperLimitParetoFamily()
        : base(
            "pareto-upper-limit",
            "((scale/x)^shape - (scale/limit)^shape) / (1 - (scale/limit)^shape)",
            ParetoFamily.ShapeParameter,
            ParetoFamily.ScaleParameter,
            new FamilyParameter("limit")
            {
                Role = ParameterRole.Limit,
                DefaultPrior = data => Invariant($"lognormal({Math.Round(Math.Log(Largest(data)), 4) + 0.0}, 2)"),
                Guess = data => 1.5 * Largest(data),
            })
    {
        LowerTail = LowerTail.StartsAtScale;
        UpperTail = UpperTail.TruncatedPower;
    }

    public static UpperLimitParetoFamily Instance { get; } = new();

    public override Real LogDensity(Time time, FamilyValues values) =>
        time.Value <= values[Limit].Value && LogMassBelowLimit(values.Log(Scale), values) is { Value: > double.NegativeInfinity } mass
            ? ParetoFamily.Instance.LogDensity(time, values) - mass
            : double.NegativeInfinity;

    public override Real LogSurvival(Time time, FamilyValues values)
    {
        if (time.Value <= values[Scale].Value)
        {
            return 0;
        }

        return time.Value < values[Limit].Value && LogMassBelowLimit(time.Log, values) is { Value: > double.NegativeInfinity } mass
            ? Min(0, ParetoFamily.Instance.LogSurvival(time, values) + mass - LogMassBelowLimit(values.Log(Scale), values))
            : double.NegativeInfinity;
    }

    public override double InverseLogSurvival(double logSurvival, FamilyValues values)
    {
        if (double.IsNegativeInfinity(logSurvival))
        {
            return values[Limit].Value;
        }

        double logBeyond = values[Shape].Value * (values.Log(Scale).Value - values.Log(Limit).Value);
        double logBelow = Special.Log1mExp(logBeyond);

        // Near 1 the untruncated survival is known best by its complement.
        double logCdf = Special.Log1mExp(logSurvival) + logBelow;
        double untruncated = logCdf < -1 ? Special.Log1mExp(logCdf) : Special.LogSumExp(logSurvival + logBelow, logBeyond);
        return Math.Min(values[Limit].Value, ParetoFamily.Instance.InverseLogSurvival(untruncated, values));
    }

    public override double MeanExcess(double from, FamilyValues values)
    {
        double shape = values[Shape].Value, range = Math.Log(values[Limit].Value / from);
        return from * ((IntegralOfExp(1 - shape, range) / IntegralOfExp(-shape, range)) - 1);
    }

    public override Likelihood LikelihoodOf(LikelihoodRows rows) => Likelihood.Pareto(rows);

    private static Real LogMassBelowLimit(Real logTime, FamilyValues values) =>
        UpperLimitLikelihood.LogMassBelowLimit(logTime, values[Shape], values.Log(Limit));

    private static double Largest(SampleOutline data) => data.Failed > 0 ? Math.Max(data.GreatestAge, data.FirstFailure) : data.GreatestAge;
}
