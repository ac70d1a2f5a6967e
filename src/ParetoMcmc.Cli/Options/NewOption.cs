using System.CommandLine;
using System.Globalization;
using static System.FormattableString;

namespace ParetoMcmc.Cli;

/// <summary>Makes options whose bad values get a plain message. An absent option has the value null.</summary>
internal static class NewOption
{
    public static Option<bool> Flag(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string?> Text(string name, string placeholder, string description) =>
        new(name) { Description = description, HelpName = placeholder };

    /// <summary>An option that may be given many times. Absent, it is empty.</summary>
    public static Option<string[]> Repeated(string name, string placeholder, string description) =>
        new(name) { Description = description, HelpName = placeholder };

    public static Option<string?> Choice(string name, string description, params string[] choices) =>
        Parsed(name, string.Join('|', choices), description, $"one of {string.Join(", ", choices)}",
            text => Array.Find(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase)));

    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        string[] choices = Array.ConvertAll(Enum.GetNames<T>(), choice => choice.ToLowerInvariant());
        T? Parse(string text) => choices.Contains(text, StringComparer.OrdinalIgnoreCase) ? Enum.Parse<T>(text, ignoreCase: true) : null;
        return Parsed(name, string.Join('|', choices), description, $"one of {string.Join(", ", choices)}", Parse);
    }

    public static Option<long?> Long(string name, string placeholder, string description, long least, long most = long.MaxValue) =>
        Parsed(name, placeholder, description, WholeNumber(least, most), text => ParseWhole(text, least, most));

    public static Option<int?> Integer(string name, string placeholder, string description, int least, int most = int.MaxValue) =>
        Parsed(name, placeholder, description, WholeNumber(least, most), text => (int?)ParseWhole(text, least, most));

    /// <summary>A finite number that passes a test, which <paramref name="expected"/> puts in words.</summary>
    public static Option<double?> Number(
        string name, string placeholder, string description, string expected = "a number", Predicate<double>? allowed = null) =>
        Parsed(
            name,
            placeholder,
            description,
            expected,
            text => ParseNumber(text) is { } value && (allowed?.Invoke(value) ?? true) ? value : (double?)null);

    /// <summary>An option whose <paramref name="parse"/> gives null for a bad value.</summary>
    public static Option<T?> Parsed<T>(string name, string placeholder, string description, string expected, Func<string, T?> parse) => new(name)
    {
        Description = description,
        HelpName = placeholder,
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            T? value = parse(result.Tokens[0].Value);
            if (value is null)
            {
                result.AddError($"{name} must be {expected}, not '{result.Tokens[0].Value}'.");
            }

            return value;
        },
    };

    public static void AddAll(this Command command, params Option[] options)
    {
        foreach (Option option in options)
        {
            command.Add(option);
        }
    }

    /// <summary>The names in repeated values such as <c>x1,pow(x2, 3)</c>, each once. A comma inside brackets or backticks parts nothing.</summary>
    public static string[] SplitNames(string[] values)
    {
        List<string> names = [];
        foreach (string value in values)
        {
            string name = "";
            foreach (string part in value.Split(','))
            {
                name += part;
                bool isWhole = name.Count(letter => letter == '(') <= name.Count(letter => letter == ')')
                    && name.Count(letter => letter == '`') % 2 == 0;
                names.AddRange(isWhole ? [name.Trim()] : []);
                name = isWhole ? "" : name + ",";
            }

            names.Add(name.TrimEnd(',').Trim());
        }

        return [.. names.Where(name => name.Length > 0).Distinct()];
    }

    /// <summary>A finite number with a decimal point. A comma is refused, since 1,5 must never be read as 15.</summary>
    public static double? ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    private static long? ParseWhole(string text, long least, long most) =>
        long.TryParse(text, NumberStyles.Integer | NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out long value)
        && value >= least && value <= most
            ? value
            : null;

    private static string WholeNumber(long least, long most) => (least, most) switch
    {
        (long.MinValue, _) => "a whole number",
        (_, long.MaxValue) => Invariant($"a whole number, {least} or more"),
        _ => Invariant($"a whole number from {least} to {most}"),
    };
}
