using System.Globalization;

namespace ParetoMcmc;

/// <summary>Numbers as people read them, the same in every locale.</summary>
internal static class Numbers
{
    /// <summary>Rounds to significant digits, with an exponent only for the very large or small. No value gives a dash.</summary>
    public static string Format(double? value, int digits = 5)
    {
        if (value is not { } number || double.IsNaN(number))
        {
            return "-";
        }

        if (number == 0 || double.IsInfinity(number))
        {
            return number switch { 0 => "0", > 0 => "inf", _ => "-inf" };
        }

        // The exponent is taken after rounding, so that 9.99996 becomes 10.000.
        string[] parts = number.ToString($"E{digits - 1}", CultureInfo.InvariantCulture).Split('E');
        int exponent = int.Parse(parts[1], CultureInfo.InvariantCulture);
        return exponent is < -4 or > 8
            ? string.Create(CultureInfo.InvariantCulture, $"{parts[0]}e{exponent}")
            : Fixed(number, Math.Max(0, digits - 1 - exponent));
    }

    public static string Fixed(double? value, int decimals) =>
        value is { } number && double.IsFinite(number) ? number.ToString($"F{decimals}", CultureInfo.InvariantCulture) : Format(value);

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Full(double value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>A finite number with a decimal point; null for any other text.</summary>
    public static double? Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    /// <summary>A fraction as a percentage, such as 97.5%.</summary>
    public static string Percent(double fraction) => (100 * fraction).ToString("G8", CultureInfo.InvariantCulture) + "%";

    /// <summary>A count with its noun, such as "1 unit" or "1,500 units".</summary>
    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");
}
