using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>Lifetimes of one family, by inversion, with covariates on its scale or shape and a random effect for each group.</summary>
internal sealed class FamilySimulator : Simulator
{
    public static readonly string[] Keys =
        ["threshold", "covariates", "shape_covariates", "group", "values", "separate", "stress_changes", "stresses"];

    private readonly Family family;
    private readonly TestPlan design;
    private readonly Dictionary<string, SimulatedColumn> columns;
    private readonly bool isAccelerated;

    public FamilySimulator(Family given, TestPlan design, Problem problem, Settings settings)
    {
        family = UnivariateModel.Adapted(given, problem).Family;
        isAccelerated = given.Form.Scale is null && problem.ScaleCovariates.Count > 0;
        this.design = design;
        ModelDefinition model = ModelCatalogue.Of(problem);
        columns = SimulatedColumn.Of(model.ColumnsOf(problem), model.LabelColumnsOf(problem), settings.Texts("values"), design);
        if (design.IsBinomial && columns.Count > 0)
        {
            throw new InputException("Binomial removals cannot go with covariates or groups. Plan the removals, with the setting removals.");
        }

        if (family.Form.StructureFault(problem) is { } fault)
        {
            throw new InputException(fault);
        }

        Parameters =
        [
            .. Enumerable.Range(0, family.Parameters.Count).SelectMany(index => SpecsOf(index, problem)),
            .. problem.Group is null ? [] : new[] { Positive("group_sd") with { MayBeFixedAtLower = true } },
        ];
    }

    public override IReadOnlyList<ParameterSpec> Parameters { get; }

    public override Problem Simulate(Problem problem, Dictionary<string, double> values, RandomStream random)
    {
        Dictionary<string, Covariate> drawn = columns.ToDictionary(column => column.Key, column => column.Value.Draw(design.Units, random));
        Func<int, double>[] parameters =
            [.. Enumerable.Range(0, family.Parameters.Count).Select(index => ValueByUnit(index, problem, drawn, values))];
        if (problem.Group is { } group)
        {
            AddGroupEffects(parameters, problem, drawn[group], values, random);
        }

        Covariate[] read = [.. family.Columns.Select(name => drawn[name])];
        Distribution? shared = drawn.Count == 0 ? MemberOf(0) : null;
        Observation[] rows = Recording.Above(problem.Threshold, design.Run(Lifetime, ChanceOfRemoval(values), random));
        return problem with { Sample = design.Assemble(rows, [.. drawn.Values]) };

        double Lifetime(int unit, double entry, double below = double.PositiveInfinity) =>
            double.IsFinite(below) ? (shared ?? MemberOf(unit)).DrawBelow(random, below) : Draw(shared ?? MemberOf(unit), entry, random);

        Distribution MemberOf(int unit)
        {
            Real[] cells = FamilyValues.CellsOf(Array.ConvertAll(parameters, parameter => parameter(unit)), read.Length);
            for (int i = 0; i < read.Length; i++)
            {
                FamilyValues.SetColumn(cells, i, read[i].Values[unit]);
            }

            return new(family, cells, problem.Threshold ?? 0);
        }
    }

    private double Draw(Distribution distribution, double entry, RandomStream random)
    {
        if (family.Form is { Start: { } start, Limit: { } limit } form && distribution.Values is var values && values[limit] <= values[start])
        {
            throw new InputException(
                Invariant($"The {form.NameOf(limit)}, {values[limit].Value}, must be above the {form.NameOf(start)}, {values[start].Value}."));
        }

        double above = distribution.Threshold > 0 ? Math.Max(distribution.Threshold, entry) : entry;
        if (above == 0)
        {
            return distribution.Draw(random);
        }

        return distribution.LogSurvival(Math.BitIncrement(above)) > double.NegativeInfinity
            ? distribution.Draw(random, above)
            : throw new InputException(Invariant($"No lifetime can exceed {above}, which is the threshold or a time of entry."));
    }

    /// <summary>The prefix and the columns of the regression that stands in for a parameter; no columns if there is none.</summary>
    private (string Prefix, IReadOnlyList<string> Names) RegressionOf(int index, Problem problem) => index == family.Form.Scale
        ? ("", problem.ScaleCovariates)
        : ("shape_", index == family.Form.Shape ? problem.ShapeCovariates : []);

    private IEnumerable<ParameterSpec> SpecsOf(int index, Problem problem)
    {
        FamilyParameter parameter = family.Parameters[index];
        ParameterSpec spec = ParameterSpecs.Declared(parameter);
        if (parameter.ForEachLevelOf is { } column)
        {
            return columns[column].Levels!.Select(level => spec with { Name = $"{spec.Name}[{level}]" });
        }

        (string prefix, IReadOnlyList<string> names) = RegressionOf(index, problem);
        IEnumerable<string> slopes = names.SelectMany(name => columns[name].SlopeLabels).Select(label => $"{prefix}slope[{label}]");
        return names.Count == 0
            ? [spec]
            : (isAccelerated ? slopes : slopes.Prepend($"{prefix}intercept")).Select(name => Positive(name) with { Lower = double.NegativeInfinity });
    }

    private Func<int, double> ValueByUnit(int index, Problem problem, Dictionary<string, Covariate> drawn, Dictionary<string, double> values)
    {
        FamilyParameter parameter = family.Parameters[index];
        if (parameter.ForEachLevelOf is { } name)
        {
            Covariate column = drawn[name];
            double[] byLevel = [.. column.Levels!.Select(level => values[$"{parameter.Name}[{level}]"])];
            return unit => byLevel[(int)column.Values[unit]];
        }

        (string prefix, IReadOnlyList<string> names) = RegressionOf(index, problem);
        if (names.Count == 0)
        {
            double value = values[parameter.Name];
            return _ => value;
        }

        double[] sums = [.. Enumerable.Repeat(isAccelerated ? 0 : values[$"{prefix}intercept"], design.Units)];
        foreach (Covariate column in names.Select(each => drawn[each]))
        {
            double[] slopes = [.. columns[column.Name].SlopeLabels.Select(label => values[$"{prefix}slope[{label}]"])];
            double[] byLevel = [0, .. slopes];
            for (int unit = 0; unit < design.Units; unit++)
            {
                sums[unit] += column.Levels is null ? slopes[0] * column.Values[unit] : byLevel[(int)column.Values[unit]];
            }
        }

        return unit => Math.Exp(sums[unit]);
    }

    /// <summary>The effect adds to a shape that may be negative, and otherwise to its log.</summary>
    private void AddGroupEffects(
        Func<int, double>[] parameters, Problem problem, Covariate group, Dictionary<string, double> values, RandomStream random)
    {
        int index = family.Form.Shape!.Value;
        Func<int, double> own = parameters[index];
        double[] effects = [.. group.Levels!.Select(_ => random.Normal(0, values["group_sd"]))];
        double InGroup(double shape, double effect) =>
            family.Form.HasSignedShape ? family.Form.Pooled(shape + effect, shape).Value : shape * Math.Exp(effect);
        double central = problem.ShapeCovariates.Count == 0
            ? own(0)
            : Math.Exp(Enumerable.Range(0, design.Units).Average(unit => Math.Log(own(unit))));
        foreach ((int level, string label) in group.Levels!.Index())
        {
            values[$"{family.Parameters[index].Name}[{label}]"] = InGroup(central, effects[level]);
        }

        parameters[index] = unit => InGroup(own(unit), effects[(int)group.Values[unit]]);
    }
}
