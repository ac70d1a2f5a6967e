namespace ParetoMcmc;

/// <summary>The unit of lives that are worked out from dates or elapsed times.</summary>
public enum TimeUnit
{
    /// <summary>Seconds.</summary>
    Seconds,

    /// <summary>Minutes.</summary>
    Minutes,

    /// <summary>Hours.</summary>
    Hours,

    /// <summary>Days.</summary>
    Days,

    /// <summary>Weeks.</summary>
    Weeks,

    /// <summary>Twelfths of a year.</summary>
    Months,

    /// <summary>Years of 365.25 days.</summary>
    Years,
}

internal static class TimeUnits
{
    private const double Day = 86_400;

    public static double Seconds(this TimeUnit unit) => unit switch
    {
        TimeUnit.Seconds => 1,
        TimeUnit.Minutes => 60,
        TimeUnit.Hours => 3600,
        TimeUnit.Days => Day,
        TimeUnit.Weeks => 7 * Day,
        TimeUnit.Months => 365.25 / 12 * Day,
        TimeUnit.Years => 365.25 * Day,
        _ => throw new ArgumentOutOfRangeException(nameof(unit)),
    };

    public static string Name(this TimeUnit unit) => unit.ToString().ToLowerInvariant();
}
