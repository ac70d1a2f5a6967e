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

    /// <summary>For each mean that the draws can estimate, whether it is within Monte Carlo error of the exact one.</summary>
    public static IEnumerable<(string Name, bool Agrees)> Compare(Estimates estimates)
    {
        foreach (QuantityRow row in estimates.Rows)
        {
            if (row.Sampled is { McseMean: > 0 } drawn && estimates.Beside(row) is { Sd: < double.PositiveInfinity } exact && double.IsFinite(drawn.Sd))
            {
                // Draws that miss a rare tail understate their own error; the exact SD does not.
                double error = drawn.McseMean * Math.Max(1, exact.Sd / drawn.Sd);
                yield return (row.Name, Math.Abs(drawn.Mean - exact.Mean) <= MostStandardErrors * error);
            }
        }
    }
}
