using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>Where the priors let each role of a family go, and how they fall there. Every rule on an edge starts from this.</summary>
internal sealed class EdgeSetting
{
    private const double Infinity = double.PositiveInfinity;

    /// <param name="parameters">The model's parameters.</param>
    /// <param name="family">Its family.</param>
    /// <param name="inGroup">Whether <see cref="Shape"/> is one group's, and not the centre of the groups'.</param>
    public EdgeSetting(ParameterSet parameters, Family family, bool inGroup)
    {
        Parameters = parameters;
        Family = family;
        Problem problem = parameters.Problem;
        Failed = problem.Sample.Units - problem.Sample.UnitsOf(Censoring.Right);
        Located = Failed - problem.Sample.UnitsOf(Censoring.Left);
        IsPlain = problem.ScaleCovariates.Count + problem.ShapeCovariates.Count == 0 && problem.Group is null;
        Scale = Find(Form.Scale);
        Limit = Find(Form.Limit);
        bool varies = (inGroup && IsPooled) || Intercept("shape_") is { Lower: -Infinity };
        Shape = varies ? Varying(family.Parameters[Form.Shape!.Value]) : Find(Form.Shape);
    }

    public ParameterSet Parameters { get; }

    public Family Family { get; }

    public FamilyForm Form => Family.Form;

    /// <summary>Null where the family has none, or a regression keeps it in a range that is not known here.</summary>
    public ModelParameter? Shape { get; }

    /// <summary>Null in a regression.</summary>
    public ModelParameter? Scale { get; }

    public ModelParameter? Limit { get; }

    /// <summary>The power, where the shape is a hazard multiple beside it, as in the Burr.</summary>
    public ModelParameter? SecondShape => Form.Multiple is null ? null : Find(Form.Power);

    /// <summary>The parameter whose end spreads log time out, the others held: there the likelihood falls only as a power.</summary>
    public ModelParameter? Spreader => SecondShape ?? Shape;

    /// <summary>Whether log time spreads out as the shape grows, and not as it shrinks.</summary>
    public bool SpreadsAsShapeGrows => (Form.Spread ?? Form.Xi) is not null;

    /// <summary>Whether all units share one distribution.</summary>
    public bool IsPlain { get; }

    /// <summary>Units known to have failed.</summary>
    public long Failed { get; }

    /// <summary>Units whose lives are bounded on both sides.</summary>
    public long Located { get; }

    public double Threshold => Parameters.Problem.Threshold ?? 0;

    /// <summary>The greatest age that some unit is known to have reached.</summary>
    public double Oldest => Parameters.Problem.Sample.Extremes.LargestLower;

    /// <summary>The range of the scale, or of the exponential of its intercept.</summary>
    public PriorRange ScaleRange => Scale is null ? PriorRange.OfExp(Intercept("")!) : new(Scale);

    /// <summary>The range of the shapes of the rows; 1 alone where the family has no shape.</summary>
    public PriorRange ShapeRange
    {
        get
        {
            if (Form.Shape is null)
            {
                return new(ScaleRange.Parameter, new(1), new(1));
            }

            PriorRange range = Find(Form.Shape) is { } shape ? new(shape) : PriorRange.OfExp(Intercept("shape_")!);

            // A group's shape can be near 0 whatever bounds their centre has.
            return IsPooled && range.Low.At > 0 ? range with { Low = new(0, Infinity) } : range;
        }
    }

    /// <summary>The least power that any row can have; 1 where the family has none.</summary>
    public double LeastPower => SecondShape?.Lower ?? (Form.Power is null ? 1 : ShapeRange.Low.At);

    /// <summary>The least hazard multiple that any row can have; 1 where the family has none.</summary>
    public double LeastMultiple => Form.Multiple is null ? 1 : ShapeRange.Low.At;

    /// <summary>The prior of the scale at infinity; null if it cannot get there.</summary>
    public PriorEnd? LargeScalePrior
    {
        get
        {
            if (Scale is not null)
            {
                return Unbounded(Scale);
            }

            return !Form.StartsAtScale && Unbounded(Intercept("")) is { } logScale ? new(Infinity, -1 - logScale.Rate) : null;
        }
    }

    /// <summary>The slopes of the scale that have improper priors.</summary>
    public int FlatSlopes => Parameters.All.Count(each => each.Prior is { IsProper: false } && UserChoices.Stem(each.Name) == "slope");

    private bool IsPooled => Parameters.Find("group_sd") is { Upper: > 0 };

    public static PriorEnd? Unbounded(ModelParameter? parameter) => parameter is { IsFixed: false, Upper: Infinity } ? parameter.AtUpper : null;

    /// <summary>The exponential rate at which a prior falls in the spread of log time, which is xi, sigma or one over the parameter.</summary>
    public double SpreadRate(ModelParameter? parameter)
    {
        if (SpreadsAsShapeGrows)
        {
            return Unbounded(parameter)?.Rate ?? Infinity;
        }

        return parameter is { IsFixed: false, Lower: 0 } ? parameter.AtLower.Rate : Infinity;
    }

    /// <summary>Units that pull the scale up from 0, with a power-gamma prior's share.</summary>
    public double Anchored(SampleFacts facts) => facts.ExposedFromZero + (Parameters.Joint?.Lambda ?? 0);

    /// <summary>Whether no single possible lifetime would agree with every row.</summary>
    public bool HasSpread(EdgeData data)
    {
        SampleFacts facts = data.Facts;
        return data.Declared.ScaleRegression is { } regression
            ? facts.LongestExposed > facts.SmallestUpper && facts.Exact > regression.Slopes.Length + 1
            : facts.LongestExposed > Math.Min(facts.SmallestUpper, Scale!.Upper) || facts.SmallestUpper < Scale.Lower;
    }

    /// <summary>The member of the family at a scale, with every other parameter 1.</summary>
    public Distribution Standard(double scale = 1) => Distribution.Of(Family, [.. Family.Parameters.Select((_, i) => i == Form.Scale ? scale : 1)]);

    public double SumOverUnits(Func<Observation, double> term) =>
        Parameters.Problem.Sample.Rows.Sum(row => row.Count == 0 ? 0 : row.Count * term(row));

    /// <summary>A stand-in for a shape with a normal effect on its log (or on xi itself), which has ends of the same kind.</summary>
    private static ModelParameter Varying(FamilyParameter shape)
    {
        Prior prior = Prior.Default(shape.Name, shape.Lower == 0 ? "lognormal(0, 1)" : "normal(0, 1)");
        return new(shape.Name, shape.Lower, Infinity, PriorDensity.Of(prior, shape.Lower, Infinity));
    }

    private ModelParameter? Find(int? parameter) => Form.NameOf(parameter) is { } name ? Parameters.Find(name) : null;

    private ModelParameter? Intercept(string prefix) => Parameters.Find(prefix + "intercept") ?? Parameters.Find(prefix + "centred_intercept");
}
