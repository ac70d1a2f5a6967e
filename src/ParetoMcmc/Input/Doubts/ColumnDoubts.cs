using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>Second thoughts about columns that have their roles: signs that the user meant something else.</summary>
internal sealed class ColumnDoubts(DataRows rows, ColumnMap columns, Layout layout, ReadOptions settings)
{
    private readonly string[] header = layout.Header;

    private readonly (int Column, CensoringSigns Signs, ColumnLikeness Likeness)[] watched =
    [
        .. columns.Unused().Where(column => columns.IsFree(column))
            .Select(column => (column, new CensoringSigns(rows, column, columns.Handle(column)), new ColumnLikeness(rows, column))),
    ];

    /// <summary>Refuses what would give a wrong number, and adds a warning for what might.</summary>
    public void RaiseOnHeader(char separator, List<string> warnings)
    {
        if (columns.Statuses[0] is null && settings.FailedCodes.Count + (columns.Has(Role.Cause) ? 0 : settings.CensoredCodes.Count) > 0)
        {
            throw new InputException("--failed-code and --censored-code need a status column; name it with --column status=NAME.");
        }

        if (separator == ',' && header.Length == 2 && columns[Role.Time] == 0 && columns.IsFree(1) && settings.Separator is null && IsUnit(header[1]))
        {
            throw new InputException(
                $"The header {Quote.Text($"{header[0]}, {header[1]}")} could be one column with its unit, over numbers that hold commas. "
                + "Give --separator none if so, and --separator comma if not.");
        }

        if (header is [var lone] && settings.HeaderRow is null && !layout.IsNamed && Array.Exists(lone.Split(' '), word => NumberText.IsNumber(word)))
        {
            warnings.Add(Invariant($"{Quote.Text(lone)} in row {layout.HeaderRow} was taken for the header, not for an observation. ")
                + Invariant($"--header-row {layout.HeaderRow} silences this."));
        }

        if (layout is { HeaderRow: 0, Data: [["0"], _, _, ..] } && settings.HeaderRow is null && !layout.Data.Skip(1).Any(cells => cells[0] == "0"))
        {
            warnings.Add(
                "The first row, 0, was read as an observation. If it is the header that pandas writes, give --header-row 1; "
                + "--header-row 0 silences this.");
        }

        RequireOneUnit();
        if (columns.Has(Role.Entry) && columns.Has(Role.Time) && Roles.Key(header[columns[Role.Time]]) is var observed
            && Array.Exists(["paid", "payment", "payout"], part => observed.Contains(part, StringComparison.Ordinal)))
        {
            warnings.Add(
                $"{Quote.Text(header[columns[Role.Time]])} was read as the whole loss. "
                + "If it is the payment above the deductible, add the two in a new column.");
        }
    }

    /// <summary>Sees the unused cells of the current row, beside what was read from it.</summary>
    public void Observe(Observation row)
    {
        foreach ((_, CensoringSigns signs, ColumnLikeness likeness) in watched)
        {
            signs.Observe(row);
            likeness.Observe(row);
        }
    }

    /// <summary>Adds a warning for each unused column that could change the answer.</summary>
    public void RaiseOnContent(Sample sample, List<string> warnings)
    {
        foreach ((int column, CensoringSigns signs, ColumnLikeness likeness) in watched)
        {
            string handle = columns.Handle(column);
            if (settings.IsTable)
            {
                warnings.AddRange(Roles.OfHeader(header[column]) is { } meant && !meant.HoldsObservation()
                    ? [$"The column {Quote.Text(header[column])} is not in the row's log-likelihood, so it has no effect; "
                        + $"--ignore-column {Quote.Argument(handle)} silences this."]
                    : []);
                continue;
            }

            bool couldBeStatus = columns.Statuses[0] is null && columns.Suits(Role.Status) && layout.Data.Count > 1 && columns.HoldsCodes(column);
            (Role Role, string Sign)? likely = likeness.Suggestion(columns) ?? (couldBeStatus ? (Role.Status, "") : null);
            string? advice = likely is var (role, sign)
                ? $"{sign}If it is the {role.Name()}, give --column {Quote.Argument($"{role.Name()}={handle}")}"
                : null;
            if ((advice ?? signs.Advice(columns, sample.UnitsOf(Censoring.Right) > 0)) is { } remedy)
            {
                warnings.Add(
                    $"The column {Quote.Text(columns.Name(column))} was not used. {remedy}; --ignore-column {Quote.Argument(handle)} silences this.");
            }
        }

        if (columns.Has(Role.Censored) && settings.NamesNoCodes && Roles.Key(header[columns.Observations]) is var name
            && !name.Contains("time", StringComparison.Ordinal) && AreSurvivorsTheSmallest(sample))
        {
            warnings.Add(
                $"The rows flagged under {Quote.Text(header[columns[Role.Censored]])} were read as above their values, "
                + "though those are the smallest. "
                + "If they are below a limit of detection, give --left-censored-code TRUE; --censored-code TRUE silences this.");
        }
    }

    private static bool IsUnit(string name) => name is "$" or "€" or "£"
        || Roles.Key(name) is "h" or "hr" or "hrs" or "hours" or "s" or "sec" or "min" or "days" or "years" or "km" or "cycles" or "eur" or "usd";

    /// <summary>Whether nine in ten of the censored values are below the median of the exact ones, as limits of detection are.</summary>
    private static bool AreSurvivorsTheSmallest(Sample sample)
    {
        double[] Values(Censoring kind) => [.. sample.Rows.Take(5000).Where(row => row.Kind == kind).Select(row => row.Lower).Order()];
        double[] censored = Values(Censoring.Right), exact = Values(Censoring.Exact);
        return censored.Length >= 3 && exact.Length >= 3 && censored[censored.Length * 9 / 10] < exact[exact.Length / 2];
    }

    private void RequireOneUnit()
    {
        string? first = null;
        for (Role role = 0; (int)role < Roles.Names.Length && settings.Chosen.Count == 0; role++)
        {
            if (columns.Has(role) && (role is Role.Entry or Role.Limit || role.HoldsObservation()) && header[columns[role]] is var name
                && Roles.Unit(name) is { } unit && !unit.Equals(Roles.Unit(first ??= name), StringComparison.OrdinalIgnoreCase))
            {
                throw new InputException(
                    $"The columns {Quote.Text(first)} and {Quote.Text(name)} seem to be in different units. "
                    + "Convert them to one; if they are alike, name either with --column.");
            }
        }
    }
}
