using System.Globalization;
using System.Text.RegularExpressions;

namespace ParetoMcmc;

/// <summary>The order of the day, month and year in a date that is written in digits.</summary>
public enum DateOrder
{
    /// <summary>Day, month, year.</summary>
    Dmy,

    /// <summary>Month, day, year.</summary>
    Mdy,

    /// <summary>Year, month, day.</summary>
    Ymd,
}

/// <summary>A cell taken apart as people write dates. DateTime.Parse is not used, since it guesses the order and the missing parts.</summary>
internal sealed partial class DateText
{
    /// <summary>How each month's name starts in English, German, French, Spanish, Italian, Dutch and Portuguese.</summary>
    private static readonly string[][] Months =
    [
        ["jan", "jän", "ene", "gen"], ["feb", "fév", "fev"], ["mar", "mär", "mrz", "maa", "mrt"], ["apr", "avr", "abr"],
        ["may", "mai", "mei", "mag"], ["jun", "juin", "giu"], ["jul", "juil", "lug"], ["aug", "aoû", "aou", "ago"],
        ["sep", "set"], ["oct", "okt", "ott", "out"], ["nov"], ["dec", "dez", "déc", "dic"],
    ];

    private readonly string[] parts;
    private readonly TimeSpan clock;

    private DateText(string[] parts, TimeSpan? clock) => (this.parts, this.clock, HasClock) = (parts, clock ?? default, clock is not null);

    public bool HasClock { get; }

    /// <summary>Null if the cell is no date under any order.</summary>
    public static DateText? Parse(ReadOnlySpan<char> cell)
    {
        if (cell.Length is < 6 or > 60 || !cell.ContainsAnyInRange('0', '9') || Shape().Match(cell.ToString()) is not { Success: true } match)
        {
            return null;
        }

        string[] parts = [.. match.Groups["part"].Captures.Select(part => part.Value)];
        var text = new DateText(parts, match.Groups["hour"].Success ? ClockOf(match) : null);
        return text.clock != TimeSpan.MinValue && Array.Exists(Enum.GetValues<DateOrder>(), order => text.Read(order) is not null) ? text : null;
    }

    /// <summary>The moment under an order. A year of four digits in front, or the name of a month, settles its own order.</summary>
    public DateTime? Read(DateOrder order)
    {
        (string year, string month, string day) = (parts, order) switch
        {
            ([{ Length: 4 } y, var m, var d], _) when char.IsAsciiDigit(y[0]) => (y, m, d),
            ([{ Length: 4 } y, var m], _) when char.IsAsciiDigit(y[0]) => (y, m, "1"),
            ([var m, { Length: 4 } y], _) => (y, m, "1"),
            ([var m, var d, var y], _) when char.IsLetter(m[0]) => (y, m, d),
            ([var d, var m, var y], _) when char.IsLetter(m[0]) => (y, m, d),
            ([var d, var m, var y], DateOrder.Dmy) => (y, m, d),
            ([var m, var d, var y], DateOrder.Mdy) => (y, m, d),
            ([var y, var m, var d], DateOrder.Ymd) => (y, m, d),
            _ => ("", "", ""),
        };
        if (year.Length is not (2 or 4) || Whole(year) is not { } years || day.Length > 2 || Whole(day) is not { } days)
        {
            return null;
        }

        // Two digits are a year from 1969 to 2068, as in POSIX.
        years = year.Length == 2 ? 1969 + ((years + 31) % 100) : years;
        int months = Whole(month)
            ?? 1 + Array.FindIndex(Months, starts => starts.Any(start => month.StartsWith(start, StringComparison.OrdinalIgnoreCase)));
        return years is >= 1000 and < 9999 && months is >= 1 and <= 12 && days >= 1 && days <= DateTime.DaysInMonth(years, months)
            ? new DateTime(years, months, days) + clock
            : null;
    }

    private static int? Whole(string text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;

    /// <summary>The time since midnight, in UTC if a zone is given; the least TimeSpan if no clock shows it.</summary>
    private static TimeSpan ClockOf(Match match)
    {
        double Field(string name) => Numbers.Parse(match.Groups[name].Value.Replace(',', '.')) ?? 0;
        double hour = Field("hour"), zone = Field("zoneHour") + (Field("zoneMinute") / 60);
        if (hour > (match.Groups["half"].Success ? 12 : 24) || Field("minute") >= 60 || Field("second") >= 61)
        {
            return TimeSpan.MinValue;
        }

        if (match.Groups["half"] is { Success: true } half)
        {
            hour = (hour % 12) + (half.Value is "p" or "P" ? 12 : 0);
        }

        hour += match.Groups["sign"].Value == "-" ? zone : -zone;
        return TimeSpan.FromSeconds((3600 * hour) + (60 * Field("minute")) + Field("second"));
    }

    [GeneratedRegex(
        """
        ^'? (?: (?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+ )?
        (?: (?<part>(?:19|20)[0-9]{2}) (?<part>[0-9]{2}) (?<part>[0-9]{2})?
          | (?<part>[0-9]{4}|\p{L}{3,}) [-/\s]+ (?<part>[0-9]{1,4})
          | (?<part>[0-9]{1,2}) [-/] (?<part>[0-9]{4})
          | (?<part>[0-9]{1,2}) (?<part>[a-z]{3}) (?<part>[0-9]{2,4})
          | (?<part>[0-9]{1,4}|\p{L}{3,}) (?:st|nd|rd|th)? [-/.\s年]+
            (?<part>[0-9]{1,2}|\p{L}{3,}) (?:st|nd|rd|th)? [-/.,\s月]+ (?<part>[0-9]{1,4}) [.日]? )
        (?: (?:T|,?\s+) (?<hour>[0-9]{1,2}) : (?<minute>[0-9]{2}) (?: : (?<second>[0-9]{2}(?:[.,][0-9]+)?) )? (?: \s* (?<half>[ap])\.?m\.? )?
            \s* (?: Z | UTC | GMT | (?<sign>[-+]) (?<zoneHour>[0-9]{2}) :? (?<zoneMinute>[0-9]{2})? )? )? $
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Shape();
}
