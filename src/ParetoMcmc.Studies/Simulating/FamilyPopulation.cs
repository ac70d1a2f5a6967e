using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;
using static System.FormattableString;

namespace ParetoMcmc.Studies;

/// <summary>Lifetimes of one family, with covariates on its scale or shape and a random effect for each group.</summary>
internal sealed class FamilyPopulation : Population
{
    public static readonly string[] Keys = ["threshold", "covariates", "shape_covariates", "group", "values"];

    private readonly Family family;
    private readonly TestPlan design;
    private readonly Dictionary<string, SimulatedColumn> columns;
    private readonly FamilyParameter? shape;

    public FamilyPopulation(Family family, TestPlan design, Problem problem, Settings settings)
    {
        (this.family, this.design) = (family, design);
        columns = SimulatedColumn.Of(problem, settings.Texts("values"), design.Units);
        shape = family.Parameters.FirstOrDefault(parameter => parameter.Role == ParameterRole.Shape);
        string? fault = design.IsProgressive && columns.Count > 0 ? "A progressive test cannot have covariates or groups, since its data do not describe the withdrawn units."
            : problem.ShapeCovariates.Count > 0 && family is not ParetoFamily ? "Only the pareto model takes covariates on its shape."
            : problem.Group is not null && shape is null ? $"Groups pool their shapes, and the model {family.Name} has none."
            : null;
        Parameters = fault is not null ? throw new InputException(fault) :
        [
            .. family.Parameters.SelectMany(parameter =>
                parameter.Role == ParameterRole.Scale && problem.ScaleCovariates.Count > 0 ? Coefficients("", problem.ScaleCovariates)
                : parameter == shape && problem.ShapeCovariates.Count > 0 ? Coefficients("shape_", problem.ShapeCovariates)
                : [Positive(parameter.Name) with { Lower = parameter.Lower }]),
            .. problem.Group is null ? [] : new[] { Positive("group_sd") with { MayBeFixedAtLower = true } },
        ];
    }

    public override IReadOnlyList<ParameterSpec> Parameters { get; }

    public override Problem Simulate(Problem problem, Dictionary<string, double> values, RandomStream random)
    {
        Dictionary<string, Covariate> drawn = columns.ToDictionary(column => column.Key, column => column.Value.Draw(design.Units, random));
        double[]? logScales = Predictor("", problem.ScaleCovariates, drawn, values), logShapes = Predictor("shape_", problem.ShapeCovariates, drawn, values);
        Covariate? group = problem.Group is null ? null : drawn[problem.Group];
        double[] effects = [.. (group?.Levels ?? []).Select(_ => random.Normal(0, values["group_sd"]))];
        double central = logShapes is null ? ValueOf(ParameterRole.Shape) : Math.Exp(logShapes.Average()), scale = ValueOf(ParameterRole.Scale), extra = ValueOf(ParameterRole.Extra);
        foreach ((int index, string label) in (group?.Levels ?? []).Index())
        {
            values[$"{shape!.Name}[{label}]"] = InGroup(central, effects[index]);
        }

        if (design.IsProgressive)
        {
            double[] lifetimes = [.. Enumerable.Range(0, design.Units).Select(unit => Lifetime(unit, 0))];
            return problem with { Sample = ProgressiveTest.Run(lifetimes, outliers: null, Removals(design, values, random), random) };
        }

        // Every unit is known to be above the threshold, so an interval starts no lower.
        Observation[] rows = Array.ConvertAll(
            Watch.Rows(design, Lifetime, design.CensorTime, random),
            row => row.Kind != Censoring.Right && row.Lower < problem.Threshold ? row with { Lower = problem.Threshold.Value } : row);
        return problem with { Sample = drawn.Count == 0 ? Watch.Pooled(rows) : new Sample(rows) { Covariates = [.. drawn.Values] } };

        double ValueOf(ParameterRole role) =>
            family.Parameters.FirstOrDefault(parameter => parameter.Role == role) is { } found ? values.GetValueOrDefault(found.Name, 1) : 1;

        double Lifetime(int unit, double entry)
        {
            double ownShape = InGroup(logShapes is null ? central : Math.Exp(logShapes[unit]), group is null ? 0 : effects[(int)group.Values[unit]]);
            return Draw(new(ownShape, logScales is null ? scale : Math.Exp(logScales[unit]), extra), problem.Threshold ?? 0, entry, random);
        }
    }

    /// <summary>The effect adds to a shape that may be negative, and otherwise to its log.</summary>
    private double InGroup(double central, double effect) => effect == 0 ? central : shape!.Lower < 0 ? central + effect : central * Math.Exp(effect);

    private double Draw(FamilyValues values, double threshold, double entry, RandomStream random)
    {
        if (family is UpperLimitParetoFamily && values.Extra.Value <= values.Scale.Value)
        {
            throw new InputException(Invariant($"The limit, {values.Extra.Value}, must be above the scale, {values.Scale.Value}."));
        }

        var distribution = new Distribution(family, values, threshold);
        double above = Math.Max(threshold, entry);
        return above == 0 ? distribution.Draw(random)
            : distribution.LogSurvival(Math.BitIncrement(above)) > double.NegativeInfinity ? distribution.Draw(random, above)
            : throw new InputException(Invariant($"No lifetime can exceed {above}, which is the threshold or a time of entry."));
    }

    private IEnumerable<ParameterSpec> Coefficients(string prefix, IReadOnlyList<string> names) =>
        names.SelectMany(name => columns[name].SlopeLabels).Select(label => $"{prefix}slope[{label}]").Prepend($"{prefix}intercept")
            .Select(name => Positive(name) with { Lower = double.NegativeInfinity });

    private double[]? Predictor(string prefix, IReadOnlyList<string> names, Dictionary<string, Covariate> drawn, Dictionary<string, double> values)
    {
        double[]? sums = names.Count == 0 ? null : [.. Enumerable.Repeat(values[$"{prefix}intercept"], design.Units)];
        foreach (Covariate column in names.Select(name => drawn[name]))
        {
            double[] slopes = [.. columns[column.Name].SlopeLabels.Select(label => values[$"{prefix}slope[{label}]"])];
            for (int unit = 0; unit < design.Units; unit++)
            {
                double value = column.Values[unit];
                sums![unit] += column.Levels is null ? slopes[0] * value : value == 0 ? 0 : slopes[(int)value - 1];
            }
        }

        return sums;
    }
}
