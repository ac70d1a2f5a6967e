namespace ParetoMcmc.Cli;

/// <summary>A column, by name or position, that the user chose for a role.</summary>
internal sealed record ColumnChoice(Role Role, string Column);

/// <summary>What the user and the model have settled about a file. Whatever is left open is detected.</summary>
internal sealed record ReadSettings
{
    public IReadOnlyList<ColumnChoice> Chosen { get; init; } = [];

    public IReadOnlyList<string> Ignored { get; init; } = [];

    public IReadOnlyList<string> Covariates { get; init; } = [];

    /// <summary>Covariates that are categories even where they hold numbers.</summary>
    public IReadOnlyList<string> Categorical { get; init; } = [];

    public IReadOnlyList<string> FailedCodes { get; init; } = [];

    public IReadOnlyList<string> CensoredCodes { get; init; } = [];

    public bool WantsPairs { get; init; }

    /// <summary>Whether every number in the file is an observation, however many share a line.</summary>
    public bool IsList { get; init; }

    public string? Sheet { get; init; }

    public string? Encoding { get; init; }

    public char? Separator { get; init; }

    public char? DecimalMark { get; init; }

    /// <summary>The header's row, or 0 for a file without one.</summary>
    public int? HeaderRow { get; init; }

    public InputLimits Limits { get; init; } = new();
}
