using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes.Tests;

/// <summary>The functions and default priors of a family, with none of its roles, tails or formulas for quantiles and means.</summary>
internal sealed class BareCopy : Family
{
    private readonly Family original;

    public BareCopy(Family original)
        : base($"bare {original.Name}", original.SurvivalFormula, [.. original.Parameters.Select(each => Bare(each, original))])
    {
        this.original = original;
        AllowsZero = original.AllowsZero;
        ModelsExcess = original.ModelsExcess;
        HasMovingSupport = original.Form.Xi is not null;
    }

    public override Real LogDensity(Time time, FamilyValues values) => original.LogDensity(time, values);

    public override Real LogSurvival(Time time, FamilyValues values) => original.LogSurvival(time, values);

    public override Real LogCdf(Time time, FamilyValues values) => original.LogCdf(time, values);

    public override (double Lowest, double Highest) Support(FamilyValues values) => original.Support(values);

    private static FamilyParameter Bare(FamilyParameter parameter, Family family) => parameter.Role switch
    {
        ParameterRole.Scale when family.Form.StartsAtScale => parameter with { Role = ParameterRole.Start },
        ParameterRole.Limit => parameter,
        _ => parameter with { Role = ParameterRole.Undeclared },
    };
}
