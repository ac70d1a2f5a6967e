using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The life of a unit that the first of several independent failure modes ends. Each mode is a member of one family, with its own
/// parameters, so the unit's survival is the product of theirs and its hazard the sum.
/// </summary>
internal sealed class CompetingRisksFamily : Family
{
    private const int MostModes = 50;

    /// <summary>The mode of a row that did not fail, or whose cause is not known.</summary>
    private const int NoMode = -1;

    private readonly Family inner;
    private readonly Sample sample;
    private readonly string[] modes;
    private readonly int[] modeOfRow;
    private readonly int cellsPerMode;

    private CompetingRisksFamily(Family inner, Sample sample, string[] modes)
        : base(inner.Name, $"the product over the causes of {inner.SurvivalFormula}", [.. ParametersOf(inner, modes)])
    {
        (this.inner, this.sample, this.modes) = (inner, sample, modes);
        cellsPerMode = FamilyValues.CellCount(inner);
        modeOfRow = [.. Enumerable.Range(0, sample.Rows.Count).Select(row => Array.IndexOf(modes, CauseOf(sample, row)))];
        AllowsZero = inner.AllowsZero;
        AllowsNegative = inner.AllowsNegative;
        HasMovingSupport = inner.HasMovingSupport || (inner.Form.Start ?? inner.Form.Limit ?? inner.Form.Xi) is not null;
    }

    public IEnumerable<string> Notes
    {
        get
        {
            long Failures(int mode) => sample.Rows.Where((row, i) => row.Kind != Censoring.Right && modeOfRow[i] == mode).Sum(row => row.Count);
            string unknown = Failures(NoMode) is > 0 and var masked ? FormattableString.Invariant($", and {masked} of no known cause") : "";
            string counts = string.Join(", ", modes.Select((name, mode) => FormattableString.Invariant($"{Failures(mode)} by {name}")));
            yield return $"The failures are {counts}{unknown}. The causes are taken to act independently, which the data cannot test.";
            yield return $"A quantity is for the whole unit, unless it names a cause, as in b_life(10, cause={modes[0]}); "
                + "it is then for a unit that can fail in no other way.";
        }
    }

    /// <summary>The family itself, unless the data name the causes of their failures.</summary>
    public static Family WhereNeeded(Family family, Problem problem)
    {
        Sample sample = problem.Sample;
        if (sample.Causes is not { } causes)
        {
            return family;
        }

        string[] modes =
            [.. Enumerable.Range(0, sample.Rows.Count).Select(row => CauseOf(sample, row)).OfType<string>().Distinct().Order(StringComparer.Ordinal)];
        int untimed = Enumerable.Range(0, sample.Rows.Count)
            .FirstOrDefault(row => sample.Rows[row].Kind != Censoring.Exact && CauseOf(sample, row) is not null, -1);
        string? fault = problem switch
        {
            _ when modes.Length == 0 => $"No failure has a cause under '{causes.Name}'.",
            _ when modes.Length > MostModes => $"'{causes.Name}' names more than {MostModes} causes. Is it an identifier, or free text?",
            _ when untimed >= 0 => $"A failure with a cause needs an exact time, and {sample.Describe(untimed)} has none. Leave its cause blank.",
            { Threshold: not null } or { Group: not null } or { ScaleCovariates.Count: > 0 } or { ShapeCovariates.Count: > 0 } =>
                $"Causes do not go with a threshold, covariates or groups. Fit one cause at a time, with --column status={causes.Name} "
                + "and --failed-code for it and --censored-code for each other.",
            { Sample.HasCeilings: true } => "Causes do not go with ceilings.",
            _ when family.Columns.Count > 0
                || family.Parameters.Any(each => (each.ForEachLevelOf ?? each.LowerFormula ?? each.UpperFormula) is not null) =>
                $"Causes do not go with the model {family.Name}, since it reads other columns or bounds one parameter by another.",
            _ => null,
        };
        return fault is null ? new CompetingRisksFamily(family, sample, modes) : throw new InputException(fault);
    }

    /// <summary>A parameter with the default prior and the bounds that it would have if its mode were fitted alone.</summary>
    public ParameterSpec SpecOf(int index, ParameterSet parameters)
    {
        (int mode, int own) = Math.DivRem(index, inner.Parameters.Count);
        var rows = new ModelledRows(sample.Select((row, i) => SeenBy(mode, row, i)), inner, threshold: null);
        return new ParameterSpecs(inner, rows, new(rows.Occupied), parameters).Of(own) with { Name = Parameters[index].Name };
    }

    /// <summary>Adds to each row's term the log of the chance that its cause, and no other, was the one to strike at that time.</summary>
    public void AddCauses(FamilyValues values, Span<double> terms)
    {
        for (int row = 0; row < terms.Length; row++)
        {
            if (modeOfRow[row] != NoMode && terms[row] > double.NegativeInfinity)
            {
                Time time = sample.Rows[row].Lower;
                terms[row] += (LogSubDensity(modeOfRow[row], time, values) - LogDensity(time, values)).Value;
            }
        }
    }

