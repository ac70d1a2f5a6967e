using static ParetoMcmc.Formulas.GammaFunctions;
using static ParetoMcmc.Formulas.ScalarMath;

namespace ParetoMcmc.Descriptions;

/// <summary>The named densities. A new one is one more entry here.</summary>
internal static class PriorCatalog
{
    public const string PowerGamma = "power_gamma";
    public const string LogDensity = "log_density";

    private const double Infinity = double.PositiveInfinity;
    private const string StudentConstant = "-log(scale) - log(df)/2 - lbeta(0.5, df/2)";

    private static readonly PriorArgument Location = new("location", AnySign: true);

    public static IReadOnlyList<PriorDistribution> All { get; } =
    [
        new("gamma", ["shape", "rate"], a => DensityFactor.Kernel(a[0], a[1]))
        {
            Formulas = new("0", "inf", "shape*log(rate) - lgamma(shape) + (shape - 1)*log(x) - rate*x", "gamma_p(shape, rate*x)"),
        },
        new("inverse_gamma", ["shape", "scale"], a => InverseGamma(a[0], a[1]))
        {
            Formulas = new("0", "inf", "shape*log(scale) - lgamma(shape) - (shape + 1)*log(x) - scale/x", "gamma_q(shape, scale/x)"),
        },
        new("chi_square", ["df"], a => DensityFactor.Kernel(a[0] / 2, 0.5))
        {
            Formulas = new("0", "inf", "-df/2*log(2) - lgamma(df/2) + (df/2 - 1)*log(x) - x/2", "gamma_p(df/2, x/2)"),
        },
        new("exponential", ["rate"], a => DensityFactor.Kernel(1, a[0])) { Formulas = new("0", "inf", "log(rate) - rate*x", "1 - exp(-rate*x)") },
        new("normal", [new("mean", AnySign: true), "sd"], a => Normal(a[0], a[1]))
        {
            Formulas = new("-inf", "inf", "-((x - mean)/sd)^2/2 - log(sd) - log(2*pi)/2", "Phi((x - mean)/sd)"),
        },
        new("half_normal", ["scale"], a => Normal(0, a[0]).Folded())
        {
            Formulas = new("0", "inf", "-(x/scale)^2/2 - log(scale) + log(2/pi)/2", "gamma_p(0.5, (x/scale)^2/2)"),
        },
        new("student_t", ["df", Location, "scale"], a => Student(a[0], a[1], a[2]))
        {
            Formulas = new(
                "-inf",
                "inf",
                $"{StudentConstant} - (df + 1)/2*log1p(((x - location)/scale)^2/df)",
                "beta_p(df/2, df/2, logistic(2*asinh((x - location)/scale/sqrt(df))))"),
        },
        new("half_student_t", ["df", "scale"], a => Student(a[0], 0, a[1]).Folded())
        {
            Formulas = new("0", "inf", $"log(2) {StudentConstant} - (df + 1)/2*log1p((x/scale)^2/df)", "beta_q(df/2, 0.5, df/(df + (x/scale)^2))"),
        },
        new("cauchy", [Location, "scale"], a => Student(1, a[0], a[1]))
        {
            Formulas = new("-inf", "inf", "-log(pi*scale) - log1p(((x - location)/scale)^2)", "0.5 + atan((x - location)/scale)/pi"),
        },
        new("half_cauchy", ["scale"], a => Student(1, 0, a[0]).Folded())
        {
            Formulas = new("0", "inf", "log(2/(pi*scale)) - log1p((x/scale)^2)", "2*atan(x/scale)/pi"),
        },
        new("lognormal", [new("mu", AnySign: true), "sigma"], a => Lognormal(a[0], a[1]))
        {
            Formulas = new("0", "inf", "-((log(x) - mu)/sigma)^2/2 - log(x) - log(sigma) - log(2*pi)/2", "Phi((log(x) - mu)/sigma)"),
        },
        new("weibull", ["shape", "scale"], a => a[0] == 1 ? DensityFactor.Kernel(1, 1 / a[1]) : Weibull(a[0], Math.Log(a[1])))
        {
            Formulas = new("0", "inf", "log(shape/x) + shape*log(x/scale) - (x/scale)^shape", "1 - exp(-(x/scale)^shape)"),
        },
        new("pareto", ["shape", "scale"], a => new(a[1], Infinity) { Power = -a[0] - 1 })
        {
            Formulas = new("scale", "inf", "log(shape/x) + shape*log(scale/x)", "1 - (scale/x)^shape"),
        },
        new("lomax", ["shape", "scale"], a => Lomax(a[0], a[1]))
        {
            Formulas = new("0", "inf", "log(shape/scale) - (shape + 1)*log1p(x/scale)", "1 - (1 + x/scale)^-shape"),
        },
        new("beta", ["a", "b"], a => Beta(a[0], a[1]))
        {
            Formulas = new("0", "1", "(a - 1)*log(x) + (b - 1)*log1p(-x) - lbeta(a, b)", "beta_p(a, b, x)"),
        },
        new("uniform", [new("lower", AnySign: true), new("upper", AnySign: true)], a => new(a[0], a[1]))
        {
            Formulas = new("lower", "upper", "-log(upper - lower)", "(x - lower)/(upper - lower)"),
            Fault = EmptyRange,
            OpenForm = "flat",
        },
        new("log_uniform", ["lower", "upper"], a => new(a[0], a[1]) { Power = -1 })
        {
            Formulas = new("lower", "upper", "-log(x) - log(log(upper/lower))", "log(x/lower)/log(upper/lower)"),
            Fault = EmptyRange,
            OpenForm = "jeffreys",
        },
        new("jeffreys", [], _ => DensityFactor.Kernel(0, 0)),
        new("flat", [], _ => new(-Infinity, Infinity)),
        new(PowerGamma, [new("nu", AnySign: true), new("lambda", AnySign: true), "mu", new("cap", MayBeInfinite: true)], null)
        {
            Fault = a => a[1] switch
            {
                < 0 => "lambda must not be negative",
                0 when a[2] < 1 => "mu must be at least 1 when lambda is 0",
                > 0 when a[1] * Math.Log(a[3]) >= Math.Log(a[2]) => "cap^lambda must be below mu, or the density grows with the shape without end",
                _ => null,
            },
        },
        new(LogDensity, ["expression"], null),
    ];

