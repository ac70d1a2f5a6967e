using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>What the papers' models share: the checks of their data, and their last step.</summary>
internal static class PaperData
{
    public static Tails Bounded { get; } = new() { Bounded = true };

    public static ModelQuantity Probability(Func<State, double> value) => new(value, new Growth.OfProbability());

    public static void RefuseStructure(Problem problem)
    {
        string? given = problem switch
        {
            { Threshold: not null } => "threshold",
            { ScaleCovariates.Count: > 0 } or { ShapeCovariates.Count: > 0 } => "covariates",
            { Group: not null } => "groups",
            { NeedsFamily: { } extra } => $"data with {extra}",
            { Outliers: not null } when !ModelCatalogue.Of(problem).Settings.Contains(OutlierParameters.CountName) => "number of outliers",
            _ => null,
        };
        if (given is not null)
        {
            throw new InputException($"The model {problem.Model} takes no {given}.");
        }
    }

    /// <summary>
    /// Refuses all but failures and right-censored rows at positive times, and returns the scale as the first counted time bounds it.
    /// </summary>
    /// <param name="problem">The problem.</param>
    /// <param name="censoredBoundScale">Whether censored times, like failures, cannot lie below the scale.</param>
    public static ParameterSpec CheckSample(Problem problem, bool censoredBoundScale)
    {
        RefuseStructure(problem);
        Sample sample = problem.Sample;
        (double first, int firstRow) = (double.PositiveInfinity, -1);
        for (int i = 0; i < sample.Rows.Count; i++)
        {
            Observation row = sample.Rows[i];
            string? fault = row switch
            {
                { Count: 0 } => null,
                { Kind: Censoring.Left or Censoring.Interval } => "has no exact time",
                { Entry: > 0 } => "is left-truncated",
                { Lower: 0 } => "has the time 0",
                _ => null,
            };
            if (fault is not null)
            {
                throw new InputException(
                    $"The model {problem.Model} takes only failures and right-censored units at positive times, but {sample.Describe(i)} {fault}.");
            }

            if (row.Count > 0 && row.Lower < first && (censoredBoundScale || row.Kind == Censoring.Exact))
            {
                (first, firstRow) = (row.Lower, i);
            }
        }

        return firstRow >= 0
            ? Scale(first, censoredBoundScale, sample.Describe(firstRow), sample.Units)
            : throw new InputException(problem.Pairs.Count > 0
                ? $"The model {problem.Model} takes one time a row, not pairs."
                : $"There is nothing to learn from: the data have no {(censoredBoundScale ? "units" : "failures")}.");
    }

    public static ParameterSpec Scale(double first, bool censoredBoundScale, string row, long units) => new("scale", "jeffreys")
    {
        DataUpper = first,
        DataReason = Invariant($"the smallest {(censoredBoundScale ? "time, censored or not," : "failure")} is {first} ({row})"),
        Start = first * units / (units + 1),
    };

    /// <summary>An empty set of quantities, with the posterior's edges judged as a Pareto sample's where the model's lifetimes are one.</summary>
    public static QuantitySet Quantities(Model model, ParameterSet parameters, bool isPareto)
    {
        PosteriorEdges edges = isPareto || !parameters.WithPriors
            ? PosteriorEdges.Of(model, parameters, ParetoFamily.Instance)
            : new SurveyedEdges(model, parameters) { JudgesParameters = parameters.IsCoupled };

        // The models prove their own posteriors proper, but only under independent priors.
        if (parameters.IsCoupled)
        {
            edges.RequireProper(null);
        }

        return new(parameters, edges);
    }

    public static LifetimeModel Assemble(
        Model model, ParameterSet parameters, QuantitySet quantities, string formula, Func<Population[]>? populations,
        ILifetimes? lifetimes, List<string> notes) =>
        new(model, parameters, formula)
        {
            Quantities = quantities.Declare(model, parameters.Problem.Quantities),
            Notes = [.. notes, .. parameters.Notes, .. quantities.Notes, .. quantities.Edges.Notes],
            Warnings = [.. quantities.Edges.Warnings],
            SupportDependsOnParameter = !parameters.Find("scale")!.IsFixed,
            Lifetimes = lifetimes,
            Populations = populations!,
        };
}
