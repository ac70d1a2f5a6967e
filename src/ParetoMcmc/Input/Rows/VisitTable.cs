using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>What the rows of a table of "inspected, failed" stand for.</summary>
public enum Visits
{
    /// <summary>Each row is of other units, seen that once: the failed ones failed at some time before it.</summary>
    Once,

    /// <summary>The same units are seen again. A row has those still at risk, and how many of them failed since the last visit.</summary>
    Repeated,

    /// <summary>The same units are seen again. A row has them all, and how many have failed so far.</summary>
    Cumulative,
}

/// <summary>Turns a table of how many units were inspected at each visit, and how many had failed, into censored rows.</summary>
internal sealed class VisitTable(DataRows rows, ColumnMap columns)
{
    private readonly List<Visit> visits = [];

    /// <summary>Keeps the current row, and gives its time.</summary>
    public double Add()
    {
        (int time, int failed) = (columns[Role.Time], columns[Role.Status]);
        var visit = new Visit(visits.Count, rows.Number, rows.Value(time), rows.WholeNumber(columns[Role.Inspected]), rows.WholeNumber(failed));
        if (visit.Failed < 0 || visit.Failed > visit.Inspected)
        {
            throw rows.Fault(failed, Invariant($"is not a number of failures among the {visit.Inspected} units inspected."));
        }

        if (visit.Time < 0 || (visit.Time == 0 && visit.Failed > 0))
        {
            throw rows.Fault(time, "is no time by which a unit could have failed.");
        }

        visits.Add(visit);
        return visit.Time;
    }

    /// <param name="given">What the user said of the table.</param>
    /// <param name="covariates">A value for each visit. Visits that differ in one are of different units.</param>
    /// <param name="notes">Receives how the table was read.</param>
    /// <param name="warnings">Receives any doubt about that.</param>
    public Sample Finish(Visits? given, Covariate[] covariates, List<string> notes, List<string> warnings)
    {
        Visit[][] series =
        [
            .. visits.GroupBy(visit => string.Join(' ', covariates.Select(column => Numbers.Full(column.Values[visit.Index]))))
                .Select(alike => alike.OrderBy(visit => visit.Time).ToArray()),
        ];
        Visits kind = given ?? Guess(series, warnings);
        var sample = new SampleRows();
        List<int> origins = [];
        foreach (Visit[] each in series)
        {
            foreach ((Visit visit, Observation row) in kind == Visits.Once ? each.SelectMany(SeenOnce) : Followed(each, kind == Visits.Cumulative))
            {
                if (row.Count > 0)
                {
                    sample.Add(row, visit.Row);
                    origins.Add(visit.Index);
                }
            }
        }

        notes.Add(kind switch
        {
            Visits.Once => "Each row's units were inspected only then: the failed ones are left-censored, and the others right-censored.",
            Visits.Repeated => "The same units were inspected at each visit, and a row's failures came since the visit before.",
            _ => "The same units were inspected at each visit, and a row's failures are all those so far.",
        });
        return Sample.From(sample, Array.ConvertAll(covariates, column => column.At(origins)));
    }

    private static IEnumerable<(Visit, Observation)> SeenOnce(Visit visit) =>
        [(visit, Observation.FailedBefore(visit.Time, visit.Failed)), (visit, Observation.Outlived(visit.Time, visit.Survivors))];

    private static IEnumerable<(Visit, Observation)> Followed(Visit[] series, bool isCumulative)
    {
        for (int i = 0; i < series.Length; i++)
        {
            Visit visit = series[i];
            Visit? before = series.ElementAtOrDefault(i - 1), next = series.ElementAtOrDefault(i + 1);
            if (before is not null && !(isCumulative ? Accumulates(before, visit) : Dwindles(before, visit)))
            {
                string rule = isCumulative
                    ? "the same number inspected, and no fewer failed"
                    : Invariant($"at most the {before.Survivors} survivors");
                throw new InputException(Invariant($"Row {visit.Row} cannot be of the units of row {before.Row}: it needs a later time, and {rule}. ")
                    + "See --visits; or, if the rows are of several batches, name the batch in --covariates or --group.");
            }

            yield return (visit, new(before?.Time ?? 0, visit.Time, visit.Failed - (isCumulative ? before?.Failed ?? 0 : 0)));
            long stillWatched = isCumulative && next is not null ? visit.Survivors : next?.Inspected ?? 0;
            yield return (visit, Observation.Outlived(visit.Time, visit.Survivors - stillWatched));
        }
    }

    private static bool Dwindles(Visit before, Visit after) => after.Time > before.Time && after.Inspected <= before.Survivors;

    private static bool Accumulates(Visit before, Visit after) =>
        after.Time > before.Time && after.Inspected == before.Inspected && after.Failed >= before.Failed;

    private static Visits Guess(Visit[][] series, List<string> warnings)
    {
        (Visit Before, Visit After)[] steps = [.. series.SelectMany(each => each.Zip(each.Skip(1)))];
        if (steps.Length > 0 && steps.All(step => Dwindles(step.Before, step.After)))
        {
            // Other units would hardly ever number exactly the survivors of the visit before.
            return steps.Count(step => step.Before.Failed > 0) > 1 && steps.All(step => step.After.Inspected == step.Before.Survivors)
                ? Visits.Repeated
                : throw new InputException(
                    "No visit inspects more units than survived the one before, so they could be the same units or others. "
                    + "Give --visits repeated if the survivors were inspected again, or --visits once if each row is of other units.");
        }

        if (steps.Length > 0 && steps.All(step => Accumulates(step.Before, step.After)))
        {
            warnings.Add(
                "Each row was read as other units, though the same number is inspected each time and the failures never fall. "
                + "If they are the same units, give --visits cumulative; --visits once silences this.");
        }

        return Visits.Once;
    }

    private sealed record Visit(int Index, int Row, double Time, long Inspected, long Failed)
    {
        public long Survivors => Inspected - Failed;
    }
}
