using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>A parameter of a built-in model, with the user's choices applied.</summary>
internal sealed class ModelParameter(string name, double lower, double upper, PriorDensity? prior)
{
    private Parameter? handle;

    public string Name => name;

    /// <summary>The least value that the range, the prior and the data all allow.</summary>
    public double Lower => lower;

    /// <summary>The greatest value that the range, the prior and the data all allow.</summary>
    public double Upper => upper;

    /// <summary>Whether only the prior keeps the parameter from passing <see cref="Lower"/>, and <see cref="Upper"/>.</summary>
    public (bool Lower, bool Upper) LimitedByPrior { get; init; }

    /// <summary>The upper end of its range, whatever the prior and the data.</summary>
    public double NaturalUpper { get; init; } = double.PositiveInfinity;

    /// <inheritdoc cref="ParameterSpec.NeedsPlainPrior"/>
    public bool NeedsPlainPrior { get; init; }

    /// <inheritdoc cref="ParameterSpec.DefaultTilt"/>
    public double Tilt { get; init; }

    /// <summary>Null when the parameter is fixed.</summary>
    public PriorDensity? Prior => prior;

    /// <summary>The gamma form of all that the prior says of it, where that has one.</summary>
    public GammaKernel? Kernel => IsCoupled ? null : prior?.Kernel;

    /// <summary>Whether its prior names another parameter, or another's names it.</summary>
    public bool IsCoupled { get; set; }

    /// <summary>Its value in the user's units, whatever form of it is sampled.</summary>
    public Func<Point, Real>? Read
    {
        get => field ??= handle is { } own ? point => point[own] : null;
        set;
    }

    public bool IsFixed => prior is null;

    public double? Fixed => IsFixed ? lower : null;

    /// <summary>The prior's behaviour at <see cref="Lower"/>.</summary>
    public PriorEnd AtLower => prior?.At(lower, 1) ?? new(lower);

    /// <summary>The prior's behaviour at <see cref="Upper"/>.</summary>
    public PriorEnd AtUpper => prior?.At(upper, -1) ?? new(upper);

    /// <summary>Whether the engine holds this very parameter, and not some other form of it.</summary>
    public bool IsDeclared => handle is not null;

    public Parameter Handle
    {
        get => handle ?? throw new InvalidOperationException($"'{name}' was resolved but not declared.");
        set => handle = value;
    }

    public static implicit operator Parameter(ModelParameter parameter) => parameter.Handle;

    public override string ToString() => name;
}
