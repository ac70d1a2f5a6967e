namespace ParetoMcmc;

/// <summary>What a column can mean.</summary>
internal enum Role
{
    Time,
    Status,
    Censored,
    Lower,
    Upper,
    Count,
    Entry,
    Limit,
    Removed,
    RemovedOutliers,
    Start,
    End,
    Inspected,
    LeftCensored,
    Ceiling,
    Cause,
    Time1,
    Status1,
    Censored1,
    Time2,
    Status2,
    Censored2,
}

/// <summary>The headers that give a column its role.</summary>
internal static class Roles
{
    /// <summary>In the order of <see cref="Role"/>.</summary>
    public static readonly string[] Names =
    [
        "time", "status", "censored", "lower", "upper", "count", "entry", "limit", "removed", "removed_outliers",
        "start", "end", "inspected", "left_censored", "ceiling", "cause",
        "time1", "status1", "censored1", "time2", "status2", "censored2",
    ];

    public static string Name(this Role role) => Names[(int)role];

    public static bool HoldsObservation(this Role role) =>
        role is Role.Time or Role.Lower or Role.Upper or Role.Start or Role.End or Role.Time1 or Role.Time2;

    public static bool HoldsCodes(this Role role) =>
        role is Role.Status or Role.Censored or Role.LeftCensored or Role.Status1 or Role.Censored1 or Role.Status2 or Role.Censored2;

    public static bool BelongsToPairs(this Role role) => role >= Role.Time1;

    /// <summary>Whether a column chosen for one role leaves no place for a header that names another.</summary>
    public static bool Displaces(this Role chosen, Role named) =>
        chosen == named
        || (chosen.HoldsCodes() && named.HoldsCodes() && Math.Abs(chosen - named) == 1)
        || (chosen is Role.Time or Role.Start && named is Role.Lower or Role.Upper)
        || (named == Role.Time && chosen is Role.Lower or Role.Upper or Role.Start);

    /// <summary>The role that a header names. A unit may follow, but not a legend of codes, which could reverse their meaning.</summary>
    public static Role? OfHeader(string header) =>
        OfKey(Key(header)) ?? (Unit(header) is { } unit && OfKey(Key(header.AsSpan(..^unit.Length))) is { } role && !role.HoldsCodes() ? role : null);

    /// <summary>
    /// The role that <c>--column</c> names. No header gives some of them: a limit of detection censors from the other side,
    /// and a start may be an entry.
    /// </summary>
    public static Role? OfChoice(string name) =>
        Array.FindIndex(Names, each => Key(each) == Key(name)) is >= 0 and var role ? (Role)role : OfHeader(name);

    /// <summary>The bracketed end of a header such as <c>Time (h)</c>.</summary>
    public static string? Unit(string header) =>
        header is [.., ')' or ']'] && header.AsSpan().LastIndexOfAny('(', '[') is > 0 and var start ? header[start..] : null;

    /// <summary>A name without its letter case, spacing and punctuation.</summary>
    public static string Key(ReadOnlySpan<char> name)
    {
        var key = new System.Text.StringBuilder();
        foreach (char letter in name)
        {
            if (char.IsLetterOrDigit(letter))
            {
                key.Append(char.ToLowerInvariant(letter));
            }
        }

        return key.ToString();
    }

    private static Role? OfKey(string key) => key switch
    {
        "time" or "value" or "loss" or "amount" => Role.Time,
        "status" or "event" or "failed" => Role.Status,
        "censored" => Role.Censored,
        "lower" => Role.Lower,
        "upper" => Role.Upper,
        "count" => Role.Count,
        "entry" or "deductible" => Role.Entry,
        "removed" => Role.Removed,
        "removedoutliers" => Role.RemovedOutliers,
        "time1" => Role.Time1,
        "status1" or "event1" or "failed1" => Role.Status1,
        "censored1" => Role.Censored1,
        "time2" => Role.Time2,
        "status2" or "event2" or "failed2" => Role.Status2,
        "censored2" => Role.Censored2,
        _ => null,
    };
}
