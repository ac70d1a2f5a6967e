using System.Globalization;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc;

/// <summary>A cell taken apart as people write numbers: <c>&gt; $1,200.50</c>, <c>1 200,5 €</c>, <c>12+</c>.</summary>
internal readonly ref struct NumberText
{
    private const NumberStyles Plain = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
    private const int LongestNumber = 400;

    private static readonly string[] CurrencyWords =
    [
        "USD", "EUR", "GBP", "JPY", "CHF", "CAD", "AUD", "NZD", "CNY", "INR", "DKK", "NOK", "SEK", "PLN", "CZK", "BRL", "ZAR", "EGP",
        "US$", "R$", "C$", "A$", "kr.", "kr", "zł", "Kč", "Fr.", "Rs.", "Rs",
    ];

    private readonly bool negative;

    public NumberText(ReadOnlySpan<char> cell)
    {
        if (cell is [>= '0' and <= '9'] or [>= '0' and <= '9', .., >= '0' and <= '9'])
        {
            Digits = cell;
            return;
        }

        // Spreadsheets mark a number kept as text in these two ways.
        cell = cell switch
        {
            ['=', '"', .. var guarded, '"'] => guarded,
            ['\'', .. var marked] => marked,
            _ => cell,
        };
        Bound = TakeBound(ref cell);
        negative = cell is ['(', .., ')'];
        cell = negative ? cell[1..^1].Trim() : cell;
        bool signed = !negative && TakeSign(ref cell, out negative);
        Currency = TakeCurrency(ref cell);
        if (!signed && !negative)
        {
            TakeSign(ref cell, out negative);
        }

        Digits = cell;
    }

    /// <summary>The number itself, with its separators and exponent.</summary>
    public ReadOnlySpan<char> Digits { get; }

    public ReadOnlySpan<char> Currency { get; }

    /// <summary>Right for <c>12+</c> or <c>&gt;12</c>, left for <c>&lt;5</c>, and otherwise exact.</summary>
    public Censoring Bound { get; }

    /// <summary>Whether a cell is a number under either decimal mark.</summary>
    public static bool IsNumber(ReadOnlySpan<char> cell) => new NumberText(cell.Trim()) is var text && (text.Read('.') ?? text.Read(',')) is not null;

    /// <summary>Whether a cell is blank, or one of the usual ways to say that there is no value.</summary>
    public static bool IsMissing(ReadOnlySpan<char> cell) =>
        cell is [] or ['*' or '.' or '-' or '?' or '–' or '—']
        || (!char.IsAsciiDigit(cell[0]) && cell[0] != '#' && Roles.Key(cell) is "na" or "nan" or "null" or "none" or "missing");

    public static bool IsInfinite(ReadOnlySpan<char> cell) =>
        cell.TrimStart("+-−") is [not (>= '0' and <= '9'), ..] word && (word is "∞" || Roles.Key(word) is "inf" or "infinity");

    /// <summary>The finite value under a decimal mark; null if the cell is then no number, or its digits are not grouped as thousands.</summary>
    public double? Read(char decimalMark)
    {
        if (ShortDecimal(Digits, decimalMark) is { } simple)
        {
            return negative && simple != 0 ? -simple : simple;
        }

        bool read = (decimalMark == '.' && double.TryParse(Digits, Plain, CultureInfo.InvariantCulture, out double value))
            || TryUngroup(decimalMark, out value);
        return read && double.IsFinite(value) && !Digits.EndsWith('\0') ? (negative && value != 0 ? -value : value) : null;
    }

    /// <summary>
    /// The usual cell, much faster than double.TryParse and as exact: up to 15 digits and their
    /// power of ten are both exact doubles, so their quotient is rounded only once.
    /// </summary>
    private static double? ShortDecimal(ReadOnlySpan<char> digits, char decimalMark)
    {
        long whole = 0, divisor = 0;
        foreach (char letter in digits)
        {
            if (char.IsAsciiDigit(letter))
            {
                whole = (10 * whole) + (letter - '0');
                divisor *= 10;
            }
            else if (letter == decimalMark && divisor == 0 && digits.Length > 1)
            {
                divisor = 1;
            }
            else
            {
                return null;
            }
        }

        return digits.Length is > 0 and <= 15 ? (double)whole / Math.Max(divisor, 1) : null;
    }

    private static Censoring TakeBound(ref ReadOnlySpan<char> cell)
    {
        (Censoring bound, Range rest) = cell switch
        {
            ['<', '=', ..] => (Censoring.Left, 2..),
            ['>', '=', ..] => (Censoring.Right, 2..),
            ['<' or '≤', ..] => (Censoring.Left, 1..),
            ['>' or '≥', ..] => (Censoring.Right, 1..),
            [_, .., '+'] => (Censoring.Right, ..^1),
            _ => (Censoring.Exact, ..),
        };
        cell = cell[rest].Trim();
        return bound;
    }

    private static bool TakeSign(ref ReadOnlySpan<char> cell, out bool minus)
    {
        minus = cell is ['-' or '−' or '–', ..];
        bool signed = minus || cell is ['+', ..];
        cell = signed ? cell[1..].TrimStart() : cell;
        return signed;
    }

    private static ReadOnlySpan<char> TakeCurrency(scoped ref ReadOnlySpan<char> cell)
    {
        int before = cell is [var first, ..] && IsCurrencySign(first) ? 1 : 0, after = cell is [.., var last] && IsCurrencySign(last) ? 1 : 0;
        foreach (string word in CurrencyWords)
        {
            before = cell.StartsWith(word) ? Math.Max(before, word.Length) : before;
            after = cell.EndsWith(word) ? Math.Max(after, word.Length) : after;
        }

        ReadOnlySpan<char> currency = before > 0 ? cell[..before] : cell[^after..];
        cell = (before > 0 ? cell[before..] : cell[..^after]).Trim();
        return currency;
    }

    private static bool IsCurrencySign(char letter) => char.GetUnicodeCategory(letter) == UnicodeCategory.CurrencySymbol;

    private static bool IsGroupMark(char letter) => letter is '.' or ',' or ' ' or '\'' or '’' or '\u00a0' or '\u202f' or '\u2009';

    /// <summary>Groups are threes, or in the Indian way twos before a last three, and one mark parts them all.</summary>
    private static bool IsWellGrouped(ReadOnlySpan<char> whole, char mark)
    {
        int first = whole.IndexOf(mark), step = whole[(first + 1)..].IndexOf(mark) == 2 ? 2 : 3;
        if (first < 1 || first > step || whole[0] == '0' || whole.Length - first < 4 || (whole.Length - first - 4) % (step + 1) != 0)
        {
            return false;
        }

        for (int i = 0; i < whole.Length; i++)
        {
            bool isMarkPlace = i >= first && i <= whole.Length - 4 && (i - first) % (step + 1) == 0;
            if (isMarkPlace ? whole[i] != mark : !char.IsAsciiDigit(whole[i]))
            {
                return false;
            }
        }

        return true;
    }

    private bool TryUngroup(char decimalMark, out double value)
    {
        value = 0;
        int point = Digits.IndexOf(decimalMark), wholeLength = point < 0 ? Digits.Length : point, length = 0;
        Span<char> plain = stackalloc char[Math.Min(Digits.Length, LongestNumber)];
        for (int i = 0; i < plain.Length; i++)
        {
            if (i == point || !IsGroupMark(Digits[i]))
            {
                plain[length++] = i == point ? '.' : Digits[i];
            }
            else if (i > wholeLength || !IsWellGrouped(Digits[..wholeLength], Digits[i]))
            {
                return false;
            }
        }

        return Digits.Length <= LongestNumber && double.TryParse(plain[..length], Plain, CultureInfo.InvariantCulture, out value);
    }
}
