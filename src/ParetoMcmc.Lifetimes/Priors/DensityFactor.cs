using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Lifetimes;

/// <summary>One factor of a prior: x^Power exp(-Rate x) times whatever else, so that the factors of a product merge.</summary>
internal sealed record DensityFactor(double Lower, double Upper)
{
    private const double Infinity = double.PositiveInfinity;

    public double Power { get; init; }

    public double Rate { get; init; }

    /// <summary>The rest of the log density, as a function of x.</summary>
    public Func<Real, Real>? OfValue { get; init; }

    /// <summary>The rest of the log density, as a function of log x, which the sampler has for free.</summary>
    public Func<Real, Real>? OfLog { get; init; }

    /// <summary>What normalises the factor on its own support; null if that is not known.</summary>
    public double? LogConstant { get; init; }

    /// <summary>The log of the factor's mass above a point, where a formula spares the common truncations a quadrature.</summary>
    public Func<double, double>? LogMassAbove { get; init; }

    /// <summary>The behaviour of the rest at a point, approached from above (+1) or below (-1).</summary>
    public Func<double, int, PriorEnd> RestAt { get; init; } = (at, _) => new(at);

    public static DensityFactor Of(PriorFactor factor) => (factor.Name, factor.Arguments) switch
    {
        ("gamma", [var shape, var rate]) => Kernel(shape, rate),
        ("chi_square", [var df]) => Kernel(df / 2, 0.5),
        ("exponential", [var rate]) => Kernel(1, rate),
        ("jeffreys", _) => Kernel(0, 0),
        ("flat", _) => new(-Infinity, Infinity),
        ("uniform", [var lower, var upper]) => new(lower, upper),
        ("log_uniform", [var lower, var upper]) => new(lower, upper) { Power = -1 },
        ("pareto", [var shape, var scale]) => new(scale, Infinity) { Power = -shape - 1 },
        ("inverse_gamma", [var shape, var scale]) => InverseGammaFactor(shape, scale),
        ("normal", [var mean, var sd]) => NormalFactor(mean, sd),
        ("half_normal", [var scale]) => NormalFactor(0, scale).Folded(),
        ("student_t", [var df, var location, var scale]) => StudentFactor(df, location, scale),
        ("half_student_t", [var df, var scale]) => StudentFactor(df, 0, scale).Folded(),
        ("cauchy", [var location, var scale]) => StudentFactor(1, location, scale),
        ("half_cauchy", [var scale]) => StudentFactor(1, 0, scale).Folded(),
        ("lognormal", [var mu, var sigma]) => LognormalFactor(mu, sigma),
        ("weibull", [var shape, var scale]) => shape == 1 ? Kernel(1, 1 / scale) : WeibullFactor(shape, Math.Log(scale)),
        ("lomax", [var shape, var scale]) => LomaxFactor(shape, scale),
        ("beta", [var a, var b]) => BetaFactor(a, b),
        _ => throw new ArgumentException($"'{factor.Name}' is not a density of one parameter.", nameof(factor)),
    };

    public static DensityFactor Kernel(double shape, double rate) => new(0, Infinity) { Power = shape - 1, Rate = rate };

    public PriorEnd At(double at, int side) => RestAt(at, side).Times(at is 0 or Infinity ? Power : 0, at == Infinity ? Rate : 0);

    private static DensityFactor InverseGammaFactor(double shape, double scale) => new(0, Infinity)
    {
        Power = -shape - 1,
        OfValue = x => -scale / x,
        LogConstant = (shape * Math.Log(scale)) - LogGamma(shape).Value,
        RestAt = (at, _) => new(at, 0, at == 0 ? scale : 0),
    };

    private static DensityFactor NormalFactor(double mean, double sd) => new(-Infinity, Infinity)
    {
        OfValue = Parabola(mean, 1 / sd),
        LogConstant = -Math.Log(sd) - Special.HalfLogTwoPi,
        LogMassAbove = x => Engine.Densities.Normal.LogSurvival(x, mean, sd).Value,
        RestAt = (at, _) => new(at, 0, double.IsInfinity(at) ? Infinity : 0),
    };

    private static DensityFactor LognormalFactor(double mu, double sigma) => new(0, Infinity)
    {
        Power = -1,
        OfLog = Parabola(mu, 1 / sigma),
        LogConstant = -Math.Log(sigma) - Special.HalfLogTwoPi,
        RestAt = (at, _) => new(at, at == 0 ? Infinity : at == Infinity ? -Infinity : 0),
    };

    private static Func<Real, Real> Parabola(double centre, double inverseWidth) => x =>
    {
        double z = (x.Value - centre) * inverseWidth;
        return Real.WithDerivative(-0.5 * z * z, x, -z * inverseWidth);
    };

    private static DensityFactor StudentFactor(double df, double location, double scale)
    {
        double inverseWidth = 1 / (scale * Math.Sqrt(df));
        return new(-Infinity, Infinity)
        {
            OfValue = x =>
            {
                double z = (x.Value - location) * inverseWidth;
                double log = Math.Abs(z) < 1e150 ? Special.Log1p(z * z) : 2 * Math.Log(Math.Abs(z));
                return Real.WithDerivative(-0.5 * (df + 1) * log, x, -(df + 1) * inverseWidth * z / (1 + (z * z)));
            },
            LogConstant = Math.Log(inverseWidth) - LogBeta(0.5, df / 2).Value,
            RestAt = (at, _) => new(at, double.IsInfinity(at) ? -df - 1 : 0),
        };
    }

    private static DensityFactor WeibullFactor(double shape, double logScale) => new(0, Infinity)
    {
        Power = shape - 1,
        OfLog = log => -Exp(shape * (log - logScale)),
        LogConstant = Math.Log(shape) - (shape * logScale),
        RestAt = (at, _) => at < Infinity ? new(at) : shape > 1 ? new(at, 0, Infinity) : new(at, -Infinity),
    };

    private static DensityFactor LomaxFactor(double shape, double scale) => new(0, Infinity)
    {
        OfValue = x => -(shape + 1) * Log1p(x / scale),
        LogConstant = Math.Log(shape / scale),
        RestAt = (at, _) => new(at, at == Infinity ? -shape - 1 : 0),
    };

    private static DensityFactor BetaFactor(double a, double b) => new(0, 1)
    {
        Power = a - 1,
        OfValue = b == 1 ? null : x => (b - 1) * Log1p(-x),
        LogConstant = -LogBeta(a, b).Value,
        RestAt = (at, _) => new(at, at == 1 ? b - 1 : 0),
    };

    private DensityFactor Folded() => this with { Lower = 0, LogConstant = LogConstant + Special.LogTwo, LogMassAbove = null };
}
