using static System.FormattableString;

namespace ParetoMcmc.Descriptions;

/// <summary>Lifetimes or losses as weighted rows. Every censoring scheme reduces to these.</summary>
public sealed class Sample
{
    private readonly SampleRows rows;

    /// <summary>Creates a sample of the given rows.</summary>
    /// <exception cref="InputException">A row is impossible.</exception>
    public Sample(IEnumerable<Observation> rows)
        : this(rows, isOnRealLine: false)
    {
    }

    private Sample(IEnumerable<Observation> rows, bool isOnRealLine)
    {
        this.rows = new SampleRows { IsOnRealLine = isOnRealLine };
        foreach (Observation row in rows)
        {
            this.rows.Add(row, this.rows.Count + 1);
        }
    }

    private Sample(SampleRows rows, IReadOnlyList<Removal> removals)
    {
        this.rows = rows;
        Removals = removals;
        HasWithdrawals = removals.Count > 0;
    }

    /// <summary>The rows, with those that a test design or removals imply. A row's count may be 0.</summary>
    public IReadOnlyList<Observation> Rows => rows;

    /// <summary>Explanatory columns, each as long as <see cref="Rows"/>.</summary>
    public IReadOnlyList<Covariate> Covariates
    {
        get;
        init
        {
            foreach (Covariate covariate in value)
            {
                covariate.Check(rows);
            }

            field = value;
        }
    } = [];

    /// <summary>For a progressive test, its failures in order of time; otherwise empty. <see cref="Rows"/> holds these units too.</summary>
    public IReadOnlyList<Removal> Removals { get; } = [];

    /// <summary>The number of units in all rows.</summary>
    public long Units => rows.Units;

    /// <summary>
    /// Whether the units censored before the end were withdrawn. Unlike <see cref="Removals"/>, this holds for a part of a progressive test too.
    /// </summary>
    internal bool HasWithdrawals { get; private init; }

    /// <summary>Whether any row is right-truncated.</summary>
    internal bool HasCeilings => rows.HasCeilings;

    /// <summary>The column that names the cause of each failure; null if there is none.</summary>
    internal Covariate? Causes => Covariates.Count == 0 ? null : Covariates.FirstOrDefault(column => column.HoldsCauses);

    /// <summary>The units that are not among the rows because they lie below a threshold.</summary>
    internal long UnitsBelow { get; private set; }

    /// <summary>The design that gave it; null where nobody has said.</summary>
    internal ITestPlan? Plan { get; private init; }

    /// <summary>The row that <see cref="WithoutUnit"/> took a unit from.</summary>
    internal int? RowLeftOut { get; private init; }

    /// <summary>Whether some value is below 0, which only a family on the real line can describe.</summary>
    internal bool HasNegatives => rows.HasNegatives;

    /// <summary>
    /// A sample whose values may be negative. A lower end or an entry of 0 still means none, so give <see cref="double.Epsilon"/>
    /// for an interval or a truncation that truly begins at 0, and for a value known only to be below 0.
    /// </summary>
    /// <exception cref="InputException">A row is impossible.</exception>
    public static Sample OnRealLine(IEnumerable<Observation> rows) => new(rows, isOnRealLine: true);

    /// <summary>A life test of <paramref name="units"/> units, whose failures are seen from rank <paramref name="firstRank"/> on.</summary>
    public static Sample LifeTest(IReadOnlyList<double> failures, long units, long firstRank = 1) =>
        new Sample(failures.Select(time => Observation.Failed(time))).OnTest(units, firstRank);

    /// <summary>A progressive Type II test.</summary>
    public static Sample Progressive(IReadOnlyList<Removal> removals) => Progressive(removals, index => index + 1, []);

    /// <summary>The number of units in rows of one kind.</summary>
    public long UnitsOf(Censoring kind) => rows.UnitsOf(kind);

    /// <inheritdoc cref="SampleRows.Extremes"/>
    internal (double LargestLower, double SmallestUpper) Extremes => rows.Extremes;

    /// <summary>This sample as the recorded part of a life test.</summary>
    /// <param name="units">The units on test. Those not recorded outlived the last failure. Null when there are no others.</param>
    /// <param name="firstRank">The rank of the first recorded failure. Earlier ones are left-censored at it.</param>
    public Sample OnTest(long? units, long firstRank = 1)
    {
        LifeTestDesign design = new(this, units, firstRank);
        if (design.Earlier == 0 && design.Survivors == 0)
        {
            return this;
        }

        var all = new SampleRows { IsOnRealLine = rows.IsOnRealLine };
        for (int i = 0; i < rows.Count; i++)
        {
            all.Add(rows[i], rows.SourceOf(i));
        }

        design.AddImpliedRows(all);
        return new Sample(all, Removals.Count == 0
            ? []
            : [.. Removals.SkipLast(1), Removals[^1] with { Removed = Removals[^1].Removed + design.Survivors }]);
    }

