using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>Declares a family's parameters on a model, with the slopes, groups and levels that stand in for some of them.</summary>
internal sealed class UnivariateParameters
{
    private readonly ModelledRows rows;
    private readonly SampleFacts facts;
    private readonly ModelParameter?[] all;

    public UnivariateParameters(Declarations declarations, Family family, ModelledRows rows, SampleFacts facts)
    {
        Family = family;
        this.rows = rows;
        this.facts = facts;
        Traits = new(family, rows.Sample);
        all = new ModelParameter?[family.Parameters.Count];
        var specs = new ParameterSpecs(family, rows, facts, declarations.Parameters);
        for (int index = 0; index < all.Length; index++)
        {
            if (index != family.Form.Xi)
            {
                Declare(declarations, specs, index);
            }
        }

        // The data bound xi by the scale, smoothly, so it comes after.
        if (family.Form.Xi is { } xi)
        {
            Declare(declarations, specs, xi);
        }
    }

    public Family Family { get; }

    /// <summary>For each of the family's parameters: itself, its intercept or its groups' centre. Null where each level has its own.</summary>
    public IReadOnlyList<ModelParameter?> All => all;

    public ModelParameter? Shape => Of(Family.Form.Shape);

    public ModelParameter? Scale => Of(Family.Form.Scale);

    public UnitTraits Traits { get; }

    public Regression? ScaleRegression { get; private set; }

    public Regression? ShapeRegression { get; private set; }

    public GroupEffects? Groups { get; private set; }

    public Level? ShapeLevel { get; private set; }

    public Level? ScaleLevel { get; private set; }

    /// <summary>Whether all rows share one distribution.</summary>
    public bool IsPlain => ShapeLevel is null && ScaleRegression is null && Traits.IsEmpty;

    /// <summary>Whether the scale may lie below every entry, where it leaves the likelihood of a Pareto tail.</summary>
    public bool IsScaleHidden => Family.LowerTail == LowerTail.StartsAtScale && facts.IsAllTruncated
        && Scale is { IsFixed: false } && (ScaleLevel is not null || Scale.Lower < facts.SmallestEntry);

    /// <summary>Whether a sampled parameter decides which values are possible.</summary>
    public bool SupportMoves
    {
        get
        {
            FamilyForm form = Family.Form;
            bool IsFree(int? index) => index is not null && Of(index) is not { IsFixed: true };
            bool xiMayBeNegative = form.Xi is not null && (Of(form.Xi) is not { Lower: >= 0 } || Groups is not null);
            return Family.HasMovingSupport || xiMayBeNegative || IsFree(form.Start) || IsFree(form.Limit)
                || (form.StartsAtScale && ScaleRegression is not null);
        }
    }

    public ModelParameter? Of(int? index) => index is { } place ? all[place] : null;

    private void Declare(Declarations declarations, ParameterSpecs specs, int index)
    {
        ParameterSpec spec = specs.Of(index);
        Problem problem = declarations.Parameters.Problem;
        if (Family.Parameters[index].ForEachLevelOf is { } column)
        {
            Traits.DeclareLevels(declarations.Parameters, index, spec, column, specs);
        }
        else if (index == Family.Form.Scale && problem.ScaleCovariates.Count > 0)
        {
            all[index] = DeclareScaleRegression(declarations, spec, specs.Outline);
        }
        else if (index == Family.Form.Scale && !declarations.Parameters.WithPriors && specs.Outline.HidesScale && Family.Form.IsLogLocationScale)
        {
            // The maximum, or an end of a profile, may lie where the scale underflows and its log does not.
            Level level = ScaleLevel = declarations.Level(spec with { Start = Math.Log(spec.Start ?? 1) }, logarithmic: true, _ => 0);
            declarations.Report(spec.Name, state => level.Stated(state.Point).Value);
            all[index] = level.Parameter;
        }
        else if (index == Family.Form.Shape && (problem.Group is not null || problem.ShapeCovariates.Count > 0))
        {
            all[index] = DeclareVaryingShape(declarations, spec);
        }
        else
        {
            all[index] = declarations.Parameters.Declare(index == Family.Form.Xi && Scale is not null ? BoundXi(spec, Scale) : spec);
        }
    }

