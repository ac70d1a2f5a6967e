using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>Builds the model of one family, with any censoring, truncation, covariates and groups.</summary>
internal sealed class UnivariateModel(Family family)
{
    public LifetimeModel Build(Problem asked, Purpose purpose)
    {
        Refusals.CheckOptions(family, asked, purpose);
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
        parameters.Finish();
        Refusals.CheckInformation(parameters, declared, rows, facts);

        var setting = new LikelihoodSetting(
            family, declared.ScaleRegression?.Design, declared.ShapeRegression?.Design, declared.ScaleLevel is null ? declared.Scale.Upper : double.PositiveInfinity);
        Likelihood? whole = declared.Groups is null ? Likelihood.Of(setting, rows.Occupied) : null;
        model.LogLikelihood = RemovalProbability.Join(whole is null ? ByGroup(declared, setting, rows) : Whole(declared, whole), removals);
        model.Pointwise = new(rows.Count, declared.Pointwise, facts.HasCounts || facts.Units != rows.Count ? new RowCounts(rows.Sample.Rows) : null);
        if (purpose == Purpose.Posterior)
        {
            new Propriety(parameters, declared, rows, facts, whole as ParetoLikelihood).Check();
            ShapeConditionals.Declare(model, parameters.Joint, declared, rows, whole);
            PivotMove.Declare(model, declared, facts);
        }

        var quantities = new QuantitySet(parameters);
        quantities.AddUnivariate(declared);
        IReadOnlyDictionary<string, ModelQuantity> byText = quantities.Declare(model, problem.Quantities);
        notes.AddRange(UnivariateNotes.Of(parameters, declared));
        notes.AddRange(quantities.Notes);
        Dictionary<string, Func<State, double>> reported = LifetimeModel.ReadersOf(parameters);
        foreach ((string name, Func<State, double> read) in declarations.Derived)
        {
            reported[name] = read;
        }

        return new(model, parameters, UnivariateNotes.Formula(declared, rows))
        {
            Notes = notes,
            Warnings = [.. UnivariateNotes.Warnings(parameters, declared, rows, facts)],
            SupportDependsOnParameter = SupportMoves(declared),
            Lifetimes = declared,
            Reported = reported,
            Quantities = byText,
            HierarchyLogPrior = hierarchy,
        };
    }

    private static Func<Point, Real>? HierarchyOf(UnivariateParameters declared) =>
        declared.Groups is not { } groups ? null
        : declared.ShapeLevel!.LogJacobian is { } jacobian ? point => groups.LogDensity(point) + jacobian(point)
        : groups.LogDensity;

    private static Func<Point, Real> Whole(UnivariateParameters declared, Likelihood likelihood)
    {
        if (likelihood is ParetoLikelihood pareto)
        {
            (Parameter shape, Parameter scale) = (declared.Shape!, declared.Scale);
            return point => pareto.At(point[shape], point.Log(shape).Value, point.Log(scale));
        }

        return declared.IsPlain
            ? point => Possible(likelihood.At(declared.Common(point), default))
            : point => Possible(likelihood.At(declared.Common(point), declared.SlopesAt(point)));
    }

    private static Func<Point, Real> ByGroup(UnivariateParameters declared, LikelihoodSetting setting, ModelledRows rows)
    {
        GroupEffects groups = declared.Groups!;
        (int Group, Likelihood Likelihood)[] parts = [.. rows.Occupied.GroupBy(each => groups.OfRow[each.Index]).Select(part => (part.Key, Likelihood.Of(setting, part)))];
        return point =>
        {
            (FamilyValues common, Slopes slopes, Real meanWorking) = (declared.Common(point), declared.SlopesAt(point), groups.MeanWorking(point));
            Real sum = 0;
            foreach ((int group, Likelihood likelihood) in parts)
            {
                sum += likelihood.At(declared.InGroup(point, common, group, meanWorking), slopes);
            }

            return Possible(sum);
        };
    }

    /// <summary>Where survivals underflow or hazards overflow, a truncated row is ∞ - ∞. The data are impossible there.</summary>
    private static Real Possible(Real logLikelihood) => logLikelihood.Value < double.PositiveInfinity ? logLikelihood : double.NegativeInfinity;

    private bool SupportMoves(UnivariateParameters declared) =>
        family is GeneralizedParetoFamily
            ? declared.Shape!.Lower < 0 || declared.Groups is not null
            : family.StartsAtScale && (!declared.Scale.IsFixed || declared.ScaleRegression is not null || declared.Extra is { IsFixed: false });

    /// <summary>The counts, read in place, since a sample may have millions of rows.</summary>
    private sealed class RowCounts(IReadOnlyList<Observation> rows) : IReadOnlyList<long>
    {
        public int Count => rows.Count;

        public long this[int index] => rows[index].Count;

        public IEnumerator<long> GetEnumerator() => rows.Select(row => row.Count).GetEnumerator();

        System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
