using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Gives covariates something to act on in a family with no scale: each lifetime is stretched by a factor that is 1 where they are 0.
/// </summary>
internal sealed class AcceleratedFamily : Family
{
    private const string Factor = "acceleration";

    private readonly Family inner;
    private readonly int factor;

    private AcceleratedFamily(Family inner)
        : base(inner.Name, $"{inner.SurvivalFormula}, at x / {Factor}", [.. inner.Parameters.Select(WithoutBound), FamilyParameter.Scale(Factor)])
    {
        this.inner = inner;
        factor = inner.Parameters.Count;
        Columns = inner.Columns;
        AllowsZero = inner.AllowsZero;
        AllowsNegative = inner.AllowsNegative;
        ModelsExcess = inner.ModelsExcess;
        HasMovingSupport = inner.HasMovingSupport || (inner.Form.Start ?? inner.Form.Limit) is not null;
    }

    /// <summary>The family and the problem as they are, unless the problem has covariates and the family no scale.</summary>
    public static (Family Family, Problem Problem) WhereNeeded(Family family, Problem problem)
    {
        if (problem.ScaleCovariates.Count == 0 || family.Form.Scale is not null)
        {
            return (family, problem);
        }

        Dictionary<string, double> held = new(problem.Fixed, StringComparer.Ordinal);
        held.TryAdd("intercept", 0);
        return (new AcceleratedFamily(family), problem with { Fixed = held });
    }

    // The inner family cannot see that its times depend on a parameter, so the slope by the factor is added here.
    public override Real LogDensity(Time time, FamilyValues values)
    {
        const double Step = 1e-6;
        Real logDensity = inner.LogDensity(Shrunk(time, values), values);
        double earlier = inner.LogDensity(Shrunk(time.Value * (1 - Step), values), values).Value;
        double later = inner.LogDensity(Shrunk(time.Value * (1 + Step), values), values).Value;
        return WithSlope(logDensity, values, (earlier - later) / (2 * Step)) - values.Log(factor);
    }

    public override Real LogSurvival(Time time, FamilyValues values)
    {
        Time shrunk = Shrunk(time, values);
        Real logSurvival = inner.LogSurvival(shrunk, values);
        return WithSlope(logSurvival, values, shrunk.Value * Math.Exp(inner.LogDensity(shrunk, values).Value - logSurvival.Value));
    }

    public override Real LogCdf(Time time, FamilyValues values)
    {
        Time shrunk = Shrunk(time, values);
        Real logCdf = inner.LogCdf(shrunk, values);
        return WithSlope(logCdf, values, -shrunk.Value * Math.Exp(inner.LogDensity(shrunk, values).Value - logCdf.Value));
    }

    public override (double Lowest, double Highest) Support(FamilyValues values)
    {
        (double lowest, double highest) = inner.Support(values);
        return (lowest * values[factor].Value, highest * values[factor].Value);
    }

    public override double InverseLogSurvival(double logSurvival, FamilyValues values) =>
        values[factor].Value * inner.InverseLogSurvival(logSurvival, values);

    public override double MeanExcess(double from, FamilyValues values) =>
        values[factor].Value * inner.MeanExcess(from / values[factor].Value, values);

    private static FamilyParameter WithoutBound(FamilyParameter parameter) =>
        parameter.Role is ParameterRole.Start or ParameterRole.Limit ? parameter with { Role = ParameterRole.Undeclared } : parameter;

    private Time Shrunk(Time time, FamilyValues values) => new(time.Value / values[factor].Value, time.Log - values.Log(factor).Value);

    private Real WithSlope(Real value, FamilyValues values, double byLogFactor) =>
        Real.WithDerivatives(value.Value, value, 1, values.Log(factor), double.IsFinite(byLogFactor) ? byLogFactor : 0);
}
