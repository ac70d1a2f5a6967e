using ParetoMcmc.Descriptions;

namespace ParetoMcmc;

internal sealed partial class ColumnMap
{
    private static readonly string[] InspectedWords = ["inspected", "tested", "examined", "atrisk"];
    private static readonly string[] FailedWords = ["failed", "failures", "cracked", "defective", "dead", "deaths", "events"];

    /// <summary>A header such as "No. inspected" or "n_failed", without the words that only say that it counts.</summary>
    private static string Counted(string header)
    {
        string key = Roles.Key(header);
        return ((string[])["numberof", "number", "units", "noof", "num", "no", "n"])
            .Where(start => key.StartsWith(start, StringComparison.Ordinal)).Select(start => key[start.Length..]).FirstOrDefault(key);
    }

    /// <summary>Headers make a table of visits only if its numbers bear that out, since "tested" and "failed" may also be flags.</summary>
    private void AssignVisits()
    {
        int Headed(string[] words) => Columns(column => IsFree(column) && words.Contains(Counted(header[column]))) is [var only] ? only : None;
        int Column(Role role, string[] words) => Has(role) ? this[role] : Headed(words);
        double? Whole(string[] cells, int column) =>
            new NumberText(cells.ElementAtOrDefault(column)).Read('.') is { } number && double.IsInteger(number) ? number : null;

        (int inspected, int failed) = (Column(Role.Inspected, InspectedWords), Column(Role.Status, FailedWords));
        if (!Suits(Role.Inspected) || inspected == None || failed == None)
        {
            return;
        }

        bool Counts(int column) => layout.Data.Exists(cells => Whole(cells, column) > 1);
        bool isBorneOut = Counts(inspected)
            && !layout.Data.Exists(cells => Whole(cells, failed) > Whole(cells, inspected))
            && (Counted(header[inspected]) != "atrisk" || Counts(failed));
        if (Has(Role.Inspected) || settings.Visits is not null || isBorneOut)
        {
            (byRole[(int)Role.Inspected], byRole[(int)Role.Status], taken[inspected], taken[failed]) = (inspected, failed, true, true);
        }
    }

    private void AssignByHeader()
    {
        for (int column = 0; column < header.Length; column++)
        {
            if (IsFree(column) && Roles.OfHeader(header[column]) is { } role && Suits(role)
                && !settings.Chosen.Any(choice => choice.Role.Displaces(role)))
            {
                Assign(role, column);
            }
        }
    }

    /// <summary>
    /// A file's only column holds the observations, whatever its header. So does the one beside row names, or beside the counts of visits.
    /// </summary>
    private void AssignLoneColumn()
    {
        List<int> filled = Columns(column => IsFilled(column) && !(column == 0 && layout.HasIndex) && !(Has(Role.Inspected) && taken[column]));
        if (settings.WantsPairs || Has(Role.Time) || Has(Role.Lower) || Has(Role.Upper) || Has(Role.Start)
            || filled is not [var only] || !IsFree(only))
        {
            return;
        }

        if (settings.Separator is null && header.Length == 1 && header[only].AsSpan().ContainsAny(',', ';'))
        {
            throw new InputException(
                $"The header {Quote.Text(header[only])} was read as one column. "
                + "If it is one, give --column 1; otherwise remove the quotes around the lines, or give --separator.");
        }

        Assign(Role.Time, only);
    }

