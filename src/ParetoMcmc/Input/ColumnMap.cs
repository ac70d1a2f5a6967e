using System.Globalization;
using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>Which column has which role: the user's choices first, then what the headers say. Any doubt is refused.</summary>
internal sealed partial class ColumnMap
{
    private const int None = -1;

    private readonly int[] byRole = new int[Roles.Names.Length];
    private readonly bool[] taken;
    private readonly bool[] ignored;
    private readonly HashSet<int> categories = [];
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

        AssignCovariates();
        if (layout.HasIndex)
        {
            ignored[0] = true;
        }

        AssignVisits();
        AssignByHeader();
        Covariates.ForEach(covariate => taken[covariate.Column] = true);
        if (settings.IsTable)
        {
            Statuses = [null];
            return;
        }

        AssignLoneColumn();
        RequireObservations();
        Statuses = settings.WantsPairs ? [StatusOf(Role.Status1), StatusOf(Role.Status2)] : [Has(Role.Inspected) ? null : StatusOf(Role.Status)];
    }

    /// <summary>The columns that the covariates and the group need, each under the name that the user gave it.</summary>
    public List<(string Name, int Column)> Covariates { get; } = [];

    /// <summary>The status column, or one for each member of a pair; null where there is none.</summary>
    public StatusColumn?[] Statuses { get; }

    /// <summary>The first column that holds the observations.</summary>
    public int Observations => this[Enum.GetValues<Role>().First(role => role.HoldsObservation() && Has(role))];

    /// <summary>A role's column, or a negative number.</summary>
    public int this[Role role] => byRole[(int)role];

    public static bool Matches(string header, string name) =>
        header == name || (Roles.Key(name) is { Length: > 0 } key
            && (Roles.Key(header) == key || (Roles.Unit(header) is { } unit && Roles.Key(header.AsSpan(..^unit.Length)) == key)));

    public bool Has(Role role) => this[role] != None;

    public string Name(int column) => header[column].Length > 0 ? header[column] : Invariant($"column {column + 1}");

    /// <summary>How an option would name the column.</summary>
    public string Handle(int column) => header[column].Length > 0 ? header[column] : Invariant($"{column + 1}");

    /// <summary>The columns with a name or content that have no role.</summary>
    public List<int> Unused() => Columns(column => !taken[column] && IsFilled(column));

    /// <summary>Whether the model can use a column in this role.</summary>
    public bool Suits(Role role) => role == Role.Count || (!settings.IsTable && role.BelongsToPairs() == settings.WantsPairs);

    public bool IsFree(int column) => !taken[column] && !ignored[column];

    public bool IsCovariate(int column) => Covariates.Exists(each => each.Column == column);

    /// <summary>Whether the user said that a covariate's values are categories.</summary>
    public bool IsCategory(int column) => categories.Contains(column);

    public bool HoldsCodes(int column, bool orBlanks = false) =>
        layout.Data.TrueForAll(cells => cells.ElementAtOrDefault(column) is { Length: > 0 } cell ? StatusColumn.IsCode(cell) : orBlanks);

    /// <summary>Raises no doubt about columns that the user has shown to know.</summary>
    public void Excuse(IEnumerable<int> columns)
    {
        foreach (int column in columns)
        {
            ignored[column] = true;
        }
    }

    /// <summary>The columns whose cells are read as numbers, apart from covariates and dates.</summary>
    public List<int> Numeric() => Columns(column => Array.IndexOf(byRole, column) is >= 0 and var role
        && (Role)role is not (Role.Start or Role.End or Role.Cause) && (!((Role)role).HoldsCodes() || Has(Role.Inspected)));

    /// <summary>Each role that a column has, and that column's header.</summary>
    public List<KeyValuePair<string, string>> InUse()
    {
        List<KeyValuePair<string, string>> used = [];
        for (Role role = 0; (int)role < Roles.Names.Length; role++)
        {
            int column = Array.Find(Statuses, status => status?.Role == role && status.OneIsFailure is null)?.Index ?? this[role];
            if (column >= 0)
            {
                used.Add(new(role == Role.Status && Has(Role.Inspected) ? "failed" : role.Name(), Name(column)));
            }
        }

        return used;
    }

    public string Listing() => layout.HeaderRow == 0
        ? Invariant($"The file has no header, so its {header.Length} columns go by position, as in --column 1 --column status=2; ")
            + "if each number is an observation, give --list."
        : Invariant($"The columns in row {layout.HeaderRow} are {Quote.List(Columns(IsFilled).Select(Name))}.");

    /// <summary>The column with a name; null if there is none.</summary>
    public int? Named(string name) =>
        (Columns(column => header[column] == name) is [_, ..] exact ? exact : Columns(column => Matches(header[column], name))) switch
        {
            [] => null,
            [var only] => only,
            var found => throw new InputException(
                Invariant($"Columns {found[0] + 1} and {found[1] + 1} are both named {Quote.Text(name)}. Give the position in place of the name.")),
        };

    public void Assign(Role role, int column)
    {
        if (Has(role) || taken[column])
        {
            throw Has(role) ? Rivals(role, this[role], column) : new InputException($"The column {Quote.Text(Name(column))} was given two roles.");
        }

        (byRole[(int)role], taken[column]) = (column, true);
    }

    private bool IsFilled(int column) => header[column].Length > 0 || layout.Data.Exists(cells => column < cells.Length && cells[column].Length > 0);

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

    private int Find(string name, string purpose)
    {
        if (Named(name) is { } named)
        {
            return named;
        }

        if (int.TryParse(name, CultureInfo.InvariantCulture, out int place) && place >= 1 && place <= header.Length)
        {
            return place - 1;
        }

        throw settings.UnknownColumn(name, [.. Columns(IsFilled).Select(Name)])
            ?? new InputException(purpose == "--column" && name.Split('=', 2) is [var role, _]
            ? $"--column has no role {Quote.Text(role)}. It takes ROLE=NAME, and the roles are {string.Join(", ", Roles.Names)}."
            : $"There is no column {Quote.Text(name)} for {purpose}. {Listing()}");
    }

    private InputException Rivals(Role role, int one, int other) => new(
        Invariant($"Both {Quote.Text(Name(one))} (column {one + 1}) and {Quote.Text(Name(other))} (column {other + 1}) could be the {role.Name()}. ")
        + Invariant($"Choose one with --column, as in --column {(role == Role.Time ? "" : role.Name() + "=")}{one + 1}, ")
            + "or drop one with --ignore-column.");

    /// <summary>A column that is a covariate loses the role of its header. One that is only part of a formula keeps it.</summary>
    private void AssignCovariates()
    {
        foreach (string text in settings.Covariates)
        {
            // Names match whatever their punctuation, so volts^2 would otherwise find a column volts2.
            CovariateFormula? formula = Array.Exists(header, name => name.Equals(text, StringComparison.OrdinalIgnoreCase))
                ? null
                : CovariateFormula.TryParse(text);
            if (formula is not null && Named(text) is not null && formula.Columns.Any(name => Named(name) is null))
            {
                formula = null;
            }

            if (formula is not null && settings.Categorical.Contains(text))
            {
                throw new InputException(
                    $"The formula '{text}' gives numbers, so it cannot be a group or a categorical covariate. Name a column there.");
            }

            foreach (string name in formula?.Columns ?? [text])
            {
                int column = Find(name, formula is null ? "the covariate or group" : $"the covariate {Quote.Text(text)}");
                taken[column] |= formula is null;
                categories.UnionWith(settings.Categorical.Contains(name) ? [column] : []);
                Covariates.AddRange(Covariates.Exists(known => known.Name == name) ? [] : [(name, column)]);
            }
        }
    }
}
