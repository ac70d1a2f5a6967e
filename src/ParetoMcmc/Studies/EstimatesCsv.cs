using ParetoMcmc.Studies;

namespace ParetoMcmc;

/// <summary>Every replicate's estimates, written as they are read from a saved run, so that memory does not grow with their number.</summary>
internal static class EstimatesCsv
{
    public const string Name = "estimates.csv";

    public static string Header(StudyResult result) => Line(
        [.. result.Rows[0].Labels.Select(label => label.Key), "replicate", "estimator", "quantity", .. result.Estimates.Columns, "outcome", "cause"]);

    public static void Write(TextWriter output, StudyResult result, SavedRun saved, CancellationToken cancellation)
    {
        output.Write(Header(result) + "\n");
        long task = 0;
        string? lacking = saved.Replay(outcomes =>
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (ReplicateEstimate each in result.Estimates.OfTask(task++, outcomes))
            {
                string[] cells =
                [
                    .. each.Labels.Select(label => label.Value), Numbers.Full(each.Replicate), each.Estimator, each.Quantity,
                    .. each.Figures.Select(figure => double.IsNaN(figure) ? "" : Numbers.Full(figure)),
                    each.Outcome.Ending.ToString().ToLowerInvariant(), each.Outcome.Cause,
                ];
                output.Write(Line(cells) + "\n");
            }
        });
        if (lacking is not null)
        {
            throw new IOException(lacking);
        }
    }

    private static string Line(string[] cells) => string.Join(',', cells.Select(Escape.ForCsv));
}
