using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>Declares parameters that are sampled in a working form, while their priors and draws stay in the user's.</summary>
internal sealed class Declarations(Model model, ParameterSet parameters)
{
    private const string WorkingPrefix = "working ";

    public Model Model => model;

    public ParameterSet Parameters => parameters;

    /// <summary>Readers of the parameters that are derived from working ones.</summary>
    public Dictionary<string, Func<State, double>> Derived { get; } = new(StringComparer.Ordinal);

    /// <summary>The name under which users know a sampled parameter.</summary>
    public static string NameInResults(Variable variable) => variable.Hidden ? variable.Name[WorkingPrefix.Length..] : variable.Name;

    /// <summary>A sampled parameter that is left out of the draws. Equal bounds fix it.</summary>
    public Parameter Working(string name, double lower, double upper, double? start, Func<Point, Real>? ceiling = null)
    {
        Constraint constraint = lower == upper ? Constraint.Fixed(lower)
            : ceiling is null ? Constraint.Interval(lower, upper)
            : Constraint.Interval(_ => lower, point => RealMath.Min(ceiling(point), upper));
        Parameter working = model.Scalar(WorkingPrefix + name, constraint, start > lower && start < upper ? start : null);
        working.Hidden = true;
        return working;
    }

    public void Report(string name, Func<State, double> read)
    {
        Derived[name] = read;
        model.Derive(name, (state, _) => read(state));
    }

    /// <summary>
    /// Declares the level of a linear predictor: the user's parameter (or its log) plus a shift that other parameters
    /// decide. Where the prior sets no bound, the level itself is sampled, since that is what the data determine.
    /// </summary>
    /// <param name="spec">The user's parameter. Its start is that of the level.</param>
    /// <param name="logarithmic">Whether the level is on the log scale and the parameter is not.</param>
    /// <param name="shift">The level less the parameter.</param>
    /// <param name="ceiling">The data's upper bound on the level, which must then not be logarithmic.</param>
    public Level Level(ParameterSpec spec, bool logarithmic, Func<Point, Real> shift, Func<Point, Real>? ceiling = null)
    {
        ModelParameter parameter = parameters.Resolve(spec);
        bool unbounded = double.IsPositiveInfinity(parameter.Upper) && parameter.Lower == (logarithmic ? 0 : double.NegativeInfinity);
        Level level;
        if (unbounded)
        {
            Parameter working = Working(spec.Name, double.NegativeInfinity, double.PositiveInfinity, spec.Start, ceiling);
            level = new(parameter, point => point[working],
                point => logarithmic ? RealMath.Exp(point[working] - shift(point)) : point[working] - shift(point));
        }
        else
        {
            double? start = logarithmic && spec.Start is { } log ? Math.Exp(log) : spec.Start;
            Parameter working = Working(
                spec.Name, parameter.Lower, parameter.Upper, start, ceiling is null ? null : point => ceiling(point) - shift(point));
            level = new(parameter, point => (logarithmic ? point.Log(working) : point[working]) + shift(point), point => point[working]);
        }

        parameter.Read = level.Stated;
        if (parameter.Prior is { } prior)
        {
            parameters.AddLogPrior(
                point => prior.LogDensity(level.Stated(point)) is { Value: < double.PositiveInfinity } density ? density : double.NegativeInfinity);
        }

        return level with { LogJacobian = unbounded && logarithmic ? point => level.Working(point) - shift(point) : null };
    }
}

/// <summary>The level of a linear predictor.</summary>
/// <param name="Parameter">The user's parameter.</param>
/// <param name="Working">The level.</param>
/// <param name="Stated">The value of the user's parameter.</param>
/// <param name="LogJacobian">What the change of form adds to the log prior, if anything.</param>
internal sealed record Level(ModelParameter Parameter, Func<Point, Real> Working, Func<Point, Real> Stated, Func<Point, Real>? LogJacobian = null);
