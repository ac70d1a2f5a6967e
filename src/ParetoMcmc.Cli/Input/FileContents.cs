using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Cli;

/// <summary>The observations in a file, and how they were found.</summary>
internal sealed record FileContents
{
    public Sample Sample { get; init; } = new([]);

    public IReadOnlyList<Pair> Pairs { get; init; } = [];

    /// <summary>The rows of data in the file.</summary>
    public int Rows { get; init; }

    public string? Sheet { get; init; }

    public bool HasDecimalComma { get; init; }

    /// <summary>Each role that a column has, and that column's header.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Columns { get; init; } = [];

    public IReadOnlyList<string> UnusedColumns { get; init; } = [];

    /// <summary>Choices made in reading, such as title rows passed over.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Guesses that the user should look at.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
