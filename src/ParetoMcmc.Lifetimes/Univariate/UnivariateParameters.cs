using System.Collections.ObjectModel;
using System.Runtime.CompilerServices;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>Declares the parameters of a univariate model, and turns their values into the family's for any row.</summary>
internal sealed class UnivariateParameters : ILifetimes
{
    private readonly ModelledRows rows;
    private readonly SampleFacts facts;
    private readonly Parameter? extra;
    private Parameter? shape;
    private Parameter? scale;

    public UnivariateParameters(Declarations declarations, Family family, ModelledRows rows, SampleFacts facts)
    {
        (Family, this.rows, this.facts) = (family, rows, facts);
        Problem problem = declarations.Parameters.Problem;
        var specs = new ParameterSpecs(family, rows, facts, problem);

        // The data bound xi by the scale, smoothly, so there the scale comes first.
        foreach (FamilyParameter parameter in family is GeneralizedParetoFamily ? family.Parameters.Reverse() : family.Parameters)
        {
            switch (parameter.Role)
            {
                case ParameterRole.Shape:
                    DeclareShape(declarations, specs, specs.Shape(parameter, declarations.Parameters.WithPriors));
                    break;
                case ParameterRole.Scale:
                    DeclareScale(declarations, specs);
                    break;
                default:
                    extra = Extra = declarations.Parameters.Declare(specs.Extra(parameter));
                    break;
            }
        }
    }

    public Family Family { get; }

    /// <summary>The shape, the centre of the groups' shapes, or the intercept of its log. Null if the family has none.</summary>
    public ModelParameter? Shape { get; private set; }

    /// <summary>The scale, or the intercept of its log.</summary>
    public ModelParameter Scale { get; private set; } = null!;

    public ModelParameter? Extra { get; }

    public Regression? ScaleRegression { get; private set; }

    public Regression? ShapeRegression { get; private set; }

    public GroupEffects? Groups { get; private set; }

    public Level? ShapeLevel { get; private set; }

    public Level? ScaleLevel { get; private set; }

    /// <summary>Whether all rows share one distribution.</summary>
    public bool IsPlain => ShapeLevel is null && ScaleLevel is null;

    /// <summary>Whether the scale may lie below every entry, where it leaves the likelihood.</summary>
    public bool IsScaleHidden => Family.StartsAtScale && facts.IsAllTruncated && !Scale.IsFixed && (ScaleLevel is not null || Scale.Lower < facts.SmallestEntry);

    private bool HasSignedShape => Family is GeneralizedParetoFamily;

    /// <summary>The family's values at the covariates' means, before any group's effect.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FamilyValues Common(Point point)
    {
        var values = new FamilyValues(
            shape is null ? 1 : point[shape],
            shape is null || HasSignedShape ? 0 : point.Log(shape),
            scale is null ? 1 : point[scale],
            scale is null ? 0 : point.Log(scale),
            extra is null ? 0 : point[extra]);
        return IsPlain ? values : WithLevels(point, values);
    }

    public Slopes SlopesAt(Point point) => new(ScaleRegression?.Standardised(point) ?? default, ShapeRegression?.Standardised(point) ?? default);

    public FamilyValues InGroup(Point point, in FamilyValues common, int group, Real meanWorking) =>
        Groups is null ? common : ShiftShape(common, Groups.Deviation(point, group, meanWorking));

    public Func<State, Distribution> At(IReadOnlyDictionary<string, string>? chosen = null)
    {
        chosen ??= ReadOnlyDictionary<string, string>.Empty;
        if (chosen.Keys.FirstOrDefault(name => name != Groups?.Column && ScaleRegression?.Design.Has(name) != true && ShapeRegression?.Design.Has(name) != true) is { } stranger)
        {
            throw new InputException($"A quantity is asked for at a value of '{stranger}', which is neither a covariate nor the group of this model.");
        }

        int group = Groups is not null && chosen.TryGetValue(Groups.Column, out string? label) ? Groups.Find(label) : -1;
        double[]? forScale = ScaleRegression?.Design.At(chosen), forShape = ShapeRegression?.Design.At(chosen);
        return state => new(Family, WithEffects(ValuesOf(state, group), ScaleRegression?.Effect(state, forScale!), ShapeRegression?.Effect(state, forShape!)), rows.Threshold);
    }

    public Distribution OfRow(State state, int row) => new(Family, WithEffectsOfRow(ValuesOf(state, Groups?.OfRow[row] ?? -1), state, row), rows.Threshold);

    /// <summary>Writes the log-likelihood of one unit of each row.</summary>
    public void Pointwise(State state, Span<double> output)
    {
        Point point = state.Point;
        FamilyValues common = Common(point);
        Real meanWorking = Groups?.MeanWorking(point) ?? 0;
        for (int row = 0; row < rows.Count; row++)
        {
            FamilyValues values = IsPlain ? common : WithEffectsOfRow(InGroup(point, common, Groups?.OfRow[row] ?? -1, meanWorking), state, row);
            output[row] = Family.LogLikelihood(new TimedRow(rows[row]), values).Value;
        }
    }

