using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// What follows from a family's declarations. Each role is given as the place of the parameter that has it, or null.
/// Code elsewhere asks this, and never a family's name or type.
/// </summary>
internal sealed class FamilyForm
{
    private readonly Family family;

    public FamilyForm(Family family)
    {
        this.family = family;
        Power = Having(ParameterRole.Power);
        Spread = Having(ParameterRole.Spread);
        Multiple = Having(ParameterRole.HazardMultiple);
        Xi = Having(ParameterRole.ExtremeValueIndex);
        Limit = Having(ParameterRole.Limit);
        Scale = Having(ParameterRole.Scale) ?? Find(parameter => parameter is { Name: "scale", Lower: 0, Upper: double.PositiveInfinity });
        Start = family.LowerTail == LowerTail.StartsAtScale ? Scale : Having(ParameterRole.Start);
        Shape = Multiple ?? Xi ?? Power ?? Spread ?? Find(parameter => parameter.Name == "shape")
            ?? Find(parameter => parameter.Role == ParameterRole.Undeclared && parameter.Name != NameOf(Scale));
        HasDeclaredEdges = family.LowerTail != LowerTail.Undeclared && family.UpperTail != UpperTail.Undeclared;
    }

    /// <summary>The parameter on whose log covariates act.</summary>
    public int? Scale { get; }

    /// <summary>The parameter that groups pool.</summary>
    public int? Shape { get; }

    public int? Power { get; }

    public int? Spread { get; }

    public int? Multiple { get; }

    public int? Xi { get; }

    public int? Start { get; }

    public int? Limit { get; }

    /// <summary>Whether the rules of docs/propriety-and-tails.md apply.</summary>
    public bool HasDeclaredEdges { get; }

    public bool StartsAtScale => Start is not null && Start == Scale;

    /// <summary>Whether a group's effect adds to the shape itself, and not to its log.</summary>
    public bool HasSignedShape => Shape is { } shape && family.Parameters[shape].Lower < 0;

    /// <summary>Whether log x is the log scale plus a multiple of one standard variable.</summary>
    public bool IsLogLocationScale => (Power ?? Spread) is not null && Multiple is null;

    /// <summary>Whether a large hazard multiple with a large scale gives a Weibull, or without a power an exponential.</summary>
    public bool HasWeibullLimit => Multiple is not null && family.LowerTail == LowerTail.Linear;

    public bool HasLightTail => family.UpperTail is UpperTail.Exponential or UpperTail.Lognormal;

    public bool HasExponentialLimit => HasWeibullLimit && Power is null;

    /// <summary>Whether it starts at its scale and has an unbounded power tail.</summary>
    public bool IsParetoType => StartsAtScale && family.UpperTail == UpperTail.Power;

    /// <summary>Whether the distribution can close in on one positive value.</summary>
    public bool CanNarrow => (Power ?? Spread) is not null || StartsAtScale;

    /// <summary>The parameters whose product is the tail index, or xi; none where the tail is light or undeclared.</summary>
    public int[] TailParameters => family.UpperTail switch
    {
        UpperTail.Power or UpperTail.TruncatedPower => [.. new[] { Multiple, Power }.OfType<int>()],
        UpperTail.GeneralizedPareto => [Xi!.Value],
        _ => [],
    };

    public static void CheckParameters(string family, IReadOnlyList<FamilyParameter> parameters)
    {
        for (int i = 0; i < parameters.Count; i++)
        {
            if (Fault(parameters, i) is { } fault)
            {
                throw new ArgumentException($"In the family {family}, the parameter '{parameters[i].Name}' {fault}.", nameof(parameters));
            }
        }
    }

    /// <summary>A group's shape, given the centre's. Below -1 a density with an extreme-value index is unbounded, so pooling stops there.</summary>
    public Real Pooled(Real linked, Real centre) =>
        Xi is not null && Shape == Xi && linked < -1 ? RealMath.Max(linked, RealMath.Min(centre, -1)) : linked;

    public string? NameOf(int? parameter) => parameter is { } index ? family.Parameters[index].Name : null;

    /// <summary>Refuses groups and shape covariates that the family cannot have.</summary>
    public string? StructureFault(Descriptions.Problem problem)
    {
        if (problem.ShapeCovariates.Count > 0 && !IsParetoType)
        {
            return $"Only the pareto model takes covariates on its shape, and {family.Name} takes them on its scale.";
        }

        if (problem.ScaleCovariates.Count > 0 && Scale is { } scale && family.Parameters[scale].ForEachLevelOf is { } column)
        {
            return $"Covariates act on {NameOf(scale)}, which has a value for each {column}. Give that column as a covariate too.";
        }

        if (problem.Group is null)
        {
            return null;
        }

        if (Shape is not { } index)
        {
            return $"Groups pool their shapes, and the {family.Name} has none. Give the column as a covariate, or use weibull.";
        }

        return family.Parameters[index] is
        { Lower: 0 or double.NegativeInfinity, Upper: double.PositiveInfinity, LowerFormula: null, UpperFormula: null, ForEachLevelOf: null }
            ? null
            : $"Groups pool {NameOf(index)} by a normal effect, so it must be one parameter that can be any number, or any positive one.";
    }

    private static string? Fault(IReadOnlyList<FamilyParameter> parameters, int index)
    {
        FamilyParameter parameter = parameters[index];
        for (int i = 0; i < index; i++)
        {
            if (parameters[i].Name == parameter.Name)
            {
                return "is declared twice";
            }

            if (parameter.Role != ParameterRole.Undeclared && parameters[i].Role == parameter.Role)
            {
                return $"has the same role as '{parameters[i].Name}'";
            }
        }

        if (!(parameter.Lower < parameter.Upper))
        {
            return "has an empty range";
        }

        bool mustBePositive = parameter.Role is ParameterRole.Scale or ParameterRole.Power or ParameterRole.Spread or ParameterRole.HazardMultiple;
        return mustBePositive && parameter is not { Lower: 0, Upper: double.PositiveInfinity }
            ? $"has the role {parameter.Role}, so its range is all positive numbers. Bound it by its prior"
            : null;
    }

    private int? Having(ParameterRole role)
    {
        for (int i = 0; i < family.Parameters.Count; i++)
        {
            if (family.Parameters[i].Role == role)
            {
                return i;
            }
        }

        return null;
    }

    private int? Find(Predicate<FamilyParameter> test)
    {
        for (int i = 0; i < family.Parameters.Count; i++)
        {
            if (test(family.Parameters[i]))
            {
                return i;
            }
        }

        return null;
    }
}
