using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// How slowly a univariate posterior can fall as parameters run to their ends: the prior's fall there, times a bound
/// from below on the likelihood's. docs/quantities.md lists the routes.
/// </summary>
internal sealed class PosteriorEnds
{
    private const double Infinity = double.PositiveInfinity;

    private readonly ParameterSet parameters;

    /// <param name="parameters">The model's parameters.</param>
    /// <param name="family">Its family.</param>
    /// <param name="inGroup">Whether the shape is one group's, and not the centre of the groups'.</param>
    public PosteriorEnds(ParameterSet parameters, Family family, bool inGroup)
    {
        (this.parameters, Family) = (parameters, family);
        Problem problem = parameters.Problem;
        Failed = problem.Sample.Units - problem.Sample.UnitsOf(Censoring.Right);
        Located = Failed - problem.Sample.UnitsOf(Censoring.Left);
        IsPlain = problem.ScaleCovariates.Count + problem.ShapeCovariates.Count == 0 && problem.Group is null;
        Scale = parameters.Find("scale");
        Extra = parameters.Find("power") ?? parameters.Find("limit");
        bool varies = (inGroup && parameters.Find("group_sd") is { Upper: > 0 }) || Intercept("shape_") is { Lower: -Infinity };
        Shape = family.Parameters[0] is not { Role: ParameterRole.Shape } shape ? null : varies ? Varying(shape) : parameters.Find(shape.Name);
    }

    public Family Family { get; }

    /// <summary>Null where the family has none, or a regression keeps it in a range that is not known here.</summary>
    public ModelParameter? Shape { get; }

    /// <summary>Null in a regression.</summary>
    public ModelParameter? Scale { get; }

    public ModelParameter? Extra { get; }

    /// <summary>Whether all units share one distribution.</summary>
    public bool IsPlain { get; }

    /// <summary>Units known to have failed.</summary>
    public long Failed { get; }

    /// <summary>Units whose lives are bounded on both sides.</summary>
    public long Located { get; }

    public double Threshold => parameters.Problem.Threshold ?? 0;

    /// <summary>The parameter whose end spreads log time out, the others held: there the likelihood falls only as a power.</summary>
    public ModelParameter? Spreader => Family.Name == "burr" ? Extra : Shape;

    /// <summary>The prior of the scale at infinity; null if it cannot get there.</summary>
    public PriorEnd? ScalePrior =>
        Scale is not null ? Unbounded(Scale)
        : !Family.StartsAtScale && Unbounded(Intercept("")) is { } logScale ? new(Infinity, -1 - logScale.Rate)
        : null;

    /// <summary>The posterior of the scale at infinity, with the other parameters held.</summary>
    public PriorEnd? LargeScale => ScalePrior?.Times(Failed == 0 ? 0 : -Failed * Family.Name switch
    {
        // A free exponent stays strictly above its bound.
        "weibull" or "log-logistic" or "burr" => Spreader is null ? Infinity : Spreader.Fixed ?? Spreader.Lower + 1e-12,
        "lognormal" => Infinity,
        _ => 1,
    });

    /// <summary>The Lomax posterior where shape and scale grow together, and the likelihood tends to an exponential's.</summary>
    public PriorEnd? ExponentialLimit =>
        Family.Name == "lomax" && IsPlain && Unbounded(Shape) is { Rate: 0 } shape && ScalePrior is { Rate: 0 } scale ? shape.Times(scale.Power + 1) : null;

    public static PriorEnd? Unbounded(ModelParameter? parameter) => parameter is { IsFixed: false, Upper: Infinity } ? parameter.AtUpper : null;

    /// <summary>The exponential rate at which a prior falls in the spread of log time, which is xi, sigma or one over the parameter.</summary>
    public static double SpreadRate(ModelParameter? parameter) =>
        parameter?.Name is "xi" or "sigma" ? Unbounded(parameter)?.Rate ?? Infinity
        : parameter is { IsFixed: false, Lower: 0 } ? parameter.AtLower.Rate
        : Infinity;

    /// <summary>The exponential rate at which the posterior of a large shape falls; infinite if that is not known.</summary>
    public double LargeShapeRate()
    {
        if (!IsPlain || Unbounded(Shape) is not { } prior || Scale is null)
        {
            return Infinity;
        }

        if (Family.Name is "pareto" or "lomax")
        {
            // The rows cost least at the largest scale, and nothing if the scale can grow with the shape.
            return Scale.Upper == Infinity ? (Scale.AtUpper.Rate == 0 ? prior.Rate : Infinity)
                : prior.Rate + Exposure(new(1, Scale.Upper)) + (parameters.Joint is { Lambda: > 0 } joint ? joint.Lambda * Math.Log(joint.Cap / Scale.Upper) : 0);
        }

        return Family.Name == "weibull" && SharpWeibullScale() is var scale && scale <= Scale.Upper
            ? prior.Rate + Sum(row => Math.Max(0, Math.Log(scale / row.Upper)))
            : Infinity;
    }

    /// <summary>The posterior of a large shape, when one single lifetime agrees with every row and so nothing ends it exponentially.</summary>
    public PriorEnd? NarrowShape()
    {
        if (!IsPlain || Family.Name is not ("pareto" or "weibull" or "log-logistic") || Unbounded(Shape) is not { Rate: 0 } prior
            || Scale!.IsFixed || parameters.Joint is { Lambda: > 0 })
        {
            return null;
        }

        // Where only one value agrees, the scale must stay within 1/shape of it.
        Sample sample = parameters.Problem.Sample;
        double least = Math.Max(Oldest(), Scale.Lower), most = Math.Min(Scale.Upper, sample.Extremes.SmallestUpper);
        return least > most ? null : prior.Times(sample.UnitsOf(Censoring.Exact) - (least == most ? 1 : 0));
    }

    /// <summary>The least scale that a Weibull distribution of very large shape can have.</summary>
    public double SharpWeibullScale() => Math.Max(Scale!.Lower, Oldest());

    /// <summary>The greatest age that some unit is known to have reached.</summary>
    public double Oldest() => parameters.Problem.Sample.Extremes.LargestLower;

    /// <summary>The cumulative hazard that the units are known to have outlived.</summary>
    public double Exposure(FamilyValues values) => Sum(row =>
    {
        double entry = Math.Max(row.Entry, Threshold);
        return row.Lower <= entry ? 0 : (Family.LogSurvival(entry, values) - Family.LogSurvival(row.Lower, values)).Value;
    });

    /// <summary>A stand-in for a shape with a normal effect on its log (or on xi itself), which has ends of the same kind.</summary>
    private static ModelParameter Varying(FamilyParameter shape) =>
        new(shape.Name, shape.Lower, Infinity, PriorDensity.Of(Prior.Default(shape.Name, shape.Lower == 0 ? "lognormal(0, 1)" : "normal(0, 1)"), shape.Lower, Infinity));

    private ModelParameter? Intercept(string prefix) => parameters.Find(prefix + "intercept") ?? parameters.Find(prefix + "centred_intercept");

    private double Sum(Func<Observation, double> term) => parameters.Problem.Sample.Rows.Sum(row => row.Count == 0 ? 0 : row.Count * term(row));

}
