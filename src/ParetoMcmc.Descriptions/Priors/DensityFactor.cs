namespace ParetoMcmc.Descriptions;

/// <summary>A function's value at a point, and its slope there.</summary>
internal readonly record struct Sloped(double Value, double Slope);

/// <summary>One factor of a prior: x^Power exp(-Rate x) times whatever else, so that the factors of a product merge.</summary>
internal sealed record DensityFactor(double Lower, double Upper)
{
    private const double Infinity = double.PositiveInfinity;

    public double Power { get; init; }

    public double Rate { get; init; }

    /// <summary>The rest of the log density, as a function of x.</summary>
    public Func<double, Sloped>? OfValue { get; init; }

    /// <summary>The rest of the log density, as a function of log x, which the sampler has for free.</summary>
    public Func<double, Sloped>? OfLog { get; init; }

    /// <summary>What normalises the factor on its own support; null if that is not known.</summary>
    public double? LogConstant { get; init; }

    /// <summary>The log of the factor's mass above a point, where a formula spares the common truncations a quadrature.</summary>
    public Func<double, double>? LogMassAbove { get; init; }

    /// <summary>The behaviour of the rest at a point, approached from above (+1) or below (-1).</summary>
    public Func<double, int, PriorEnd> RestAt { get; init; } = (at, _) => new(at);

    public static DensityFactor Kernel(double shape, double rate) => new(0, Infinity) { Power = shape - 1, Rate = rate };

    public PriorEnd At(double at, int side) => RestAt(at, side).Times(at is 0 or Infinity ? Power : 0, at == Infinity ? Rate : 0);

    /// <summary>The positive half of a density that is symmetric about 0.</summary>
    public DensityFactor Folded() => this with { Lower = 0, LogConstant = LogConstant + ScalarMath.LogTwo, LogMassAbove = null };
}
