using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Exact;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc;

/// <summary>A closed form with its figures worked out.</summary>
internal sealed record ExactAnswer(ExactPosterior Posterior, IReadOnlyList<PosteriorEstimate> Rows, IReadOnlyList<string> Unsolved)
{
    /// <summary>A correct sampler strays this many standard errors about once in 500 million means.</summary>
    private const double MostStandardErrors = 6;

    /// <summary>The result of a closed form alone. A problem with any part that has none is refused.</summary>
    public static FitResult Solve(DataAccount data, SummaryOptions options, CancellationToken cancellation)
    {
        static InputException Refusal(string reason) => new($"{reason} Use '{Product.Name} fit' with the same options.");

        var built = LifetimeModel.Build(data.Problem);
        ExactAnswer exact = ClosedForm.TrySolve(built.Problem, out ExactPosterior? posterior, out string? reason)
            ? Of(posterior, options, cancellation)
            : throw Refusal(reason);
        return exact.Unsolved is [var first, ..]
            ? throw Refusal(first)
            : new FitResult(data, built, new EstimateTable(options, [], exact.Rows)) { Exact = exact };
    }

    public static ExactAnswer Of(ExactPosterior posterior, SummaryOptions options, CancellationToken cancellation)
    {
        List<PosteriorEstimate> rows = [];
        List<string> unsolved = [.. posterior.Unsolved.Values];
        foreach (string name in posterior.Names)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                rows.Add(PosteriorEstimate.Of(name, posterior[name], options));
            }
            catch (InputException beyondReach)
            {
                unsolved.Add($"The closed form of {name} is left out. {beyondReach.Message}");
            }
        }

        return new ExactAnswer(posterior, rows, unsolved);
    }

    /// <summary>Whether a sampled mean is within Monte Carlo error of the exact one; null where the two cannot be compared.</summary>
    public static bool? Agrees(PosteriorEstimate sampled)
    {
        if (sampled.Sampled is not { McseMean: > 0, Sd: < double.PositiveInfinity } drawn
            || sampled.Exact is not { Sd: < double.PositiveInfinity } exact)
        {
            return null;
        }

        // Draws that miss a rare tail understate their own error; the exact SD does not.
        double error = drawn.McseMean * Math.Max(1, exact.Sd / drawn.Sd);
        return Math.Abs(drawn.Mean - exact.Mean) <= MostStandardErrors * error;
    }
}
