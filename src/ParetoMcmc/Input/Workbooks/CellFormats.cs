using System.Text.RegularExpressions;

namespace ParetoMcmc;

/// <summary>What Excel's formats and formulas say of a stored number (ECMA-376, part 1, 18.8.30 and 18.8.31).</summary>
internal static partial class CellFormats
{
    /// <param name="id">The format's number. Those for East Asian and Thai dates have no code in the file.</param>
    /// <param name="code">Its code, if the file has one.</param>
    public static CellKind KindOf(int id, string? code)
    {
        if (string.IsNullOrEmpty(code))
        {
            return id switch
            {
                9 or 10 or 67 or 68 => CellKind.Percentage,
                46 or 79 => CellKind.Duration,
                (>= 18 and <= 21) or 32 or 33 or 45 or 47 or 75 or 76 or 78 or 80 => CellKind.TimeOfDay,
                (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 81) => CellKind.Date,
                _ => CellKind.Plain,
            };
        }

        string symbols = Literal().Replace(code, "").Split(';')[0].ToLowerInvariant();
        return symbols switch
        {
            _ when symbols.Contains('[') => CellKind.Duration,
            _ when symbols.AsSpan().ContainsAny("dy") => CellKind.Date,
            _ when symbols.AsSpan().ContainsAny("hs") => CellKind.TimeOfDay,
            _ when symbols.Contains('m') => CellKind.Date,
            _ => symbols.Contains('%') ? CellKind.Percentage : CellKind.Plain,
        };
    }

    public static SheetCell CellOf(double number, CellKind kind, bool countsFrom1904)
    {
        const double LastDay = 2_958_465;
        if (kind != CellKind.Date)
        {
            return SheetCell.Of(number, kind);
        }

        // Excel counts a 29 February 1900 that never was.
        double days = countsFrom1904 ? number + 1462 : number + (number < 61 ? 1 : 0);
        return number >= 0 && days <= LastDay ? SheetCell.Of(new DateTime(1899, 12, 30).AddSeconds(Math.Round(days * 86_400))) : new("#DATE");
    }

    /// <summary>Whether a formula sums up rows of the column that it stands in. It may be in Excel's notation or OpenDocument's.</summary>
    public static bool IsTotal(string formula, int column) => Aggregate().Matches(formula).Any(call =>
        call.Groups["name"].Value is "SUBTOTAL" or "AGGREGATE"
        || Reference().Matches(call.Groups["arguments"].Value).Count(cell => ColumnOf(cell.Groups["column"].Value) == column) > 1);

    /// <summary>The column, from 0, of a place such as <c>AB12</c>.</summary>
    public static int ColumnOf(string place) =>
        place.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (sum, letter) => (26 * sum) + letter - 'A' + 1) - 1;

    /// <summary>Quoted and escaped text, colours, locales and conditions; but not the [h] of an elapsed time.</summary>
    [GeneratedRegex("""(?i)"[^"]*"|[\\_*].|\[(?!(h+|m+|s+)\])[^\]]*\]|general|standard""")]
    private static partial Regex Literal();

    [GeneratedRegex(@"\b(?<name>SUMIFS?|SUM|SUBTOTAL|AGGREGATE|AVERAGE|MEDIAN|COUNTA?|STDEV[.A-Z]*)\((?<arguments>[^()!]*)\)")]
    private static partial Regex Aggregate();

    [GeneratedRegex(@"\b(?<column>[A-Z]{1,3})\$?\d+")]
    private static partial Regex Reference();
}
