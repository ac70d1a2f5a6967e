using ParetoMcmc.Descriptions;

namespace ParetoMcmc;

/// <summary>A column that says whether each unit failed.</summary>
/// <param name="Index">The column's place.</param>
/// <param name="Role">The role that it would have if 1 meant a failure. The next role is its reverse.</param>
/// <param name="OneIsFailure">What 1 means; null when the header does not decide.</param>
internal sealed record StatusColumn(int Index, Role Role, bool? OneIsFailure)
{
    public static bool IsCode(string cell) => Word(cell) is not null || Flag(cell) is not null;

    public Censoring Read(DataRows rows, ReadOptions settings)
    {
        ReadOnlySpan<char> cell = rows[Index];
        if (settings.FailedCodes.Count + settings.CensoredCodes.Count > 0)
        {
            return Contains(settings.FailedCodes, cell) ? Censoring.Exact
                : Contains(settings.CensoredCodes, cell) || (settings.CensoredCodes.Count == 0 && IsOpposite(settings.FailedCodes, cell)) ? Censoring.Right
                : settings.FailedCodes.Count == 0 && IsOpposite(settings.CensoredCodes, cell) ? Censoring.Exact
                : settings.FailedCodes.Count == 0 && Contains(settings.CensoredCodes, "") && NamesFailure(cell) ? Censoring.Exact
                : throw rows.Fault(Index, $"is neither a --failed-code nor a --censored-code. Name it as one, as in --censored-code {Quote.Argument(cell.ToString())} if it means still running.");
        }

        if (cell.IsEmpty)
        {
            throw rows.Fault(Index, "does not say whether the unit failed. Fill it in, or remove the row if it is no unit. If every blank means still running, give --censored-code ''.");
        }

        if (Flag(cell) is not { } flag)
        {
            return Word(cell) ?? throw rows.Fault(
                Index,
                "does not say whether the unit failed. Use 1 and 0, or failed and censored; or name the codes with --failed-code and --censored-code"
                + " (--censored-code '' alone, if only the failures are filled in)"
                + (OneIsFailure is null ? $"; or give --ignore-column {Quote.Argument(rows.Header[Index])}." : "."));
        }

        return flag == (OneIsFailure ?? throw Undecided(rows.Header[Index])) ? Censoring.Exact : Censoring.Right;
    }

    private static bool Contains(IReadOnlyList<string> codes, ReadOnlySpan<char> cell)
    {
        for (int i = 0; i < codes.Count; i++)
        {
            if (cell.Equals(codes[i], StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Where a blank means still running, a failure mode or a date marks a failure; a dash or "none" might not.</summary>
    private static bool NamesFailure(ReadOnlySpan<char> cell) =>
        !NumberText.IsMissing(cell) && Flag(cell) != false && Word(cell) is null or Censoring.Exact && !CensoringSigns.SaysRunning(cell) && Roles.Key(cell) is not ("ok" or "");

    /// <summary>Naming one of 0 and 1 settles the other.</summary>
    private static bool IsOpposite(IReadOnlyList<string> codes, ReadOnlySpan<char> cell) => codes is [var only] && Flag(only) is { } named && Flag(cell) == !named;

    private static bool? Flag(ReadOnlySpan<char> cell) => cell switch
    {
        ['1'] => true,
        ['0'] => false,
        [] => null,
        _ when !char.IsLetter(cell[0]) => (new NumberText(cell) is { Bound: Censoring.Exact } text ? text.Read('.') ?? text.Read(',') : null) switch
        {
            1 => true,
            0 => false,
            _ => null,
        },
        _ => Roles.Key(cell) switch
        {
            "true" or "yes" or "y" => true,
            "false" or "no" or "n" => false,
            _ => null,
        },
    };

    private static Censoring? Word(ReadOnlySpan<char> cell) => Roles.Key(cell) switch
    {
        "f" or "failed" or "failure" or "fail" or "exact" or "event" or "uncensored" or "dead" or "died" => Censoring.Exact,
        "s" or "c" or "censored" or "right" or "rightcensored" or "suspended" or "suspension" or "running" or "survived" or "alive"
            or "stillrunning" or "inservice" => Censoring.Right,
        "left" or "leftcensored" => Censoring.Left,
        _ => null,
    };

    private InputException Undecided(string header) => new(
        $"The header {Quote.Text(header)} does not say which code is a failure, and tools disagree. Give --column {Quote.Argument($"{Role.Name()}={header}")} if 1 means failed, "
        + $"--column {Quote.Argument($"{(Role + 1).Name()}={header}")} if 1 means still running, or --ignore-column {Quote.Argument(header)}.");
}
