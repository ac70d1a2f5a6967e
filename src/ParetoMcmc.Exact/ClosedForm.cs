using System.Diagnostics.CodeAnalysis;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Exact;

/// <summary>Solves a problem without sampling, where its posterior has a closed form.</summary>
public static class ClosedForm
{
    // Past this, rounding in the log densities reaches the digits that are reported.
    private const long MaxUnits = 1_000_000_000;

    /// <summary>The exact posterior.</summary>
    /// <exception cref="InputException">There is no closed form, the posterior is improper, or the data are impossible.</exception>
    public static ExactPosterior Solve(Problem problem) =>
        TrySolve(problem, out ExactPosterior? posterior, out string? reason) ? posterior : throw new InputException(reason);

    /// <summary>The exact posterior, or a sentence that says why there is no closed form.</summary>
    /// <exception cref="InputException">The posterior is improper, or the data are impossible.</exception>
    public static bool TrySolve(Problem problem, [NotNullWhen(true)] out ExactPosterior? posterior, [NotNullWhen(false)] out string? reason)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Outcome outcome = Dispatch(problem);
        posterior = outcome.Posterior;
        reason = posterior is null ? $"There is no closed form {outcome.Obstacle}." : null;
        return posterior is not null;
    }

    internal static InputException Improper(string cause) => new($"The posterior is improper: {cause}.");

    // A user's family may bear any name, that of a built-in one too.
    private static string? Obstacle(Problem problem) => problem switch
    {
        { Threshold: not null } => "with a threshold",
        { NeedsFamily: { } extra } => $"with {extra}",
        { ScaleCovariates.Count: > 0 } or { ShapeCovariates.Count: > 0 } => "with covariates",
        { Group: not null } => "with groups",
        { HasSamplesOrSteps: true } => "with separate samples or steps of stress",
        { Sample.Units: > MaxUnits } => "that keeps its accuracy past a billion units",
        { Sample.HasNegatives: true } => "for negative values",
        { Family: not null } => $"for the family {problem.Model}",
        _ when problem.Priors.FirstOrDefault(prior => prior.IsDependent) is { } prior => $"under the prior '{prior}', which ties parameters together",
        _ => null,
    };

    private static Outcome Dispatch(Problem problem) =>
        Obstacle(problem) is { } obstacle ? obstacle : problem.Model switch
        {
            "pareto" => ParetoSolver.Solve(problem),
            "pareto-random-censoring" => RandomCensoringSolver.Solve(problem),
            "pareto-outliers-published" => OutlierSolver.Solve(problem),
            "bivariate-pareto" => BivariateSolver.Solve(problem, modelsCensoring: true),
            "bivariate-pareto-any-censoring" => BivariateSolver.Solve(problem, modelsCensoring: false),
            _ => (Outcome)$"for the model {problem.Model}",
        };
}
