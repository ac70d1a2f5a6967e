using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>Builds the model of one family, with any censoring, truncation, covariates and groups.</summary>
internal static class UnivariateModel
{
    /// <param name="family">The family.</param>
    /// <param name="isTested">Whether the project's tests cover the family, so that no fit need spend time on auditing it.</param>
    public static ModelDefinition Describe(Family family, bool isTested) => new(
        family.Name,
        (problem, purpose) => Build(family, problem, purpose, isTested),
        (design, problem, settings) => new FamilySimulator(family, design, problem, settings))
    {
        Family = family,
        Settings = FamilySimulator.Keys,
    };

    /// <summary>The family with what a problem adds to it: separate samples, something for covariates to act on, and steps of stress.</summary>
    public static (Family Family, Problem Problem) Adapted(Family family, Problem problem)
    {
        (family, problem) = AcceleratedFamily.WhereNeeded(SeparatedFamily.WhereNeeded(family, problem), problem);
        return (StepStressFamily.WhereNeeded(family, problem), problem);
    }

    private static LifetimeModel Build(Family given, Problem asked, Purpose purpose, bool isTested)
    {
        if (!isTested)
        {
            FamilyAudit.Check(given);
        }

        Refusals.CheckOptions(given, asked, purpose);
        (Family family, asked) = Adapted(given, asked);
        family = CompetingRisksFamily.WhereNeeded(family, asked);
        var risks = family as CompetingRisksFamily;
        var rows = new ModelledRows(asked.Sample, family, asked.Threshold);
        var facts = new SampleFacts(rows.Occupied);
        List<string> notes = [];
        Problem problem = UnivariateNotes.ApplyThreshold(family, asked, rows, notes);
        Refusals.CheckSupport(family, problem, rows, facts);

        var model = new Model();
        var parameters = new ParameterSet(model, problem, purpose == Purpose.Posterior);
        var declarations = new Declarations(model, parameters);
        var declared = new UnivariateParameters(declarations, family, rows, facts);
        Func<Point, Real>? hierarchy = HierarchyOf(declared);
        if (hierarchy is not null)
        {
            parameters.AddLogPrior(hierarchy);

            // With few groups the posterior of group_sd has a long tail, in which the usual steps diverge.
            model.TargetAcceptance = 0.95;
        }

        Func<Point, Real>? removals = RemovalProbability.Declare(model, parameters);
        var exceedances = new Exceedances(model, parameters, rows);
        removals = exceedances.LogLikelihood is { } counts ? RemovalProbability.Join(counts, removals) : removals;
        parameters.Finish();
        Refusals.CheckInformation(parameters, declared, rows, facts);

        var lifetimes = new UnivariateLifetimes(declared, rows);
        var shortcut = new RowShortcut(lifetimes, facts);
        (Func<Point, Real> logLikelihood, Likelihood? whole) = LikelihoodOf(declared, lifetimes, rows, shortcut);
        model.LogLikelihood = RemovalProbability.Join(RemovalProbability.Join(logLikelihood, removals), parameters.RangeTerm);
        RowCounts? units = facts.HasCounts || facts.Units != rows.Count ? new(rows.Sample.Rows) : null;
        model.Pointwise = new(rows.Count, (state, output) => lifetimes.TabulatedPointwise(state, shortcut, output), units);
        shortcut.Attach(model);
        if (isTested && whole is { HasLanes: true } && (removals ?? parameters.RangeTerm) is null && UnivariateBatch.Suits(declared))
        {
            model.BatchLogLikelihood = new UnivariateBatch(model, declared, whole).Evaluate;
        }

        if (!isTested)
        {
            LikelihoodAudit.Check(model, logLikelihood, lifetimes, rows, shortcut);
        }

        PosteriorEdges edges = PosteriorEdges.Of(model, parameters, family);
        if (purpose == Purpose.Posterior)
        {
            edges.RequireProper(new(declared, rows, facts, whole as ParetoLikelihood));
            ShapeConditionals.Declare(model, parameters.Joint, declared, rows, whole);
            PivotMove.Declare(model, declared, facts);
        }

        var quantities = new QuantitySet(parameters, edges) { Derived = declarations.Derived };
        quantities.AddUnivariate(risks?.WithModes(lifetimes) ?? lifetimes);
        exceedances.Offer(quantities, lifetimes);
        notes.AddRange([.. exceedances.Notes, .. risks?.Notes ?? []]);
        IReadOnlyDictionary<string, ModelQuantity> byText = quantities.Declare(model, problem.Quantities);
        Dictionary<string, Func<State, double>> reported = LifetimeModel.ReadersOf(parameters);
        foreach ((string name, Func<State, double> read) in declarations.Derived)
        {
            reported[name] = read;
        }

        return new(model, parameters, UnivariateNotes.Formula(declared, rows))
        {
            Notes = [.. notes, .. parameters.Notes, .. UnivariateNotes.Of(parameters, declared), .. quantities.Notes, .. edges.Notes],
            Warnings = [.. UnivariateNotes.Warnings(model, parameters, declared, rows, facts), .. edges.Warnings],
            SupportDependsOnParameter = declared.SupportMoves,
            Lifetimes = lifetimes,
            Shortcut = shortcut,
            Reported = reported,
            Quantities = byText,
            HierarchyLogPrior = hierarchy,
        };
    }

