using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>The univariate model of a typed family, which checks the formulas before they are first relied on.</summary>
internal sealed class TypedUnivariate
{
    private readonly ModelNames names;
    private readonly TypedFamily[] forms;
    private readonly ModelDefinition plain;
    private readonly bool isTested;
    private readonly Lock checking = new();
    private bool isChecked;
    private bool isCheckedOnData;
    private string[] warnings = [];

    public TypedUnivariate(TypedModel model, ModelNames names)
    {
        this.names = names;
        isChecked = isCheckedOnData = isTested = model.Extras.IsTested;
        forms = [.. names.Syntax.Forms.Select(form => new TypedFamily(model.Name, names, new(names, form)))];
        plain = UnivariateModel.Describe(forms[0], isTested: true);
        if (names.Columns.Count == 0 && Array.Find(forms, form => !form.Formulas.Typed.DependsOn(form.Formulas.X)) is
            { Formulas: { Survival: not null, Form: var constant } })
        {
            throw new InputException($"The {constant} does not depend on x, which is the variable of a typed family.");
        }
    }

    public ModelDefinition Definition => plain with { Build = Build, SimulatorFor = SimulatorFor };

    private LifetimeModel Build(Problem problem, Purpose purpose)
    {
        CheckTrialMembers(problem.Sample);
        LifetimeModel built = plain.Build(problem, purpose);
        var rows = new ModelledRows(built.Problem.Sample, forms[0], null);
        if (ImpossibleRows.Start(built, rows.Describe, "Check that row, the formula and its support.") is var (density, position))
        {
            lock (checking)
            {
                // The priors may allow far more than the trial members show, so the family is checked where the data lead too.
                if (!isCheckedOnData && built.Lifetimes!.Family == forms[0])
                {
                    density.ApproachBulk(position);
                    density.MoveTo(position);
                    Real[] member = built.Lifetimes.OfRow(density.State, rows.Occupied.First().Index).Cells;

                    // A likelihood with no maximum leads to the edge of floating point, where sound formulas fail too.
                    Check(Array.Exists(member, cell => Math.Abs(cell.Value) is > 1e30 or (> 0 and < 1e-30)) ? [] : [member]);
                    isCheckedOnData = true;
                }
            }
        }

        built.Warnings = [.. warnings, .. built.Warnings];
        return built;
    }

    private Simulator SimulatorFor(TestPlan design, Problem problem, Settings settings)
    {
        // A column that is not described would be simulated as noise, though it is more likely a parameter with no value.
        string[] described = [.. settings.Texts("values").Select(statement => statement.Split('~', '=')[0].Trim())];
        if (names.Columns.Except(described).FirstOrDefault() is { } column)
        {
            throw names.Syntax.Names.First(use => use.Name == column).Fault(
                $"'{column}' has no value.{Spelling.Suggest(column, names.Parameters.Select(parameter => parameter.Name))} If it is a parameter, "
                + $"give it a true value, a fixed one or a prior. If it is a column, describe it, as in --values '{column} = 1,2,3'.");
        }

        Simulator simulator = plain.SimulatorFor(design, problem, settings);
        if (names.Columns.Count == 0)
        {
            CheckTrialMembers(problem.Sample);
        }

        return isTested || names.Columns.Count == 0 ? simulator : new CheckedSimulator(simulator, this);
    }

    private void CheckTrialMembers(Sample sample)
    {
        lock (checking)
        {
            // The model refuses data without rows, and text where numbers are needed, in its own words.
            if (!isChecked && names.Columns.TrueForAll(column => Design.Find(sample, column) is { Levels: null, Values.Count: > 0 }))
            {
                Check(TrialMembers.Of(names, sample));
                isChecked = true;
            }
        }
    }

    private void Check(IEnumerable<Real[]> members)
    {
        var check = new MemberCheck(forms[0]);
        foreach (Real[] member in members)
        {
            check.Check(member, forms[1..]);
        }

        warnings = check.Warning is null ? warnings : [check.Warning];
    }

    /// <summary>A family with columns can be checked only once some have been drawn.</summary>
    private sealed class CheckedSimulator(Simulator simulator, TypedUnivariate model) : Simulator
    {
        public override IReadOnlyList<ParameterSpec> Parameters => simulator.Parameters;

        public override Problem Simulate(Problem problem, Dictionary<string, double> values, RandomStream random)
        {
            Problem simulated = simulator.Simulate(problem, values, random);
            model.CheckTrialMembers(simulated.Sample);
            return simulated;
        }
    }
}
