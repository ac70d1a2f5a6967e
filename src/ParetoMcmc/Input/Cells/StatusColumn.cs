using ParetoMcmc.Descriptions;

namespace ParetoMcmc;

/// <summary>A column that says whether each unit failed.</summary>
/// <param name="Index">The column's place.</param>
/// <param name="Role">The role that it would have if 1 meant a failure. The next role is its reverse.</param>
/// <param name="OneIsFailure">What 1 means; null when the header does not decide.</param>
internal sealed record StatusColumn(int Index, Role Role, bool? OneIsFailure)
{
    public static bool IsCode(string cell) => Word(cell) is not null || Flag(cell) is not null;

    public static bool Contains(IReadOnlyList<string> codes, ReadOnlySpan<char> cell)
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

    /// <summary>1, true and yes are one code here, and so are their opposites.</summary>
    public static bool SaysLeft(ReadOptions settings, ReadOnlySpan<char> cell) =>
        Contains(settings.LeftCensoredCodes, cell) || (settings.LeftCensoredCodes is [var only] && Flag(only) is { } named && Flag(cell) == named);

    public Censoring Read(DataRows rows, ReadOptions settings) => TryRead(rows, settings) ?? throw Unreadable(rows, settings);

    /// <summary>Null if the cell does not say.</summary>
    public Censoring? TryRead(DataRows rows, ReadOptions settings)
    {
        ReadOnlySpan<char> cell = rows[Index];
        if (settings.LeftCensoredCodes.Count > 0 && ByLeftCode(rows, settings) is { } settled)
        {
            return settled;
        }

        if (settings.FailedCodes.Count + settings.CensoredCodes.Count > 0)
        {
            return ByCodes(cell, settings.FailedCodes, settings.CensoredCodes);
        }

        if (Flag(cell) is not { } flag)
        {
            return Word(cell);
        }

        return flag == (OneIsFailure ?? throw Undecided(rows.Header[Index])) ? Censoring.Exact : Censoring.Right;
    }

    private static Censoring? ByCodes(ReadOnlySpan<char> cell, IReadOnlyList<string> failed, IReadOnlyList<string> censored)
    {
        if (Contains(failed, cell) || Contains(censored, cell))
        {
            return Contains(failed, cell) ? Censoring.Exact : Censoring.Right;
        }

        if (censored.Count == 0)
        {
            return IsOpposite(failed, cell) ? Censoring.Right : null;
        }

        return failed.Count == 0 && (IsOpposite(censored, cell) || (Contains(censored, "") && NamesFailure(cell))) ? Censoring.Exact : null;
    }

    /// <summary>Where a blank means still running, a failure mode or a date marks a failure; a dash or "none" might not.</summary>
    private static bool NamesFailure(ReadOnlySpan<char> cell) =>
        !NumberText.IsMissing(cell) && Flag(cell) != false && Word(cell) is null or Censoring.Exact
        && !CensoringSigns.SaysRunning(cell) && Roles.Key(cell) is not ("ok" or "");

    /// <summary>Naming one of 0 and 1 settles the other.</summary>
    private static bool IsOpposite(IReadOnlyList<string> codes, ReadOnlySpan<char> cell) =>
        codes is [var only] && Flag(only) is { } named && Flag(cell) == !named;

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
            "true" or "yes" or "y" or "wahr" or "vrai" or "verdadero" or "vero" or "waar" => true,
            "false" or "no" or "n" or "falsch" or "faux" or "falso" or "onwaar" => false,
            _ => null,
        },
    };

    private static Censoring? Word(ReadOnlySpan<char> cell) => (cell is "<" or ">" or "=" ? cell.ToString() : Roles.Key(cell)) switch
    {
        "=" or "f" or "failed" or "failure" or "fail" or "exact" or "event" or "uncensored" or "dead" or "died" => Censoring.Exact,
        ">" or "s" or "c" or "censored" or "right" or "rightcensored" or "suspended" or "suspension" or "running" or "survived" or "alive"
            or "stillrunning" or "inservice" => Censoring.Right,
        "<" or "left" or "leftcensored" => Censoring.Left,
        _ => null,
    };

    /// <summary>
    /// In a column that only flags the low values, the other flag or a blank is an exact value. Under "status", 0 may be a survivor.
    /// </summary>
    private Censoring? ByLeftCode(DataRows rows, ReadOptions settings)
    {
        ReadOnlySpan<char> cell = rows[Index];
        if (SaysLeft(settings, cell))
        {
            return Censoring.Left;
        }

        if (Contains(settings.CensoredCodes, cell) || Contains(settings.FailedCodes, cell))
        {
            return null;
        }

        bool isStatus = Roles.OfHeader(rows.Header[Index]) == Role;
        if (IsOpposite(settings.LeftCensoredCodes, cell) || (cell is "F" && Contains(settings.LeftCensoredCodes, "T")))
        {
            string code = Quote.Argument(cell.ToString());
            return isStatus && Flag(cell) == false
                ? throw rows.Fault(Index, $"could mean an exact value or a unit still running. Give --failed-code {code} or --censored-code {code}.")
                : Censoring.Exact;
        }

        return cell.IsEmpty && (!isStatus || settings.LeftCensoredCodes.All(code => !NumberText.IsNumber(code))) ? Censoring.Exact : null;
    }

    private InputException Unreadable(DataRows rows, ReadOptions settings)
    {
        if (settings.FailedCodes.Count + settings.CensoredCodes.Count > 0)
        {
            return rows.Fault(
                Index,
                "is neither a --failed-code nor a --censored-code. "
                + $"Name it as one, as in --censored-code {Quote.Argument(rows[Index].ToString())} if it means still running.");
        }

        if (rows[Index].IsEmpty)
        {
            return rows.Fault(
                Index,
                "does not say whether the unit failed. Fill it in, or give --skip-incomplete to leave such rows out. "
                + "If every blank means still running, give --censored-code ''.");
        }

        return rows.Fault(
            Index,
            "does not say whether the unit failed. Use 1 and 0, or failed and censored; or name the codes with --failed-code, --censored-code"
            + " and --left-censored-code (--censored-code '' alone, if only the failures are filled in)"
            + (NumberText.IsNumber(rows[Index]) ? "; or, if it counts the failures among those inspected, give --column inspected=NAME" : "")
            + (OneIsFailure is null ? $"; or give --ignore-column {Quote.Argument(rows.Header[Index])}." : "."));
    }

    private InputException Undecided(string header) => new(
        $"The header {Quote.Text(header)} does not say which code is a failure, and tools disagree. "
        + $"Give --column {Quote.Argument($"{Role.Name()}={header}")} if 1 means failed, "
        + $"--column {Quote.Argument($"{(Role + 1).Name()}={header}")} if 1 means still running, or --ignore-column {Quote.Argument(header)}.");
}
