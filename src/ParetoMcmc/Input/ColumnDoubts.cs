using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>Second thoughts about columns that have their roles: signs that the user meant something else.</summary>
internal sealed class ColumnDoubts(ColumnMap columns, Layout layout, ReadOptions settings)
{
    private readonly string[] header = layout.Header;

    /// <summary>Refuses what would give a wrong number, and adds a warning for what might.</summary>
    public void Raise(char separator, List<string> warnings)
    {
        if (columns.Statuses[0] is null && settings.FailedCodes.Count + settings.CensoredCodes.Count > 0)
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
            warnings.Add(Invariant($"{Quote.Text(lone)} in row {layout.HeaderRow} was taken for the header, not for an observation. --header-row {layout.HeaderRow} silences this."));
        }

        RequireOneUnit();
        foreach (int column in columns.Unused())
        {
            if (columns.IsFree(column) && Advice(column) is { } advice)
            {
                warnings.Add(NotUsed(column, advice));
            }
        }

        if (columns.Has(Role.Entry) && columns.Has(Role.Time) && Roles.Key(header[columns[Role.Time]]) is var observed
            && Array.Exists(["paid", "payment", "payout"], part => observed.Contains(part, StringComparison.Ordinal)))
        {
            warnings.Add($"{Quote.Text(header[columns[Role.Time]])} was read as the whole loss. If it is the payment above the deductible, add the two in a new column.");
        }
    }

    /// <summary>A watch on each unused column whose header raised no doubt, where nothing else says which units are censored.</summary>
    public CensoringSigns[] Watch(DataRows rows) =>
        columns.Statuses[0] is not null || columns.Has(Role.Limit) || !columns.Has(Role.Time) ? []
        : columns.Unused().FindAll(column => columns.IsFree(column) && Advice(column) is null).ConvertAll(column => new CensoringSigns(rows, column, Handle(column))).ToArray();

    /// <summary>Adds a warning for each watched column that suggests censoring.</summary>
    public void Raise(CensoringSigns[] watched, List<string> warnings)
    {
        foreach (CensoringSigns signs in watched)
        {
            if (signs.Advice() is { } advice)
            {
                warnings.Add(NotUsed(signs.Column, advice));
            }
        }
    }

    private static bool IsUnit(string name) =>
        name is "$" or "€" or "£" || Roles.Key(name) is "h" or "hr" or "hrs" or "hours" or "s" or "sec" or "min" or "days" or "years" or "km" or "cycles" or "eur" or "usd";

    private string NotUsed(int column, string advice) =>
        $"The column {Quote.Text(columns.Name(column))} was not used. {advice}; --ignore-column {Quote.Argument(Handle(column))} silences this.";

    private string Handle(int column) => header[column].Length > 0 ? header[column] : Invariant($"{column + 1}");

    private string? Advice(int column)
    {
        string key = Roles.Key(header[column]);
        bool lacksStatus = columns.Statuses[0] is null;
        Role? role = key is "n" or "freq" or "frequency" or "counts" or "qty" or "quantity" or "number" or "weight" or "units"
            or "numberinstate" or "numberofunits" or "anzahl" ? Role.Count
            : key.Contains("trunc", StringComparison.Ordinal) || key.Contains("deduct", StringComparison.Ordinal)
                || key is "entrytime" or "start" or "retention" or "excess" or "franchise" or "selbstbehalt" or "eigenrisico" or "franchigia" or "franquicia" ? Role.Entry
            : key is "removals" or "withdrawn" ? Role.Removed
            : lacksStatus && layout.Data.Count > 1 && columns.HoldsCodes(column) ? Role.Status
            : null;
        return role is { } likely && columns.Suits(likely) && !columns.Has(likely)
            ? $"If it is the {likely.Name()}, give --column {Quote.Argument($"{likely.Name()}={Handle(column)}")}"
            : lacksStatus && key.EndsWith("limit", StringComparison.Ordinal) && !columns.Has(Role.Limit) && columns.Has(Role.Time)
                ? $"If a loss that reached its limit is censored there, give --column {Quote.Argument($"limit={Handle(column)}")}"
            : null;
    }

    private void RequireOneUnit()
    {
        string? first = null;
        for (Role role = 0; (int)role < Roles.Names.Length && settings.Chosen.Count == 0; role++)
        {
            if (columns.Has(role) && (role is Role.Entry or Role.Limit || role.HoldsObservation()) && header[columns[role]] is var name && Roles.Unit(name) is { } unit
                && !unit.Equals(Roles.Unit(first ??= name), StringComparison.OrdinalIgnoreCase))
            {
                throw new InputException(
                    $"The columns {Quote.Text(first)} and {Quote.Text(name)} seem to be in different units. Convert them to one; if they are alike, name either with --column.");
            }
        }
    }
}
