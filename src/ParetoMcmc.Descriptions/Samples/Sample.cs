namespace ParetoMcmc.Descriptions;

/// <summary>Lifetimes or losses as weighted rows. Every censoring scheme reduces to these.</summary>
public sealed class Sample
{
    /// <summary>Creates a sample of the given rows.</summary>
    public Sample(IEnumerable<Observation> rows) => Rows = [.. rows];

    /// <summary>The rows, with those that a test design or removals imply.</summary>
    public IReadOnlyList<Observation> Rows { get; }

    /// <summary>Explanatory columns, each as long as <see cref="Rows"/>.</summary>
    public IReadOnlyList<Covariate> Covariates { get; init; } = [];

    /// <summary>For a progressive test, its failures in order of time; otherwise empty. <see cref="Rows"/> holds these units too.</summary>
    public IReadOnlyList<Removal> Removals { get; private init; } = [];

    /// <summary>The number of units in all rows.</summary>
    public long Units => Rows.Sum(row => row.Count);

    /// <summary>A life test of <paramref name="units"/> units, whose failures are seen from rank <paramref name="firstRank"/> on.</summary>
    public static Sample LifeTest(IReadOnlyList<double> failures, long units, long firstRank = 1) =>
        new(failures.Select(time => Observation.Failed(time))
            .Append(Observation.FailedBefore(failures.Min(), firstRank - 1))
            .Append(Observation.Outlived(failures.Max(), units - failures.Count - firstRank + 1))
            .Where(row => row.Count != 0));

    /// <summary>A progressive Type II test.</summary>
    public static Sample Progressive(IReadOnlyList<Removal> removals) =>
        new(removals.SelectMany(at => new[] { Observation.Failed(at.Time), Observation.Outlived(at.Time, at.Removed) })
            .Where(row => row.Count != 0))
        { Removals = [.. removals.OrderBy(at => at.Time)] };

    /// <summary>The number of units in rows of one kind.</summary>
    public long UnitsOf(Censoring kind) => Rows.Where(row => row.Kind == kind).Sum(row => row.Count);

    /// <summary>Names a row for a message, by its place in the user's file where it has one.</summary>
    internal string Describe(int row) => row < Rows.Count ? FormattableString.Invariant($"row {row + 1}") : "no row";
}
