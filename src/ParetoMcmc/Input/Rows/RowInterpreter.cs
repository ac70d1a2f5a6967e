using ParetoMcmc.Descriptions;

namespace ParetoMcmc;

/// <summary>Reads the current row as an observation, a removal or a pair.</summary>
internal sealed class RowInterpreter(DataRows rows, ColumnMap columns, ReadOptions settings, DatedLives? dated)
{
    /// <summary>How many of the rows read so far reached their limit.</summary>
    public int AtLimit { get; private set; }

    public static Observation Censored(double time, Censoring kind) => kind switch
    {
        Censoring.Exact => new(time, time),
        Censoring.Right => new(time, double.PositiveInfinity),
        _ => new(0, NotNone(time)),
    };

    public Observation Observation()
    {
        Observation row;
        if (settings.IsTable)
        {
            // The model reads only the covariates, so any row will do to carry them.
            row = new(1, 1);
        }
        else if (dated is not null)
        {
            StatusColumn? status = columns.Statuses[0];
            row =
                dated.Read(status is null || (rows[status.Index].IsEmpty && rows.IsMissing(columns[Role.End])) ? null : status.Read(rows, settings));
        }
        else
        {
            row = columns.Has(Role.Time) ? Timed(columns[Role.Time], columns.Statuses[0]) : Bounded();
            row = columns[Role.Entry] is >= 0 and var entry && !rows[entry].IsEmpty ? row with { Entry = OnLine(rows.Value(entry)) } : row;
            row = columns.Has(Role.Ceiling) && End(columns[Role.Ceiling]) is { } ceiling ? row with { Ceiling = ceiling } : row;
        }

        row = row with { Count = Count() };
        return columns.Has(Role.Limit) ? Limited(row, columns[Role.Limit]) : row;
    }

    public Removal Removal()
    {
        Observation failure = Observation();
        int outliers = columns[Role.RemovedOutliers];
        return failure is { Kind: Censoring.Exact, Count: 1, Entry: 0 }
            ? new Removal(failure.Lower, rows.WholeNumber(columns[Role.Removed]), outliers < 0 ? null : rows.WholeNumber(outliers))
            : throw rows.Fault(
                columns[Role.Removed], "counts units withdrawn at a failure, so the row must be one failure at a known time, with no entry time.");
    }

    public Pair Pair()
    {
        (double time1, bool failed1) = Member(columns[Role.Time1], columns.Statuses[0]);
        (double time2, bool failed2) = Member(columns[Role.Time2], columns.Statuses[1]);
        return new Pair(time1, failed1, time2, failed2, Count(), rows.Number);
    }

    /// <summary>
    /// Censoring at the limit is right whether the policy caps the loss or the payment above the deductible: either way the loss reached
    /// it.
    /// </summary>
    private Observation Limited(Observation row, int column)
    {
        if (End(column) is not { } limit)
        {
            return row;
        }

        if (limit <= row.Entry)
        {
            throw rows.Fault(column, limit == 0
                ? "is no limit that a loss could have. Leave the cell blank for none."
                : "is not above the deductible. Give the limit from the ground up.");
        }

        AtLimit += row.Lower >= limit ? 1 : 0;
        return row.Lower >= limit ? row with { Lower = limit, Upper = double.PositiveInfinity } : row;
    }

    private long Count()
    {
        long count = columns.Has(Role.Count) ? rows.WholeNumber(columns[Role.Count]) : 1;
        return count >= 0 ? count : throw rows.Fault(columns[Role.Count], "is negative, which no count can be.");
    }

    private (double Time, bool Failed) Member(int column, StatusColumn? status) => Timed(column, status) is { Kind: not Censoring.Left } row
        ? (row.Lower, row.Kind == Censoring.Exact)
        : throw rows.Fault(column, "is left-censored, but a member of a pair must have failed at its time or outlived it.");

    private Observation Timed(int column, StatusColumn? status)
    {
        double time = NotNegative(column, rows.Value(column, out Censoring marked));
        Censoring kind = status is null || (marked != Censoring.Exact && rows[status.Index].IsEmpty) ? marked : status.Read(rows, settings);
        if (marked != Censoring.Exact && marked != kind)
        {
            throw Contradiction(status!);
        }

        if (columns[Role.LeftCensored] is >= 0 and var flag && StatusColumn.SaysLeft(settings, rows[flag]))
        {
            kind = kind != Censoring.Right
                ? Censoring.Left
                : throw rows.Fault(flag, "says that the value is too high, but the row is also right-censored.");
        }

        return kind != Censoring.Left || time > 0 || settings.AllowsNegative
            ? Censored(time, kind)
            : throw rows.Fault(column, "says that the unit failed before 0, which is impossible. Give the limit that it was below.");
    }

    private Observation Bounded()
    {
        double? from = End(columns[Role.Lower]), to = End(columns[Role.Upper]);
        if (from is null && (to is null || (to == 0 && !settings.AllowsNegative)))
        {
            throw rows.Fault(
                columns[Role.Upper], "and the lower end are both open, so the row says nothing. Fill one in, or give --skip-incomplete.");
        }

        // Above a positive lower end, 0 can only be a way to write "no upper end".
        double lower = from ?? 0, upper = to is null || (to == 0 && lower > 0) ? double.PositiveInfinity : to.Value;
        if (from != upper)
        {
            (lower, upper) = from is null ? (0, OnLine(upper)) : (OnLine(lower), upper);
        }

        if (columns.Statuses[0] is not { } status
            || Roles.Key(rows[status.Index]) is "interval" or "intervalcensored" or "" && rows[status.Index] is not ("<" or ">"))
        {
            return new(lower, upper);
        }

        return status.Read(rows, settings) switch
        {
            Censoring.Right when lower == upper || double.IsInfinity(upper) => new(lower, double.PositiveInfinity),
            Censoring.Exact when double.IsFinite(upper) => new(lower, upper),
            Censoring.Left when lower == 0 || lower == upper => new(0, upper),
            _ => throw Contradiction(status),
        };
    }

    /// <summary>In a sample 0 means "no such end", so an end that is truly at 0 is moved off it by the least amount.</summary>
    private static double NotNone(double end) => end == 0 ? double.Epsilon : end;

    private double OnLine(double end) => settings.AllowsNegative ? NotNone(end) : end;

    private double? End(int column) =>
        NumberText.IsMissing(rows[column]) || NumberText.IsInfinite(rows[column]) ? null : NotNegative(column, rows.Value(column));

    private double NotNegative(int column, double value) => value >= 0 || settings.AllowsNegative ? value
        : throw rows.Fault(column, "is negative, which no lifetime or loss can be. If it is a code for an open end, leave the cell blank.");

    private InputException Contradiction(StatusColumn status) => rows.Fault(
        status.Index, $"contradicts the row's time. Correct one of them, or give --ignore-column {Quote.Argument(rows.Header[status.Index])}.");
}
