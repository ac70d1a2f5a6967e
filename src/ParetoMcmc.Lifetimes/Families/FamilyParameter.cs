namespace ParetoMcmc.Lifetimes;

/// <summary>The way in which a parameter enters its family. No two parameters may share a role, except <see cref="Undeclared"/>.</summary>
public enum ParameterRole
{
    /// <summary>Nothing is declared.</summary>
    Undeclared,

    /// <summary>The survival function depends on x only through x / scale. Covariates act on its log.</summary>
    Scale,

    /// <summary>It enters only as (x / scale)^power, as the Weibull's shape does.</summary>
    Power,

    /// <summary>It enters only as log(x / scale) / spread, as the lognormal's sigma does.</summary>
    Spread,

    /// <summary>It multiplies the hazard, as the Lomax's shape does.</summary>
    HazardMultiple,

    /// <summary>The generalized Pareto's xi.</summary>
    ExtremeValueIndex,

    /// <summary>It is the least possible value, so no failure can lie below it.</summary>
    Start,

    /// <summary>It is the greatest possible value, so no unit can outlive it.</summary>
    Limit,
}

/// <summary>A parameter of a <see cref="Family"/>. It is positive and has no default prior, unless it says otherwise.</summary>
/// <param name="Name">Its name in priors and results.</param>
public sealed record FamilyParameter(string Name)
{
    /// <summary>The way in which it enters the family.</summary>
    public ParameterRole Role { get; init; }

    /// <summary>It lies above this.</summary>
    public double Lower { get; init; }

    /// <summary>It lies below this.</summary>
    public double Upper { get; init; } = double.PositiveInfinity;

    /// <summary>A further lower bound, as a formula of the other parameters.</summary>
    public string? LowerFormula { get; init; }

    /// <summary>A further upper bound, as a formula of the other parameters.</summary>
    public string? UpperFormula { get; init; }

    /// <summary>The prior where the user gives none, as the text right of the tilde. It should not depend on the units of the data.</summary>
    public Func<SampleOutline, string>? DefaultPrior { get; init; }

    /// <summary>A plausible value, around which chains and searches start.</summary>
    public Func<SampleOutline, double>? Guess { get; init; }

    /// <summary>A column for each of whose values there is one such parameter, as in <c>shape[A]</c>; null for one in all.</summary>
    public string? ForEachLevelOf { get; init; }

    /// <summary>A <see cref="ParameterRole.Scale"/>, with the built-in families' default prior.</summary>
    public static FamilyParameter Scale(string name = "scale") => new(name)
    {
        Role = ParameterRole.Scale,
        DefaultPrior = DefaultPriors.OfScale,
        Guess = data => Math.Exp(data.LogMean),
    };

    /// <summary>A <see cref="ParameterRole.Power"/>, with the built-in families' default prior.</summary>
    public static FamilyParameter Power(string name) => Shape(name) with
    {
        Role = ParameterRole.Power,
        DefaultPrior = data => DefaultPriors.OfShape(DefaultPriors.Tilt(ParameterRole.Power, data)),
        Guess = data => 1.5 / data.LogSpread,
    };

    /// <summary>A <see cref="ParameterRole.Spread"/>, with the built-in families' default prior.</summary>
    public static FamilyParameter Spread(string name) => Shape(name) with
    {
        Role = ParameterRole.Spread,
        DefaultPrior = data => DefaultPriors.OfShape(DefaultPriors.Tilt(ParameterRole.Spread, data)),
        Guess = data => data.LogSpread,
    };

    /// <summary>A <see cref="ParameterRole.HazardMultiple"/>, with the built-in families' default prior.</summary>
    public static FamilyParameter HazardMultiple(string name) => Shape(name) with { Role = ParameterRole.HazardMultiple };

    /// <summary>A positive number without units and with no declared role, under the default prior <c>lognormal(0, 1.5)</c>.</summary>
    public static FamilyParameter Shape(string name = "shape") => new(name) { DefaultPrior = _ => DefaultPriors.OfShape(0), Guess = _ => 1 };
}
