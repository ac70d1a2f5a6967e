using System.Runtime.CompilerServices;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>Which member of <see cref="FamilyValues"/> holds a parameter.</summary>
internal enum ParameterRole
{
    Shape,
    Scale,
    Extra,
}

/// <summary>A parameter of a family. It lies above <paramref name="Lower"/> and has no upper bound.</summary>
internal sealed record FamilyParameter(string Name, ParameterRole Role, double Lower = 0)
{
    public static FamilyParameter Shape { get; } = new("shape", ParameterRole.Shape);

    public static FamilyParameter Scale { get; } = new("scale", ParameterRole.Scale);
}

/// <summary>
/// The values of a family's parameters, with the logs that every row would otherwise take again.
/// A family ignores the members for which it has no parameter, and the log of a shape that may be negative.
/// </summary>
internal readonly record struct FamilyValues(Real Shape, Real LogShape, Real Scale, Real LogScale, Real Extra)
{
    public FamilyValues(Real shape, Real scale, Real extra = default)
        : this(shape, RealMath.Log(shape), scale, RealMath.Log(scale), extra)
    {
    }

    public double this[ParameterRole role] => (role == ParameterRole.Shape ? Shape : role == ParameterRole.Scale ? Scale : Extra).Value;
}

/// <summary>A time or amount, at least 0, with its log.</summary>
internal readonly record struct Time(double Value, double Log)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Time(double value) => new(value, Math.Log(value));
}