    private void RequireObservations()
    {
        if (Has(Role.Time) && (Has(Role.Lower) || Has(Role.Upper)))
        {
            throw Rivals(Role.Time, this[Role.Time], Math.Max(this[Role.Lower], this[Role.Upper]));
        }

        Role[] notWithVisits =
            [Role.Lower, Role.Start, Role.Count, Role.Entry, Role.Limit, Role.Removed, Role.Censored, Role.LeftCensored, Role.Ceiling, Role.Cause];
        bool isTimed = Has(Role.Time) || Has(Role.Lower) || Has(Role.Start) || settings.WantsPairs;
        (bool Applies, string Fault)[] faults =
        [
            (settings.WantsPairs && !(Has(Role.Time1) && Has(Role.Time2)),
                "A model of pairs needs the columns time1 and time2; name them with --column time1=NAME --column time2=NAME."),
            (Has(Role.Lower) != Has(Role.Upper),
                "The columns lower and upper go together; name the other with --column lower=NAME or --column upper=NAME."),
            (Has(Role.Start) != Has(Role.End),
                "The columns start and end go together; name the other with --column start=NAME or --column end=NAME."),
            (Has(Role.Start) && (Has(Role.Time) || Has(Role.Lower)),
                "A life runs from its start to its end, so those do not go with a column of times."),
            (settings.AsOf is not null && !Has(Role.Start), "--as-of is for lives from dates; give --column start=NAME --column end=NAME."),
            (Has(Role.RemovedOutliers) && !Has(Role.Removed), "A removed_outliers column needs a removed column beside it."),
            (Has(Role.Removed) && Has(Role.Ceiling), "A progressive test sees all of its units, so it has no ceiling."),
            (Has(Role.Limit) && Has(Role.Lower), "A limit censors a time or a loss, so it does not go with the columns lower and upper."),
            (Has(Role.LeftCensored) && !Has(Role.Time), "A left_censored column flags a time or a value, so it needs one."),
            (Has(Role.LeftCensored) && settings.LeftCensoredCodes.Count == 0,
                "A left_censored column needs --left-censored-code, to say which flag means below."),
            ((Has(Role.Inspected) || settings.Visits is not null) && !(Has(Role.Inspected) && Has(Role.Status)),
                "A table of visits needs --column inspected=NAME and --column failed=NAME."),
            (Has(Role.Inspected) && Array.Exists(notWithVisits, Has),
                "A table of visits has a time, the numbers inspected and failed, and no other role."),
            (!isTimed, isTimed ? "" : HowToChoose()),
        ];
        if (Array.Find(faults, each => each.Applies).Fault is { } fault)
        {
            throw new InputException($"{fault} {Listing()}");
        }
    }

    private string HowToChoose()
    {
        if (Array.Exists(header, name => Roles.OfHeader(name) == Role.Time1))
        {
            return "The file holds pairs. Give --model bivariate-pareto, or choose one member with --column time1 --column status=status1.";
        }

        if (Covariates.Find(each => Roles.OfHeader(header[each.Column]) == Role.Time).Name is { } spent)
        {
            return $"{Quote.Text(spent)} is used in a formula or as a covariate, which leaves no column of observations. "
                + "In a family's formula, the observation is x.";
        }

        const string Choose = "No column is named time, value, loss or amount; choose the observations with --column NAME";
        return Columns(
            column => layout.Data.Exists(cells => DateText.Parse(cells.ElementAtOrDefault(column)) is not null)) is [var start, var end, ..]
            ? $"{Choose}, or take lives from dates, as in --column {Quote.Argument($"start={Handle(start)}")} --column "
                + $"{Quote.Argument($"end={Handle(end)}")}."
            : $"{Choose}.";
    }

    private StatusColumn? StatusOf(Role status)
    {
        Role censored = status + 1;
        if (Has(status) || Has(censored))
        {
            return Has(status) && Has(censored)
                ? throw Rivals(status, this[status], this[censored])
                : new(Math.Max(this[status], this[censored]), status, Has(status));
        }

        string member = status.Name()["status".Length..];
        bool IsSuspect(int column) =>
            IsFree(column) && Roles.Key(header[column]) is var key && key.EndsWith(member, StringComparison.Ordinal)
            && SuggestsStatus(key[..^member.Length], column);
        if (Columns(IsSuspect) is not [var suspect, ..])
        {
            return null;
        }

        taken[suspect] = true;
        return new StatusColumn(suspect, status, OneIsFailure: null);
    }

    private bool SuggestsStatus(string key, int column)
    {
        if (key is "cens" or "cen" or "cnsr" || key.Contains("censor", StringComparison.Ordinal))
        {
            return true;
        }

        bool isNamedSo =
            key is "c" or "d" or "delta" or "flag" or "indicator" or "ind" or "state" or "code" or "type" or "outcome" or "observed"
                or "dead" or "death" or "died" or "capped" or "fs" or "fors" or "statefors"
            || Array.Exists(["cens", "status", "event", "fail", "susp"], part => key.Contains(part, StringComparison.Ordinal));
        return isNamedSo
            && layout.Data.Exists(cells => column < cells.Length && StatusColumn.IsCode(cells[column]))
            && (HoldsCodes(column) || layout.Data.TrueForAll(cells => column < cells.Length && cells[column] is "0" or "1" or "2" or "-1" or ""));
    }
}
