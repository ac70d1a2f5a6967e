using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Cli;

/// <summary>A candidate once it is fitted and scored.</summary>
internal sealed class ScoredCandidate
{
    public ScoredCandidate(string label, LifetimeModel built, Fit fit, Summary summary, bool withEvidence, Invocation call)
    {
        Label = label;
        Model = built;
        Fit = fit;
        Converged = summary.Converged;
        using ProgressBar bar = call.Terminal.Progress("Scoring");
        Loo = built.Model.Pointwise is null ? null : new CrossValidation(fit, call.Cancellation) { Describe = DescribeRow, Progress = bar }.Run(Without);
        EvidenceSection? evidence = withEvidence ? new EvidenceSection(built, fit, call.Cancellation) : null;
        Evidence = evidence?.Evidence;

        // Warnings about single estimates are left to `fit`, which shows those estimates.
        Warnings = [.. Converged ? [] : summary.Warnings, .. Loo?.Warnings ?? [], .. evidence?.Warnings ?? []];
    }

    public string Label { get; }

    public LifetimeModel Model { get; }

    public Fit Fit { get; }

    public bool Converged { get; }

    /// <summary>Null for a model whose likelihood is no product over its rows.</summary>
    public LeaveOneOut? Loo { get; }

    public Evidence? Evidence { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The largest Pareto k of the rows that were scored by importance sampling.</summary>
    public double LargestParetoK => Loo?.ParetoK.Where((_, row) => !Loo.RefittedRows.Contains(row)).Aggregate(double.NaN, double.MaxNumber) ?? double.NaN;

    public IEnumerable<string> RefittedRows => Loo?.RefittedRows.Select(DescribeRow) ?? [];

    private string DescribeRow(int row) =>
        Model.Problem.Pairs.Count == 0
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
                : problem with { Pairs = [.. problem.Pairs.Select((each, index) => index == row ? each with { Count = each.Count - 1 } : each)] }).Model;
        }
        catch (InputException)
        {
            // The other rows alone may give no proper posterior. The score then carries a warning.
            return null;
        }
    }
}
