namespace ParetoMcmc;

/// <summary>How a <see cref="SavedStudy"/> runs on Slurm.</summary>
public sealed record SlurmOptions
{
    /// <summary>Options of sbatch for every job, such as <c>--time=30</c>.</summary>
    public IReadOnlyList<string> Sbatch { get; init; } = [];

    /// <summary>The words that start the <c>pareto-mcmc</c> command on a compute node.</summary>
    public IReadOnlyList<string> Program { get; init; } = [Product.Name];

    /// <summary>How the merge prints the result to its log.</summary>
    public OutputFormat Format { get; init; }
}

/// <summary>The jobs that were submitted to Slurm.</summary>
public sealed class SlurmSubmission
{
    private readonly string account;

    internal SlurmSubmission(string account) => this.account = account;

    /// <summary>The number of the job array; null if no shard was missing.</summary>
    public string? ArrayJob { get; internal init; }

    /// <summary>The shards in that array, which count from 1.</summary>
    public IReadOnlyList<int> Shards { get; internal init; } = [];

    /// <summary>The number of the job that merges them; null if nothing was submitted.</summary>
    public string? MergeJob { get; internal init; }

    /// <summary>What was done, in plain sentences.</summary>
    public override string ToString() => account;
}
