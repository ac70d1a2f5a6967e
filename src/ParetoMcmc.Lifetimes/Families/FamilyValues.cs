using System.Runtime.CompilerServices;
using ParetoMcmc.Descriptions;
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

    public FamilyValues WithLogShape(Real logShape) => this with { Shape = RealMath.Exp(logShape), LogShape = logShape };

    public FamilyValues WithLogScale(Real logScale) => this with { Scale = RealMath.Exp(logScale), LogScale = logScale };
}

/// <summary>A time or amount, at least 0, with its log.</summary>
internal readonly record struct Time(double Value, double Log)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Time(double value) => new(value, value == 0 ? double.NegativeInfinity : Math.Log(value));
}

/// <summary>A row with the logs of its times. A unit that failed early still outlived its entry, so that is its lower end.</summary>
internal readonly record struct TimedRow(Censoring Kind, Time Lower, Time Upper, Time Entry)
{
    public TimedRow(Observation row)
        : this(row.Kind, Math.Max(row.Lower, row.Entry), row.Kind is Censoring.Left or Censoring.Interval ? row.Upper : 0, row.Entry)
    {
    }
}
