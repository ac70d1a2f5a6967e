using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>Follows a plan through the failure times that a paper prints, and so finds when every other unit was censored.</summary>
internal sealed class PrintedFailures
{
    private readonly TestPlan plan;
    private readonly Sample printed;
    private readonly List<Stage> stages = [];
    private readonly Observation survivors;

    public PrintedFailures(TestPlan plan, int[] removals, Sample printed)
    {
        (this.plan, this.printed) = (plan, printed);
        var test = new ProgressiveTest(plan, removals);
        int[] failures = [.. Enumerable.Range(0, printed.Rows.Count).Where(row => printed.Rows[row].Kind == Censoring.Exact).OrderBy(TimeOf)];
        foreach (int row in failures)
        {
            long untimed = row == failures[0] ? plan.FirstRank - 1 : 0;
            for (long unit = -untimed; unit < printed.Rows[row].Count; unit++)
            {
                int withdrawn = test.Sees(TimeOf(row)) ? test.Fail(TimeOf(row)) : throw Unfit(TooLate(test, row));
                stages.Add(new(row, unit < 0 ? Observation.FailedBefore(TimeOf(row)) : printed.Rows[row] with { Count = 1 }, withdrawn));
            }
        }

        survivors = test.Running == 0 || double.IsFinite(test.End)
            ? Observation.Outlived(test.Running == 0 ? 0 : test.End, test.Running)
            : throw Unfit(Invariant($"it goes on until failure {removals.Length}, and the data have {test.Failed}"));
    }

    private IEnumerable<Observation> Rows =>
        stages.SelectMany(stage => (Observation[])[stage.Failure, Observation.Outlived(stage.Failure.Upper, stage.Withdrawn)])
            .Append(survivors)
            .Where(row => row.Count > 0);

    public Sample Complete()
    {
        if (printed.HasCeilings || printed.Rows.Any(row => row.Entry != 0))
        {
            throw Unfit("it sees all of its units, and the data have entry times or ceilings");
        }

        if (printed.Removals.Count > 0)
        {
            RequireSameRemovals();
        }
        else if (printed.Units > printed.UnitsOf(Censoring.Exact))
        {
            RequireSameCensoring();
            return printed;
        }

        if (plan.Samples.Count > 0)
        {
            return OfSeveralSamples();
        }

        if (printed is { Removals.Count: > 0, Covariates.Count: 0 } && plan.StopTime is null && printed.Units == plan.Units)
        {
            return printed;
        }

        if (printed.Covariates.Count > 0)
        {
            return printed.Units == plan.Units && printed.Removals.Count == 0
                ? printed
                : throw new InputException(
                    "The censored units cannot be placed, because their covariates are unknown. List them in the data, "
                    + "or for a joint test give --samples.");
        }

        return plan is { IsProgressive: true, StopTime: null }
            ? ProgressiveScheme.Of(stages.Select((stage, i) => new Removal(stage.Failure.Upper, plan.Removals[i])))
            : Sample.OnRealLine(Rows);
    }

    private static Dictionary<Observation, long> Tally(IEnumerable<Observation> rows) =>
        rows.GroupBy(row => row with { Count = 1 }).ToDictionary(alike => alike.Key, alike => alike.Sum(row => row.Count));

    private double TimeOf(int row) => printed.Rows[row].Lower;

    private string TooLate(ProgressiveTest test, int row) => test.Running == 0
        ? Invariant($"it has no unit left to fail in {printed.Describe(row)}")
        : Invariant($"it ends at {test.End}, before the failure at {TimeOf(row)} in {printed.Describe(row)}");

    private InputException Unfit(string cause) => new($"The data cannot come from {plan.Description}: {cause}.");

    /// <summary>Papers print either the plan or what came of it, and count those left at the end with the last failure or apart.</summary>
    private void RequireSameRemovals()
    {
        foreach ((int i, Stage stage) in stages.Index())
        {
            long listed = printed.Removals[i].Removed;
            bool isLast = i == stages.Count - 1;
            if (listed != stage.Withdrawn && listed != plan.Removals.ElementAtOrDefault(i)
                && !(isLast && listed == stage.Withdrawn + survivors.Count))
            {
                throw Unfit(Invariant($"it withdraws {stage.Withdrawn} at failure {i + 1}, and {printed.Describe(stage.Row)} has {listed}"));
            }
        }
    }

