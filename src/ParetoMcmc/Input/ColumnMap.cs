using System.Globalization;
using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>Which column has which role: the user's choices first, then what the headers say. Any doubt is refused.</summary>
internal sealed class ColumnMap
{
    private const int None = -1;

    private readonly int[] byRole = new int[Roles.Names.Length];
    private readonly bool[] taken;
    private readonly bool[] ignored;
    private readonly string[] header;
    private readonly Layout layout;
    private readonly ReadOptions settings;

    public ColumnMap(Layout layout, ReadOptions settings)
    {
        (this.layout, this.settings, header) = (layout, settings, layout.Header);
        (taken, ignored) = (new bool[header.Length], new bool[header.Length]);
        Array.Fill(byRole, None);
        foreach (string name in settings.IgnoredColumns)
        {
            ignored[Find(name, "--ignore-column")] = true;
        }

        foreach ((Role role, string name) in settings.Chosen)
        {
            Assign(Suits(role) ? role : throw new InputException($"This model has no use for a {role.Name()} column."), Find(name, "--column"));
        }

        Covariates = new int[settings.Covariates.Count];
        for (int i = 0; i < Covariates.Length; i++)
        {
            Covariates[i] = Find(settings.Covariates[i], "the covariate or group");
            taken[Covariates[i]] = true;
        }

        AssignByHeader();
        RequireObservations();
        Statuses = settings.WantsPairs ? [StatusOf(Role.Status1), StatusOf(Role.Status2)] : [StatusOf(Role.Status)];
    }

    /// <summary>The columns of <see cref="ReadOptions.Covariates"/>, in order.</summary>
    public int[] Covariates { get; }

    /// <summary>The status column, or one for each member of a pair; null where there is none.</summary>
    public StatusColumn?[] Statuses { get; }

    /// <summary>A role's column, or a negative number.</summary>
    public int this[Role role] => byRole[(int)role];

    public static bool Matches(string header, string name) =>
        header == name || (Roles.Key(name) is { Length: > 0 } key && (Roles.Key(header) == key || (Roles.Unit(header) is { } unit && Roles.Key(header.AsSpan(..^unit.Length)) == key)));

    public bool Has(Role role) => this[role] != None;

    public string Name(int column) => header[column].Length > 0 ? header[column] : Invariant($"column {column + 1}");

    /// <summary>The columns with a name or content that have no role.</summary>
    public List<int> Unused() => Columns(column => !taken[column] && IsFilled(column));

    /// <summary>Whether the model can use a column in this role.</summary>
    public bool Suits(Role role) => role == Role.Count || role.BelongsToPairs() == settings.WantsPairs;

    private bool IsFilled(int column) => header[column].Length > 0 || layout.Data.Exists(cells => column < cells.Length && cells[column].Length > 0);

    public bool IsFree(int column) => !taken[column] && !ignored[column];

    public bool HoldsCodes(int column) => layout.Data.TrueForAll(cells => column < cells.Length && StatusColumn.IsCode(cells[column]));

    private List<int> Columns(Predicate<int> test)
    {
        List<int> found = [];
        for (int column = 0; column < header.Length; column++)
        {
            if (test(column))
            {
                found.Add(column);
            }
        }

        return found;
    }

    private string Listing() => layout.HeaderRow == 0
        ? Invariant($"The file has no header, so its {header.Length} columns go by position, as in --column 1 --column status=2; if each number is an observation, give --list.")
        : Invariant($"The columns in row {layout.HeaderRow} are {Quote.List(Columns(IsFilled).Select(Name))}.");

    private int Find(string name, string purpose)
    {
        List<int> found = Columns(column => header[column] == name) is [_, ..] exact ? exact : Columns(column => Matches(header[column], name));
        return found is [var only] ? only
            : found.Count > 1 ? throw new InputException(Invariant($"Columns {found[0] + 1} and {found[1] + 1} are both named {Quote.Text(name)}. Give the position in place of the name."))
            : int.TryParse(name, CultureInfo.InvariantCulture, out int place) && place >= 1 && place <= header.Length ? place - 1
            : throw new InputException(purpose == "--column" && name.Split('=', 2) is [var role, _]
                ? $"--column has no role {Quote.Text(role)}. It takes ROLE=NAME, and the roles are {string.Join(", ", Roles.Names)}."
                : $"There is no column {Quote.Text(name)} for {purpose}. {Listing()}");
    }

