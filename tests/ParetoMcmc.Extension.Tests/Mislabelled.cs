using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Extension.Tests;

public enum Flaw
{
    None,
    Role,
    Tail,
    Density,
    FastLikelihood,
}

/// <summary>A Weibull with one thing wrong.</summary>
internal sealed class Mislabelled : Family
{
    private readonly WeibullCopy weibull = new();
    private readonly Flaw flaw;

    public Mislabelled(Flaw flaw, string name = "flawed")
        : base(name, "", flaw == Flaw.Role ? FamilyParameter.HazardMultiple("shape") : FamilyParameter.Power("shape"), FamilyParameter.Scale())
    {
        this.flaw = flaw;
        LowerTail = LowerTail.Linear;
        UpperTail = flaw is Flaw.Tail or Flaw.Role ? UpperTail.Power : UpperTail.Exponential;
    }

    public override Real LogSurvival(Time time, FamilyValues values) => weibull.LogSurvival(time, values);

    public override Real LogDensity(Time time, FamilyValues values) => weibull.LogDensity(time, values) - (flaw == Flaw.Density ? values.Log(1) : 0);

    public override Likelihood LikelihoodOf(LikelihoodRows rows) => flaw == Flaw.FastLikelihood ? Likelihood.Logistic(rows) : base.LikelihoodOf(rows);
}
