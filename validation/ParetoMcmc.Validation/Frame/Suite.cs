namespace ParetoMcmc.Validation;

/// <summary>A named source of trials. One that has nothing to do under the given settings yields none.</summary>
internal sealed record Suite(string Name, Func<Settings, IEnumerable<Trial>> Trials);

/// <summary>One row of the table: a case under one method. Trials run side by side, so each should keep to one thread.</summary>
internal sealed record Trial(string Case, string Method, Func<IEnumerable<Check>> Run);

/// <summary>What the command line chose.</summary>
/// <param name="DataFolder">The repository's example data.</param>
/// <param name="Seed">The seed from which every trial's own is made.</param>
internal sealed record Settings(string DataFolder, long Seed)
{
    /// <summary>Whether to spend minutes, not seconds, and so detect smaller errors.</summary>
    public bool Deep { get; init; }

    /// <summary>A folder of posteriordb's data and reference means, if one was given.</summary>
    public string? PosteriorDb { get; init; }

    /// <summary>A seed for one trial, so that trials do not share their luck.</summary>
    public long SeedFor(string trial) => trial.Aggregate(Seed, (hash, letter) => ((hash * 131) + letter) % 1_000_000_007);
}