    private void Assign(Role role, int column)
    {
        byRole[(int)role] = Has(role) ? throw Rivals(role, this[role], column)
            : taken[column] ? throw new InputException($"The column {Quote.Text(Name(column))} was given two roles.")
            : column;
        taken[column] = true;
    }

    private InputException Rivals(Role role, int one, int other) => new(
        Invariant($"Both {Quote.Text(Name(one))} (column {one + 1}) and {Quote.Text(Name(other))} (column {other + 1}) could be the {role.Name()}. ")
        + Invariant($"Choose one with --column, as in --column {(role == Role.Time ? "" : role.Name() + "=")}{one + 1}, or drop one with --ignore-column."));

    private void AssignByHeader()
    {
        for (int column = 0; column < header.Length; column++)
        {
            if (IsFree(column) && Roles.OfHeader(header[column]) is { } role && Suits(role) && !settings.Chosen.Any(choice => choice.Role.Displaces(role)))
            {
                Assign(role, column);
            }
        }
    }

    private void RequireObservations()
    {
        if (!settings.WantsPairs && !Has(Role.Time) && !Has(Role.Lower) && !Has(Role.Upper) && Columns(IsFilled) is [var only] && IsFree(only))
        {
            Assign(Role.Time, settings.Separator is null && header[only].AsSpan().ContainsAny(',', ';')
                ? throw new InputException(
                    $"The header {Quote.Text(header[only])} was read as one column. If it is one, give --column 1; otherwise remove the quotes around the lines, or give --separator.")
                : only);
        }

        string? fault = settings.WantsPairs
            ? Has(Role.Time1) && Has(Role.Time2) ? null : "A model of pairs needs the columns time1 and time2; name them with --column time1=NAME --column time2=NAME."
            : Has(Role.Time) && (Has(Role.Lower) || Has(Role.Upper)) ? throw Rivals(Role.Time, this[Role.Time], Math.Max(this[Role.Lower], this[Role.Upper]))
            : Has(Role.Lower) != Has(Role.Upper) ? "The columns lower and upper go together; name the other with --column lower=NAME or --column upper=NAME."
            : Has(Role.RemovedOutliers) && !Has(Role.Removed) ? "A removed_outliers column needs a removed column beside it."
            : Has(Role.Limit) && Has(Role.Lower) ? "A limit censors a time or a loss, so it does not go with the columns lower and upper."
            : Has(Role.Time) || Has(Role.Lower) ? null
            : Array.Exists(header, name => Roles.OfHeader(name) == Role.Time1)
                ? "The file holds pairs. Give --model bivariate-pareto, or choose one member with --column time1 --column status=status1."
            : "No column is named time, value, loss or amount; choose the observations with --column NAME.";
        if (fault is not null)
        {
            throw new InputException($"{fault} {Listing()}");
        }
    }

    private StatusColumn? StatusOf(Role status)
    {
        Role censored = status + 1;
        if (Has(status) || Has(censored))
        {
            return Has(status) && Has(censored) ? throw Rivals(status, this[status], this[censored]) : new(Math.Max(this[status], this[censored]), status, Has(status));
        }

        string member = status.Name()["status".Length..];
        if (Columns(column => IsFree(column) && Roles.Key(header[column]) is var key && key.EndsWith(member, StringComparison.Ordinal)
            && SuggestsStatus(key[..^member.Length], column)) is not [var suspect, ..])
        {
            return null;
        }

        taken[suspect] = true;
        return new StatusColumn(suspect, status, OneIsFailure: null);
    }

    private bool SuggestsStatus(string key, int column) =>
        key is "cens" or "cen" or "cnsr" || key.Contains("censor", StringComparison.Ordinal)
        || ((key is "c" or "d" or "delta" or "flag" or "indicator" or "ind" or "state" or "code" or "type" or "outcome" or "observed" or "dead" or "death" or "died" or "capped"
            or "fs" or "fors" or "statefors"
            || Array.Exists(["cens", "status", "event", "fail", "susp"], part => key.Contains(part, StringComparison.Ordinal)))
            && layout.Data.Exists(cells => column < cells.Length && StatusColumn.IsCode(cells[column]))
            && (HoldsCodes(column) || layout.Data.TrueForAll(cells => column < cells.Length && cells[column] is "0" or "1" or "2" or "-1" or "")));
}