    private static Func<Point, Real>? HierarchyOf(UnivariateParameters declared)
    {
        if (declared.Groups is not { } groups)
        {
            return null;
        }

        return declared.ShapeLevel!.LogJacobian is { } jacobian ? point => groups.LogDensity(point) + jacobian(point) : groups.LogDensity;
    }

    /// <summary>The log-likelihood, and where one sum covers all rows, that sum.</summary>
    private static (Func<Point, Real> LogLikelihood, Likelihood? Whole) LikelihoodOf(
        UnivariateParameters declared, UnivariateLifetimes lifetimes, ModelledRows rows, RowShortcut shortcut)
    {
        Family family = declared.Family;
        double largestScale = declared is { ScaleLevel: null, Scale: { } scale } ? scale.Upper : double.PositiveInfinity;
        var setting = new LikelihoodSetting(family, declared.ScaleRegression?.Design, declared.ShapeRegression?.Design, largestScale)
        {
            Columns = declared.Traits.Columns,
        };

        if (declared.Groups is not null || declared.Traits.HasLevels)
        {
            IEnumerable<PlacedRow>[] sets =
                [.. rows.Occupied.GroupBy(each => (declared.Groups?.Levels.OfRow[each.Index], declared.Traits.LevelsOf(each.Index)))];
            (int Row, Likelihood Likelihood)[] parts =
                Array.ConvertAll(sets, set => (set.First().Index, shortcut.LikelihoodOf(new(setting, set), sets.Length)));
            return (point => lifetimes.LogLikelihood(point, parts), null);
        }

        Likelihood whole = shortcut.LikelihoodOf(new(setting, rows.Occupied), 1);
        if (whole is ParetoLikelihood pareto)
        {
            (Parameter shapeHandle, Parameter scaleHandle) = (declared.Shape!, declared.Scale!);
            return (point => pareto.At(point[shapeHandle], point.Log(shapeHandle).Value, point.Log(scaleHandle)), whole);
        }

        return (point => lifetimes.LogLikelihood(point, whole), whole);
    }

    /// <summary>The counts, read in place, since a sample may have millions of rows.</summary>
    private sealed class RowCounts(IReadOnlyList<Observation> rows) : IReadOnlyList<long>
    {
        public int Count => rows.Count;

        public long this[int index] => rows[index].Count;

        public IEnumerator<long> GetEnumerator() => rows.Select(row => row.Count).GetEnumerator();

        System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