    /// <summary>Lets a quantity choose a cause.</summary>
    public ILifetimes WithModes(ILifetimes units) => new Modes(this, units);

    public override Real LogDensity(Time time, FamilyValues values)
    {
        Real sum = double.NegativeInfinity;
        for (int mode = 0; mode < modes.Length; mode++)
        {
            if (LogSubDensity(mode, time, values) is { Value: > double.NegativeInfinity } part)
            {
                sum = double.IsNegativeInfinity(sum.Value) ? part : RealMath.LogSumExp(sum, part);
            }
        }

        return sum;
    }

    public override Real LogSurvival(Time time, FamilyValues values) => LogSurvivalWithout(NoMode, time, values);

    public override (double Lowest, double Highest) Support(FamilyValues values)
    {
        (double lowest, double highest) = (double.PositiveInfinity, double.PositiveInfinity);
        for (int mode = 0; mode < modes.Length; mode++)
        {
            (double from, double to) = inner.Support(Of(mode, values));
            (lowest, highest) = (Math.Min(lowest, from), Math.Min(highest, to));
        }

        return (lowest, highest);
    }

    /// <summary>The likelihood factors: to each mode, a failure by another is a censored unit. Only failures of no known cause tie them.</summary>
    public override Likelihood LikelihoodOf(LikelihoodRows rows)
    {
        ILookup<bool, PlacedRow> byMasking = rows.Placed.ToLookup(each => each.Row.Kind != Censoring.Right && modeOfRow[each.Index] == NoMode);
        Likelihood sum = Likelihood.RowByRow(new(rows.Setting, byMasking[true]));
        for (int mode = 0; mode < modes.Length; mode++)
        {
            PlacedRow[] seen = [.. byMasking[false].Select(each => each with { Row = SeenBy(mode, each.Row, each.Index) })];
            double largestScale = inner.Form.StartsAtScale ? new SampleFacts(seen).SmallestUpper : double.PositiveInfinity;
            sum += new ModeLikelihood(this, mode, inner.LikelihoodOf(new(rows.Setting with { Family = inner, LargestScale = largestScale }, seen)));
        }

        return sum;
    }

    private static IEnumerable<FamilyParameter> ParametersOf(Family inner, string[] modes) =>
        from mode in modes
        from parameter in inner.Parameters
        select parameter with { Name = $"{parameter.Name}[{mode}]", Role = ParameterRole.Undeclared };

    private static string? CauseOf(Sample sample, int row) =>
        sample.Rows[row].Kind != Censoring.Right && sample.Causes!.Levels![(int)sample.Causes.Values[row]] is { Length: > 0 } cause ? cause : null;

    private Observation SeenBy(int mode, Observation row, int index) =>
        modeOfRow[index] == mode ? row : row with { Lower = row.LowerOrEntry, Upper = double.PositiveInfinity };

    private FamilyValues Of(int mode, FamilyValues values) => new(values.Cells.Slice(mode * cellsPerMode, cellsPerMode));

    /// <summary>The density of failing at a time by one mode.</summary>
    private Real LogSubDensity(int mode, Time time, FamilyValues values) =>
        inner.LogDensity(time, Of(mode, values)) + LogSurvivalWithout(mode, time, values);

    private Real LogSurvivalWithout(int spared, Time time, FamilyValues values)
    {
        Real sum = 0;
        for (int mode = 0; mode < modes.Length; mode++)
        {
            sum += mode == spared ? 0 : inner.LogSurvivalFromZero(time, Of(mode, values));
        }

        return sum;
    }

    private sealed class ModeLikelihood(CompetingRisksFamily family, int mode, Likelihood own) : Likelihood
    {
        public override Real At(FamilyValues values, in Slopes slopes) => own.At(family.Of(mode, values), slopes);
    }

    private sealed class Modes(CompetingRisksFamily family, ILifetimes units) : ILifetimes
    {
        public Family Family => family;

        public bool AreAlike => true;

        public Func<State, Distribution> At(IReadOnlyDictionary<string, string>? chosen = null)
        {
            if (chosen?.ToArray() is not [var (column, label)] || (column != "cause" && column != family.sample.Causes!.Name))
            {
                return units.At(chosen);
            }

            int mode = Array.FindIndex(family.modes, name => name.Equals(label, StringComparison.OrdinalIgnoreCase));
            Func<State, Distribution> whole = units.At();
            return mode >= 0
                ? state => new(family.inner, family.Of(mode, whole(state).Values).Cells.ToArray())
                : throw new InputException($"No failure has the cause '{label}'. The causes are {string.Join(", ", family.modes)}.");
        }

        public Distribution OfRow(State state, int row) => units.OfRow(state, row);
    }
}