    /// <summary>A group's shape, at the covariates' means.</summary>
    public double ShapeOf(State state, int group) => ValuesOf(state, group).Shape.Value;

    private static FamilyValues WithEffects(FamilyValues values, double? onScale, double? onShape)
    {
        values = onScale is { } scaleEffect ? values.WithLogScale(values.LogScale + scaleEffect) : values;
        return onShape is { } shapeEffect ? values.WithLogShape(values.LogShape + shapeEffect) : values;
    }

    private FamilyValues WithEffectsOfRow(in FamilyValues values, State state, int row) =>
        WithEffects(values, ScaleRegression?.Effect(state, row), ShapeRegression?.Effect(state, row));

    private FamilyValues ValuesOf(State state, int group)
    {
        Point point = state.Point;
        return InGroup(point, Common(point), group, Groups?.MeanWorking(point) ?? 0);
    }

    private FamilyValues ShiftShape(in FamilyValues values, Real by) =>
        HasSignedShape ? values with { Shape = values.Shape + by } : values.WithLogShape(values.LogShape + by);

    private FamilyValues WithLevels(Point point, FamilyValues values)
    {
        values = ScaleLevel is null ? values : values.WithLogScale(ScaleLevel.Working(point));
        return ShapeLevel is null ? values : ShiftShape(values with { Shape = 0 }, ShapeLevel.Working(point));
    }

    private void DeclareShape(Declarations declarations, ParameterSpecs specs, ParameterSpec spec)
    {
        Problem problem = declarations.Parameters.Problem;
        Groups = problem.Group is null ? null : new(declarations, rows, problem.Group);
        if (problem.ShapeCovariates.Count > 0)
        {
            ShapeRegression = new(declarations, new(rows.Sample, problem.ShapeCovariates), "shape_");
            ShapeLevel = ShapeRegression.Intercept(() => "normal" + ParameterSpecs.LogShapePrior, Math.Log(specs.ShapeStart), Groups is null ? _ => 0 : Groups.Shift);
        }
        else if (Groups is not null)
        {
            ShapeLevel = declarations.Level(HasSignedShape ? spec : spec with { Start = Math.Log(specs.ShapeStart) }, !HasSignedShape, Groups.Shift);
            if (!ShapeLevel.Parameter.IsFixed)
            {
                declarations.Report(spec.Name, state => ShapeLevel.Stated(state.Point).Value);
            }
        }

        Shape = ShapeLevel?.Parameter ?? declarations.Parameters.Declare(HasSignedShape ? BoundXi(spec) : spec);
        shape = ShapeLevel is null ? Shape.Handle : null;
        foreach ((int group, string label) in (Groups?.Labels ?? []).Index())
        {
            declarations.Report($"{spec.Name}[{label}]", state => ShapeOf(state, group));
        }
    }

    private void DeclareScale(Declarations declarations, ParameterSpecs specs)
    {
        IReadOnlyList<string> covariates = declarations.Parameters.Problem.ScaleCovariates;
        if (covariates.Count == 0)
        {
            scale = Scale = declarations.Parameters.Declare(specs.Scale());
            return;
        }

        ScaleRegression = new(declarations, new(rows.Sample, covariates), "");
        Func<Point, Real>? ceiling = Family.StartsAtScale
            ? ScaleRegression.Least(rows.Occupied.Where(each => each.Row.Kind != Censoring.Right).Select(each => (each.Index, Math.Log(each.Row.Upper))), 1)
            : null;
        ScaleLevel = ScaleRegression.Intercept(() => "normal" + specs.LogScalePrior, Math.Log(specs.ScaleStart), _ => 0, ceiling);
        Scale = ScaleLevel.Parameter;
    }

    /// <summary>A negative xi ends the support at -scale / xi, which every value must lie below.</summary>
    private ParameterSpec BoundXi(ParameterSpec spec)
    {
        if (ScaleRegression is not null)
        {
            Func<Point, Real> least = ScaleRegression.Least(rows.Occupied.Select(each => (each.Index, -Math.Log(each.Row.Lower))), -1);
            return spec with { LowerBound = point => -RealMath.Exp(ScaleLevel!.Working(point) + least(point)) };
        }

        return spec with
        {
            DataLower = -Scale.Upper / facts.LargestLower,
            DataReason = $"the scale is limited and {rows.Describe(facts.LargestLowerRow)}",
            LowerBound = Scale.IsFixed || facts.LargestLower == 0 ? null : point => -point[Scale] / facts.LargestLower,
        };
    }
}
