using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc;

/// <summary>A candidate once it is fitted and scored.</summary>
public sealed class ScoredCandidate
{
    internal ScoredCandidate(string label, LifetimeModel built, SamplerOptions sampling, bool withEvidence, Job job)
    {
        Label = label;
        Model = built;
        (Fit, Summary) = job.Sample(built.Model, sampling);
        if (built.Model.Pointwise is not null)
        {
            var scoring = new CrossValidationOptions { WithoutRow = Without, Describe = DescribeRow, Progress = job.Stage("Scoring") };
            LeaveOneOut = Fit.CrossValidate(scoring, job.Cancellation);
        }

        EvidenceSection? evidence = withEvidence ? new EvidenceSection(built, Fit, job.Cancellation) : null;
        Evidence = evidence?.Evidence;

        // Warnings about single estimates are left to a fit, which shows those estimates.
        Warnings = [.. built.Warnings, .. Summary.Converged ? [] : Summary.Warnings, .. LeaveOneOut?.Warnings ?? [], .. evidence?.Warnings ?? []];
    }

    /// <summary>Its name in the ranking.</summary>
    public string Label { get; }

    /// <summary>The model. Its problem has the default priors filled in.</summary>
    public LifetimeModel Model { get; }

    /// <summary>The draws.</summary>
    public Fit Fit { get; }

    /// <summary>Their summary and diagnostics.</summary>
    public Summary Summary { get; }

    /// <summary>The predictive score; null for a model whose likelihood is no product over its rows.</summary>
    public LeaveOneOut? LeaveOneOut { get; }

    /// <summary>Its predictive score less that of the first in the ranking; NaN without cross-validation.</summary>
    public double ElpdDifference { get; internal set; } = double.NaN;

    /// <summary>The standard error of that difference.</summary>
    public double DifferenceError { get; internal set; } = double.NaN;

    /// <summary>The marginal likelihood; null where it was not estimated.</summary>
    public Evidence? Evidence { get; }

    /// <summary>The posterior probability, if one candidate is true and all were equally likely beforehand; null without the evidence.</summary>
    public double? Probability { get; internal set; }

    /// <summary>Whether the data clearly favour the first in the ranking over this one.</summary>
    public bool IsClearlyBehind { get; internal set; }

    /// <summary>Reasons to distrust this candidate's score.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The largest Pareto k of the rows that were scored by importance sampling.</summary>
    internal double LargestParetoK =>
        LeaveOneOut?.ParetoK.Where((_, row) => !LeaveOneOut.RefittedRows.Contains(row)).Aggregate(double.NaN, double.MaxNumber) ?? double.NaN;

    internal IEnumerable<string> RefittedRows => LeaveOneOut?.RefittedRows.Select(DescribeRow) ?? [];

    private string DescribeRow(int row) => Model.Problem.Pairs.Count == 0
        ? Model.Problem.Sample.Describe(row)
        : FormattableString.Invariant($"row {(Model.Problem.Pairs[row].SourceRow is > 0 and int source ? source : row + 1)}");

    /// <summary>The row stays, with one unit fewer, so that the priors, the design and the groups do not change.</summary>
    private Model? Without(int row)
    {
        Problem problem = Model.Problem;
        try
        {
            return LifetimeModel.Build(problem.Pairs.Count == 0
                ? problem with { Sample = problem.Sample.WithoutUnit(row) }
                : problem with
                {
                    Pairs = [.. problem.Pairs.Select((each, index) => index == row ? each with { Count = each.Count - 1 } : each)],
                }).Model;
        }
        catch (InputException)
        {
            // The other rows alone may give no proper posterior. The score then carries a warning.
            return null;
        }
    }
}
