using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Exact;

namespace ParetoMcmc.Cli;

/// <summary>A closed form with its figures worked out.</summary>
internal sealed record ExactAnswer(ExactPosterior Posterior, IReadOnlyList<QuantityRow> Rows, IReadOnlyList<string> Unsolved)
{
    /// <summary>A correct sampler strays this many standard errors about once in 500 million means.</summary>
    private const double MostStandardErrors = 6;

    public static ExactAnswer Of(ExactPosterior posterior, SummaryOptions options, CancellationToken cancellation)
    {
        List<QuantityRow> rows = [];
        List<string> unsolved = [.. posterior.Unsolved.Values];
        foreach (string name in posterior.Names)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                rows.Add(QuantityRow.Of(name, posterior[name], options));
            }
            catch (InputException beyondReach)
            {
                unsolved.Add($"The closed form of {name} is left out. {beyondReach.Message}");
            }
        }

        return new ExactAnswer(posterior, rows, unsolved);
    }

    /// <summary>Whether a sampled mean is within Monte Carlo error of the exact one; null where the two cannot be compared.</summary>
    public static bool? Agrees(QuantityRow sampled, QuantityRow? exact)
    {
        if (sampled.Sampled is not { McseMean: > 0, Sd: < double.PositiveInfinity } drawn || exact is not { Sd: < double.PositiveInfinity })
        {
            return null;
        }

        // Draws that miss a rare tail understate their own error; the exact SD does not.
        double error = drawn.McseMean * Math.Max(1, exact.Sd / drawn.Sd);
        return Math.Abs(drawn.Mean - exact.Mean) <= MostStandardErrors * error;
    }
}
