using ParetoMcmc.Descriptions;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc;

/// <summary>A column, by name or position, that the user chose for a role.</summary>
internal sealed record ColumnChoice(Role Role, string Column)
{
    public static ColumnChoice Parse(string text) =>
        text.Split('=', 2) is [var role, var name] && Roles.OfChoice(role) is { } known ? new(known, name.Trim()) : new(Role.Time, text);
}

/// <summary>What a file cannot say for itself. Each is the option of the command with the like name.</summary>
public sealed record ReadOptions
{
    /// <summary>The roles that <see cref="Columns"/> can give.</summary>
    public static IReadOnlyList<string> RoleNames => Roles.Names;

    /// <summary>Units on test; those not in the file outlived its last failure.</summary>
    public long? Units { get; init; }

    /// <summary>The rank of the file's first failure. Earlier ones are left-censored at it.</summary>
    public long? FirstRank { get; init; }

    /// <summary>Each is <c>ROLE=NAME</c>, or a name alone for the observations. A name may be a position, counted from 1.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>Columns to leave unused, whatever their headers say.</summary>
    public IReadOnlyList<string> IgnoredColumns { get; init; } = [];

    /// <summary>Covariates that are categories even where they hold numbers.</summary>
    public IReadOnlyList<string> Categorical { get; init; } = [];

    /// <summary>Statuses that mean failed.</summary>
    public IReadOnlyList<string> FailedCodes { get; init; } = [];

    /// <summary>Statuses that mean still running.</summary>
    public IReadOnlyList<string> CensoredCodes { get; init; } = [];

    /// <summary>Whether every number in the file is an observation, however many share a line.</summary>
    public bool IsList { get; init; }

    /// <summary>The workbook's sheet, by name or position.</summary>
    public string? Sheet { get; init; }

    /// <summary>The text's encoding, such as <c>windows-1251</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>What parts the cells. A space stands for any run of spaces and tabs, and a newline for one cell a line.</summary>
    public char? Separator { get; init; }

    /// <summary>A point or a comma. The other one then parts thousands.</summary>
    public char? DecimalMark
    {
        get;
        init => field = value is null or '.' or ',' ? value : throw new ArgumentOutOfRangeException(nameof(DecimalMark), "It is a point or a comma.");
    }

    /// <summary>The header's row, or 0 for a file without one.</summary>
    public int? HeaderRow { get; init; }

    internal IReadOnlyList<ColumnChoice> Chosen { get; init; } = [];

    internal IReadOnlyList<string> Covariates { get; init; } = [];

    internal bool WantsPairs { get; init; }

    internal InputLimits Limits { get; init; } = new();

    internal static string[] CovariatesOf(Problem problem) => ModelCatalogue.Of(problem).ColumnsOf(problem);

    /// <summary>These options, checked, with what a problem needs of the file.</summary>
    internal ReadOptions For(Problem problem)
    {
        string[] covariates = CovariatesOf(problem);
        if (Categorical.FirstOrDefault(name => !covariates.Contains(name)) is { } stray)
        {
            throw new InputException($"--categorical names '{stray}', which is not among the covariates.");
        }

        if (FailedCodes.FirstOrDefault(code => CensoredCodes.Contains(code, StringComparer.OrdinalIgnoreCase)) is { } both)
        {
            throw new InputException($"'{both}' cannot be both a --failed-code and a --censored-code.");
        }

        bool wantsPairs = ModelCatalogue.Of(problem).TakesPairs;
        if (wantsPairs && (Units is not null || FirstRank is not null || covariates.Length > 0))
        {
            throw new InputException("--units, --first-rank, covariates and groups do not apply to pairs.");
        }

        return this with
        {
            Chosen = [.. Columns.Select(ColumnChoice.Parse)],
            Covariates = covariates,
            Categorical = [.. Categorical, .. ModelCatalogue.Of(problem).LabelColumnsOf(problem)],
            WantsPairs = wantsPairs,
        };
    }
}