    public static PriorDistribution Find(string name)
    {
        if (All.FirstOrDefault(each => each.Name == name) is { } found)
        {
            return found;
        }

        string[] names = [.. All.Select(each => each.Name)];
        throw new InputException(name is "truncated" or "truncate"
            ? "To truncate a prior, follow it with its range, as in 'normal(0, 1) on (0, inf)'."
            : $"There is no prior named '{name}'.{Spelling.Suggest(name.Replace("inv_", "inverse_", StringComparison.Ordinal), names)} "
                + $"The priors are {string.Join(", ", names)}.");
    }

    private static string? EmptyRange(double[] ends) => ends[0] >= ends[1] ? "lower must be below upper" : null;

    private static double LogBeta(double a, double b) => LogGamma(a) + LogGamma(b) - LogGamma(a + b);

    private static DensityFactor InverseGamma(double shape, double scale) => new(0, Infinity)
    {
        Power = -shape - 1,
        OfValue = x => new(-scale / x, scale / x / x),
        LogConstant = (shape * Math.Log(scale)) - LogGamma(shape),
        RestAt = (at, _) => new(at, 0, at == 0 ? scale : 0),
    };

    private static DensityFactor Normal(double mean, double sd) => new(-Infinity, Infinity)
    {
        OfValue = new Parabola(mean, 1 / sd).At,
        LogConstant = -Math.Log(sd) - NormalIntegral.HalfLogTwoPi,
        LogMassAbove = x => NormalIntegral.LogCdf((mean - x) / sd),
        RestAt = (at, _) => new(at, 0, double.IsInfinity(at) ? Infinity : 0),
    };

    private static DensityFactor Lognormal(double mu, double sigma) => new(0, Infinity)
    {
        Power = -1,
        OfLog = new Parabola(mu, 1 / sigma).At,
        LogConstant = -Math.Log(sigma) - NormalIntegral.HalfLogTwoPi,
        RestAt = (at, _) => new(at, at switch { 0 => Infinity, Infinity => -Infinity, _ => 0 }),
    };

    private static DensityFactor Student(double df, double location, double scale)
    {
        double inverseWidth = 1 / (scale * Math.Sqrt(df));
        return new(-Infinity, Infinity)
        {
            OfValue = x =>
            {
                double z = (x - location) * inverseWidth;
                double log = Math.Abs(z) < 1e150 ? Log1p(z * z) : 2 * Math.Log(Math.Abs(z));
                return new(-0.5 * (df + 1) * log, -(df + 1) * inverseWidth * z / (1 + (z * z)));
            },
            LogConstant = Math.Log(inverseWidth) - LogBeta(0.5, df / 2),
            RestAt = (at, _) => new(at, double.IsInfinity(at) ? -df - 1 : 0),
        };
    }

    private static DensityFactor Weibull(double shape, double logScale) => new(0, Infinity)
    {
        Power = shape - 1,
        OfLog = log => Math.Exp(shape * (log - logScale)) is var hazard ? new(-hazard, -shape * hazard) : default,
        LogConstant = Math.Log(shape) - (shape * logScale),
        RestAt = (at, _) => at switch
        {
            < Infinity => new(at),
            _ when shape > 1 => new(at, 0, Infinity),
            _ => new(at, -Infinity),
        },
    };

    private static DensityFactor Lomax(double shape, double scale) => new(0, Infinity)
    {
        OfValue = x => new(-(shape + 1) * Log1p(x / scale), -(shape + 1) / (scale + x)),
        LogConstant = Math.Log(shape / scale),
        RestAt = (at, _) => new(at, at == Infinity ? -shape - 1 : 0),
    };

    private static DensityFactor Beta(double a, double b) => new(0, 1)
    {
        Power = a - 1,
        OfValue = b == 1 ? null : x => new((b - 1) * Log1p(-x), (1 - b) / (1 - x)),
        LogConstant = -LogBeta(a, b),
        RestAt = (at, _) => new(at, at == 1 ? b - 1 : 0),
    };
}