    private void RequireSameCensoring()
    {
        Dictionary<Observation, long> expected = Tally(Rows), listed = Tally(printed.Rows);
        foreach (Observation row in expected.Keys.Union(listed.Keys).OrderBy(row => row.Lower))
        {
            if ((expected.GetValueOrDefault(row), listed.GetValueOrDefault(row)) is var (planned, found) && planned != found)
            {
                double time = row.Kind == Censoring.Right ? row.Lower : row.Upper;
                throw Unfit(Invariant($"it censors {planned} at {time}, and the data have {found} there. List all of the censored units, or none"));
            }
        }
    }

    /// <summary>In a joint test (Rasouli and Balakrishnan, 2010) each failure names its sample, and so must the units withdrawn at it.</summary>
    private Sample OfSeveralSamples()
    {
        string[] labels = [.. plan.Samples.Select(sample => sample.Label)];
        Covariate column = printed.Covariates.Where(each => !plan.RemovedFrom.ContainsValue(each.Name)).ToArray() switch
        {
            [{ Levels: { } levels } only] when levels.Except(labels).FirstOrDefault() is { } stranger =>
                throw Unfit($"it has no sample '{stranger}', which the column '{only.Name}' names"),
            [{ Levels: not null } only] => only,
            _ => throw new InputException(
                "With --samples the model must read one column, which names each failure's sample. Give --separate COLUMN."),
        };
        long[] left = [.. plan.Samples.Select(sample => (long)sample.Units)];
        List<(Observation Row, int Sample)> rows = [];
        foreach (Stage stage in stages)
        {
            Add(stage.Failure, Array.IndexOf(labels, column.Levels![(int)column.Values[stage.Row]]));
            foreach ((int sample, long count) in stage.Withdrawn > 0 ? Shares(stage, labels).Index() : [])
            {
                Add(Observation.Outlived(stage.Failure.Upper, count), sample);
            }
        }

        for (int sample = 0; sample < labels.Length; sample++)
        {
            Add(survivors with { Count = left[sample] }, sample);
        }

        return Sample.OnRealLine(rows.Select(each => each.Row)).With([new(column.Name, [.. rows.Select(each => (double)each.Sample)], labels)]);

        void Add(Observation row, int sample)
        {
            left[sample] -= row.Count <= left[sample]
                ? row.Count
                : throw Unfit(Invariant($"the sample {labels[sample]} runs out of units at {row.Lower}"));
            rows.AddRange(row.Count > 0 ? [(row, sample)] : []);
        }
    }

    /// <summary>How many of the withdrawn units each sample gave. One sample may go unlisted, and gives the rest.</summary>
    private long[] Shares(Stage stage, string[] labels)
    {
        double?[] listed = Array.ConvertAll(
            labels, label => printed.Covariates.FirstOrDefault(each => each.Name == plan.RemovedFrom.GetValueOrDefault(label))?.Values[stage.Row]);
        if (listed.Count(count => count is null) > 1)
        {
            throw new InputException(
                $"The data must say how many of the withdrawn units each sample gave. Name those columns, as in --removed-from {labels[0]}=COLUMN.");
        }

        double rest = stage.Withdrawn - listed.Sum().GetValueOrDefault();
        double[] shares = Array.ConvertAll(listed, count => count ?? rest);
        return shares.Sum() == stage.Withdrawn && Array.TrueForAll(shares, count => count >= 0 && double.IsInteger(count))
            ? Array.ConvertAll(shares, count => (long)count)
            : throw Unfit(
                Invariant($"it withdraws {stage.Withdrawn} in {printed.Describe(stage.Row)}, which the samples' shares there do not make up"));
    }

    /// <summary>One failure, its row in the data, and the units withdrawn at it.</summary>
    private readonly record struct Stage(int Row, Observation Failure, int Withdrawn);
}
