using static System.FormattableString;

namespace ParetoMcmc.Descriptions;

/// <summary>The units that a test's size and first recorded rank add to its recorded rows.</summary>
internal readonly struct LifeTestDesign
{
    private readonly Sample recorded;

    public LifeTestDesign(Sample recorded, long? units, long firstRank)
    {
        if (firstRank is < 1 or > SampleRows.MaxUnits)
        {
            throw new InputException(Invariant($"The first rank (--first-rank) must be from 1 to 10^15, not {firstRank}."));
        }

        this.recorded = recorded;
        Earlier = firstRank - 1;
        long known = recorded.Units + Earlier;
        if (units < known)
        {
            string before = Earlier > 0 ? Invariant($" and {Earlier} more failed before rank {firstRank} (--first-rank)") : "";
            throw new InputException(Invariant($"There cannot be only {units} units on test (--units): the data hold {recorded.Units}{before}."));
        }

        Survivors = (units ?? known) - known;
    }

    public long Earlier { get; }

    public long Survivors { get; }

    public void AddImpliedRows(SampleRows rows)
    {
        if (recorded.HasCeilings)
        {
            throw Unplaceable("units beyond a ceiling cannot be counted");
        }

        (Observation first, Observation last) = FirstAndLastFailure();
        string? obstacle =
            recorded.Covariates.Count > 0 ? "their covariates are unknown"
            : Earlier > 0 && recorded.Removals.Count > 0 ? "the removals at the earlier failures are unknown"
            : Earlier > 0 && first.Kind != Censoring.Exact ? "the first failure has no exact time"
            : recorded.Removals.Count > 0 && recorded.Removals[^1].RemovedOutliers is not null ? "the number of outliers among them is unknown"
            : null;
        if (obstacle is not null)
        {
            throw Unplaceable(obstacle);
        }

        if (Earlier > 0)
        {
            rows.Add(
                first.Upper > (recorded.HasNegatives ? first.Floor : first.Entry) && first.Upper != 0 ? new Observation(0,
                    first.Upper, Earlier, first.Entry)
                    : throw Unplaceable(Invariant($"nothing can fail before the first failure, {first.Upper}")),
                SampleRows.EarlierFailures);
        }

        if (Survivors > 0)
        {
            rows.Add(new Observation(last.Upper, double.PositiveInfinity, Survivors, last.Entry), SampleRows.Survivors);
        }
    }

    private static InputException Unplaceable(string reason) =>
        new($"The units that --units or --first-rank adds cannot be placed, because {reason}. List them in the data instead.");

    private (Observation First, Observation Last) FirstAndLastFailure()
    {
        Observation? first = null, last = null;
        foreach (Observation row in recorded.Rows)
        {
            if (row.Entry != recorded.Rows[0].Entry)
            {
                throw Unplaceable("the rows differ in their entry times");
            }

            if (row.Count > 0 && row.Kind != Censoring.Right)
            {
                first = first?.Lower <= row.Lower ? first : row;
                last = last?.Upper >= row.Upper ? last : row;
            }
        }

        return first is null || last is null ? throw Unplaceable("the data hold no failure") : (first.Value, last.Value);
    }
}
