namespace ParetoMcmc.Studies;

/// <summary>What one estimator said of one quantity in one replicate.</summary>
/// <param name="Labels">The settings that tell its cell from the others.</param>
/// <param name="Replicate">The replicate, from 1.</param>
/// <param name="Estimator">The estimator's name.</param>
/// <param name="Quantity">The quantity's name.</param>
/// <param name="Figures">The figures that <see cref="ReplicateEstimates.Columns"/> names; NaN where there are none.</param>
/// <param name="Outcome">How the fit ended, and why.</param>
internal sealed record ReplicateEstimate(
    IReadOnlyList<KeyValuePair<string, string>> Labels, long Replicate, string Estimator, string Quantity, double[] Figures, Outcome Outcome);

/// <summary>Reads the estimates back out of a study's saved tasks.</summary>
/// <param name="Columns">The names of each estimate's figures.</param>
/// <param name="OfTask">The estimates in a task's outcomes, given its number.</param>
internal sealed record ReplicateEstimates(IReadOnlyList<string> Columns, Func<long, Outcome[], IEnumerable<ReplicateEstimate>> OfTask)
{
    public static ReplicateEstimates Of<TData>(Study<TData> study, Request[] requests)
    {
        string[] columns =
        [
            "truth", .. study.Losses.Select(loss => study.Losses.Count == 1 ? "estimate" : $"estimate, {loss}"), "se", "lower", "upper",
            .. study.Intervals.SelectMany(kind => new[] { $"{kind.Name}_lower", $"{kind.Name}_upper" }),
        ];
        return new(columns, (task, outcomes) =>
        {
            (long replicate, long cell) = Math.DivRem(task, study.Cells.Count);
            return
                from estimator in study.Estimators.Index()
                from quantity in requests[cell].Quantities.Index()
                where estimator.Item.Covers(quantity.Item)
                let outcome = outcomes[1 + estimator.Index]
                let truth = outcomes[0].Ending == Ending.Failed ? double.NaN : outcomes[0].Values[quantity.Index]
                let figures = outcome.Ending == Ending.Failed ? [] : FiguresOf(requests[cell], outcome.Values, quantity.Index)
                select new ReplicateEstimate(
                    study.Cells[(int)cell].Labels,
                    replicate + 1,
                    estimator.Item.Name,
                    quantity.Item,
                    [truth, .. figures, .. Enumerable.Repeat(double.NaN, columns.Length - 1 - figures.Length)],
                    outcome);
        });
    }

    private static double[] FiguresOf(Request request, double[] values, int quantity)
    {
        StudyEstimate first = request.Unpack(values, quantity, 0);
        return
        [
            .. request.Losses.Select((_, loss) => request.Unpack(values, quantity, loss).Value), first.StandardError, first.Lower, first.Upper,
            .. request.Intervals.Select((_, kind) => request.UnpackInterval(values, quantity, kind))
                .SelectMany(ends => new[] { ends.Lower, ends.Upper }),
        ];
    }
}
