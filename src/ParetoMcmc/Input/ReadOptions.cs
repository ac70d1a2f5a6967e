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

    /// <summary>The design of the test, if the file lists only its failures; see <see cref="Dataset.Under"/>.</summary>
    public StudySettings? Design { get; init; }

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

    /// <summary>Statuses or flags that mean "below this value", as under a limit of detection.</summary>
    public IReadOnlyList<string> LeftCensoredCodes { get; init; } = [];

    /// <summary>Conditions on the columns, such as <c>sex == 1</c>. Only rows that meet them all are read.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>Whether to leave out, and count, the rows that lack a value. Otherwise they are refused.</summary>
    public bool SkipIncomplete { get; init; }

    /// <summary>For lives from dates, when the units with no end were known to be running, such as <c>2024-12-31</c>.</summary>
    public string? AsOf { get; init; }

    /// <summary>The unit of lives from dates, which is days by default; and of elapsed times, which is hours.</summary>
    public TimeUnit? TimeUnit { get; init; }

    /// <summary>The order of day and month, where the dates themselves do not settle it.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>For a table of "inspected, failed", whether the rows are of the same units.</summary>
    public Visits? Visits { get; init; }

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

    /// <summary>Further problems that the data are to serve, as in a comparison. Their columns are read too.</summary>
    public IReadOnlyList<Problem> Rivals { get; init; } = [];

    /// <summary>Whether the model reads named columns alone, and no lifetimes.</summary>
    internal bool IsTable { get; init; }

    internal bool AllowsNegative { get; init; }

    /// <summary>The models' own refusal of a column that the file lacks, given the file's; null if they have none.</summary>
    internal Func<string, IReadOnlyList<string>, InputException?> UnknownColumn { get; init; } = (_, _) => null;

    internal IReadOnlyList<ColumnChoice> Chosen { get; init; } = [];

    internal IReadOnlyList<string> Covariates { get; init; } = [];

    internal bool WantsPairs { get; init; }

    /// <summary>Rows that are not above it need not be complete.</summary>
    internal double? Threshold { get; init; }

    internal bool NamesNoCodes => FailedCodes.Count + CensoredCodes.Count + LeftCensoredCodes.Count == 0;

    internal InputLimits Limits { get; init; } = new();

    internal static string[] CovariatesOf(Problem problem) => ModelCatalogue.Of(problem).ColumnsOf(problem);

    /// <summary>These options, checked, with what a problem needs of the file.</summary>
    internal ReadOptions For(Problem problem)
    {
        Problem[] problems = [problem, .. Rivals];
        ModelDefinition[] models = Array.ConvertAll(problems, ModelCatalogue.Of);
        string[] covariates = [.. problems.SelectMany(CovariatesOf).Distinct()];
        bool isTable = models[0].TableColumns is not null;
        if (isTable && (Units is not null || FirstRank is not null || !NamesNoCodes))
        {
            throw new InputException(
                "A row's log-likelihood reads the file as a plain table, so --units, --first-rank and status codes do not apply.");
        }

        if (Categorical.FirstOrDefault(
            name => !covariates.Any(text => text == name || CovariateFormula.TryParse(text)?.Columns.Contains(name) == true)) is { } stray)
        {
            throw new InputException($"--categorical names '{stray}', which is not among the covariates.");
        }

        if (FailedCodes.FirstOrDefault(code => CensoredCodes.Contains(code, StringComparer.OrdinalIgnoreCase)) is { } both)
        {
            throw new InputException($"'{both}' cannot be both a --failed-code and a --censored-code.");
        }

        if (LeftCensoredCodes.FirstOrDefault(code => CensoredCodes.Concat(FailedCodes).Contains(code, StringComparer.OrdinalIgnoreCase)) is { } twice)
        {
            throw new InputException($"'{twice}' cannot be both a --left-censored-code and another code.");
        }

        bool wantsPairs = ModelCatalogue.Of(problem).TakesPairs;
        if (wantsPairs && (Units is not null || FirstRank is not null || covariates.Length > 0))
        {
            throw new InputException("--units, --first-rank, covariates and groups do not apply to pairs.");
        }

        return this with
        {
            Chosen = [.. Columns.Select(ColumnChoice.Parse)],
            Covariates = Design is null ? covariates : [.. covariates.Union(TestPlan.RemovedFromOf(new(Design.Copy())).Values)],
            Categorical = [.. Categorical, .. problems.Zip(models).SelectMany(each => each.Second.LabelColumnsOf(each.First))],
            IsTable = isTable,
            AllowsNegative = Array.TrueForAll(models, model => model.TakesNegatives),
            UnknownColumn = (name, header) =>
                models.Select(model => model.UnknownColumn?.Invoke(name, header)).FirstOrDefault(fault => fault is not null),
            WantsPairs = wantsPairs,
            Threshold = problem.Threshold,
        };
    }
}