    /// <summary>Takes over rows that were added one by one.</summary>
    internal static Sample From(SampleRows rows, IReadOnlyList<Covariate> covariates) => new(rows, []) { Covariates = covariates };

    /// <summary>A progressive test from a file. Withdrawn units share the source row and covariates of their failure.</summary>
    internal static Sample Progressive(
        IReadOnlyList<Removal> removals, Func<int, int> sourceOf, IReadOnlyList<Covariate> covariates, bool isOnRealLine = false)
    {
        var rows = new SampleRows { IsOnRealLine = isOnRealLine };
        List<int> origins = [];
        for (int i = 0; i < removals.Count; i++)
        {
            (double time, long removed, long? outliers) = removals[i];
            if (removed < 0 || outliers < 0 || outliers > removed)
            {
                throw new InputException(removed < 0
                    ? Invariant($"In row {sourceOf(i)}, the number of units removed, {removed}, is negative.")
                    : Invariant($"In row {sourceOf(i)}, {outliers} outliers cannot be among {removed} removed units."));
            }

            rows.Add(Observation.Failed(time), sourceOf(i));
            origins.Add(i);
            if (removed > 0)
            {
                rows.Add(Observation.Outlived(time, removed), sourceOf(i));
                origins.Add(i);
            }
        }

        return new Sample(rows, [.. removals.OrderBy(at => at.Time)]) { Covariates = [.. covariates.Select(column => column.At(origins))] };
    }

    /// <summary>The same rows with covariates.</summary>
    internal Sample With(IReadOnlyList<Covariate> covariates) => From(rows, covariates);

    /// <summary>The same rows, as the part of a larger sample that lies above a threshold.</summary>
    internal Sample WithUnitsBelow(long units)
    {
        var copy = (Sample)MemberwiseClone();
        copy.UnitsBelow = units;
        return copy;
    }

    /// <summary>The same units, as the outcome of a design.</summary>
    internal Sample Under(ITestPlan plan) => new(rows, Removals)
    {
        Covariates = Covariates,
        HasWithdrawals = HasWithdrawals || plan.IsProgressive,
        UnitsBelow = UnitsBelow,
        Plan = plan,
    };

    /// <summary>Other rows, each with the covariates and the place in the file of one of these.</summary>
    internal Sample Rearranged(IReadOnlyList<(Observation Row, int Origin)> others)
    {
        var arranged = new SampleRows { IsOnRealLine = rows.IsOnRealLine };
        foreach ((Observation row, int origin) in others)
        {
            arranged.Add(row, rows.SourceOf(origin));
        }

        return From(arranged, [.. Covariates.Select(column => column.At(others.Select(each => each.Origin)))]);
    }

    /// <summary>Names a row for a message, by its place in the user's file where it has one.</summary>
    internal string Describe(int row) => SampleRows.DescribeSource(rows.SourceOf(row));

    /// <summary>
    /// Maps each row, given with its index, to another or to none. Covariates and file rows stay aligned,
    /// and categories keep their indices. The result is no progressive test, so it has no <see cref="Removals"/>.
    /// </summary>
    internal Sample Select(Func<Observation, int, Observation?> map) => Select(map, rowLeftOut: null);

    /// <summary>The rows that pass a test.</summary>
    internal Sample Where(Func<Observation, bool> keep) => Select((row, _) => keep(row) ? row : null);

    /// <summary>
    /// The same rows with one unit fewer, for cross-validation. The unit's covariates stay known, so a model's design does not change.
    /// </summary>
    internal Sample WithoutUnit(int row) => Select((each, index) => index == row ? each with { Count = each.Count - 1 } : each, row);

    private Sample Select(Func<Observation, int, Observation?> map, int? rowLeftOut)
    {
        var mapped = new SampleRows { IsOnRealLine = rows.IsOnRealLine };
        List<int> origins = [];
        for (int i = 0; i < rows.Count; i++)
        {
            if (map(rows[i], i) is { } row)
            {
                mapped.Add(row, rows.SourceOf(i));
                if (Covariates.Count > 0)
                {
                    origins.Add(i);
                }
            }
        }

        return new(mapped, [])
        {
            Covariates = [.. Covariates.Select(column => column.At(origins))],
            HasWithdrawals = HasWithdrawals,
            RowLeftOut = rowLeftOut,
            UnitsBelow = UnitsBelow,
        };
    }
}