    private ModelParameter DeclareVaryingShape(Declarations declarations, ParameterSpec spec)
    {
        Problem problem = declarations.Parameters.Problem;
        bool isSigned = Family.Form.HasSignedShape;
        Groups = problem.Group is null ? null : new(declarations, rows, problem.Group, Family.Form);
        Func<Point, Real> shift = Groups is null ? _ => 0 : Groups.Shift;
        double logStart = Math.Log(spec.Start ?? 1);
        Level level;
        if (problem.ShapeCovariates.Count > 0)
        {
            ShapeRegression = new(declarations, new(rows.Sample, problem.ShapeCovariates), "shape_");
            level = ShapeRegression.Intercept(() => DefaultPriors.OfLogShape, logStart, shift);
        }
        else
        {
            level = declarations.Level(isSigned ? spec : spec with { Start = logStart }, !isSigned, shift);
            if (!level.Parameter.IsFixed)
            {
                declarations.Report(spec.Name, state => level.Stated(state.Point).Value);
            }
        }

        ShapeLevel = level;
        foreach ((int group, string label) in (Groups?.Levels.Labels ?? []).Index())
        {
            declarations.Report($"{spec.Name}[{label}]", state =>
            {
                Point point = state.Point;
                double linked = Groups!.LinkedShape(point, level.Working(point), group, Groups.MeanWorking(point)).Value;
                return isSigned ? linked : Math.Exp(linked);
            });
        }

        return level.Parameter;
    }

    private ModelParameter DeclareScaleRegression(Declarations declarations, ParameterSpec spec, SampleOutline outline)
    {
        ScaleRegression = new(declarations, new(rows.Sample, declarations.Parameters.Problem.ScaleCovariates), "");
        Func<Point, Real>? ceiling = null;
        if (Family.Form.StartsAtScale)
        {
            IEnumerable<PlacedRow> failures = rows.Occupied.Where(each => each.Row.Kind != Censoring.Right);
            ceiling = ScaleRegression.Least(failures.Select(each => (each.Index, Math.Log(each.Row.Upper))), 1);
        }

        // Only a true scale is known to lie among the times.
        bool isTrueScale = Family.Parameters[Family.Form.Scale!.Value].Role == ParameterRole.Scale || Family.Form.StartsAtScale;
        ScaleLevel = ScaleRegression.Intercept(
            () => isTrueScale ? DefaultPriors.OfLogScale(outline) : LogOf(spec.DefaultPrior()),
            spec.Start is { } start ? Math.Log(start) : outline.LogMean,
            _ => 0,
            ceiling);
        return ScaleLevel.Parameter;

        static string? LogOf(string? prior) =>
            prior?.StartsWith("lognormal(", StringComparison.Ordinal) == true && prior.IndexOf(')', StringComparison.Ordinal) == prior.Length - 1
                ? prior["log".Length..]
                : null;
    }

    /// <summary>A negative xi ends the support at -scale / xi, which every value must lie below.</summary>
    private ParameterSpec BoundXi(ParameterSpec spec, ModelParameter scale)
    {
        // Where the scale may be far above the data, so is the bound far below, and measuring xi from it bends the posterior into a thin ridge.
        // A prior that ends at -1 stops the bound there. One that has no mass near the bound needs none.
        const int FewFailures = 30;
        spec = spec with
        {
            IsClearOfLowerBound = prior => prior is { IsProper: true, Lower: < -1 } && prior.Quantile(1e-9) > (facts.Failed < FewFailures ? -1 : 0),
        };
        if (ScaleRegression is not null)
        {
            Func<Point, Real> least = ScaleRegression.Least(rows.Occupied.Select(each => (each.Index, -Math.Log(each.Row.Lower))), -1);
            return spec with { LowerBound = point => -RealMath.Exp(ScaleLevel!.Working(point) + least(point)) };
        }

        return spec with
        {
            DataLower = -scale.Upper / facts.LargestLower,
            DataReason = $"the scale is limited and {rows.Describe(facts.LargestLowerRow)}",
            LowerBound = scale.IsFixed || facts.LargestLower == 0 ? null : point => -point[scale] / facts.LargestLower,
        };
    }
}
