using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Exact;

/// <summary>The chance that a unit is withdrawn at a failure of a progressive test. Its posterior is a beta, independent of the rest.</summary>
internal static class RemovalProbability
{
    public const string Name = "removal_probability";

    /// <summary>Adds the parameter if the removals inform it. Returns the obstacle when its prior is not a beta.</summary>
    public static string? AddTo(ExactPosterior posterior, Problem problem)
    {
        // Only units beyond the planned failures can be withdrawn, and the last removal takes all that remain.
        IReadOnlyList<Removal> removals = problem.Sample.Removals;
        double spare = problem.Sample.Units - removals.Count, withdrawn = 0, kept = 0;
        for (int i = 0; i < removals.Count - 1; i++)
        {
            withdrawn += removals[i].Removed;
            kept += spare - withdrawn;
        }

        if (withdrawn + kept == 0 || problem.Fixed.ContainsKey(Name) || problem.HasPlannedRemovals(Name))
        {
            return null;
        }

        if (BetaPrior(PriorKernel.Find(problem, Name)) is not var (first, second))
        {
            return PriorKernel.Obstacle(problem, Name, "an untruncated beta");
        }

        (first, second) = (first + withdrawn, second + kept);
        double logConstant = -LogMath.Beta(first, second);
        posterior.Add(Name, new Marginal(new Piece(
            Coordinate.Between(0, 1),
            point => logConstant + (first * LogMath.Logistic(point)) + (second * LogMath.Logistic(-point)),
            Math.Log(first / second),
            Math.Sqrt((1 / first) + (1 / second)))));
        return null;
    }

    private static (double First, double Second)? BetaPrior(Prior? prior) => prior switch
    {
        null => (1, 1),
        { Lower: > 0 } or { Upper: < 1 } => null,
        { Factors: [{ Name: "beta", Arguments: [var first, var second] }] } => (first, second),
        { Factors: [{ Name: "uniform", Arguments: [<= 0, >= 1] } or { Name: "flat" }] } => (1, 1),
        _ => null,
    };
}
