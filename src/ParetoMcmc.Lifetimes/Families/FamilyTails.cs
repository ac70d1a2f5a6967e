namespace ParetoMcmc.Lifetimes;

/// <summary>
/// How a family starts. Write its survival function as G(u)^multiple, with u = (x / scale)^power, where the parameters with those
/// roles stand in it and any that it lacks is 1. This describes G as u falls.
/// </summary>
public enum LowerTail
{
    /// <summary>Nothing is declared.</summary>
    Undeclared,

    /// <summary>1 - G(u) is in proportion to u near 0, as in the Weibull and the Lomax.</summary>
    Linear,

    /// <summary>log(1 - G(u)) goes as -(log u)² / 2.</summary>
    Lognormal,

    /// <summary>No value lies below the scale, and the density is positive and finite there, as in the Pareto.</summary>
    StartsAtScale,
}

/// <summary>How a family ends: the function G of <see cref="LowerTail"/> as u grows.</summary>
public enum UpperTail
{
    /// <summary>Nothing is declared.</summary>
    Undeclared,

    /// <summary>G(u) is in proportion to 1 / u, so that the tail index is power × multiple, as in the Lomax.</summary>
    Power,

    /// <summary>log G(u) is in proportion to -u, as in the Weibull.</summary>
    Exponential,

    /// <summary>log G(u) goes as -(log u)² / 2.</summary>
    Lognormal,

    /// <summary>A power tail that is cut off at the parameter whose role is <see cref="ParameterRole.Limit"/>.</summary>
    TruncatedPower,

    /// <summary>The generalized Pareto's, (1 + xi u)^(-1/xi), for the <see cref="ParameterRole.ExtremeValueIndex"/> xi.</summary>
    GeneralizedPareto,
}
