using System.Globalization;
using System.Text;

namespace ParetoMcmc;

/// <summary>Keeps users' text from being taken for anything but text, in each kind of output.</summary>
public static class Escape
{
    /// <summary>
    /// Spells out control characters and direction overrides as JSON would. Warnings and notes may quote a file, so pass them through this.
    /// </summary>
    /// <param name="text">Any text.</param>
    /// <param name="keepLayout">Whether newlines and tabs stay as they are.</param>
    public static string ForTerminal(string text, bool keepLayout = false)
    {
        StringBuilder? escaped = null;
        for (int i = 0; i < text.Length; i++)
        {
            char letter = text[i];
            bool isLayout = letter is '\n' or '\t' || (letter == '\r' && text.AsSpan(i + 1) is [] or ['\n', ..] && OperatingSystem.IsWindows());
            bool controls = char.IsControl(letter) || letter is (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
            if (controls && !(keepLayout && isLayout))
            {
                (escaped ??= new StringBuilder().Append(text, 0, i)).Append(CultureInfo.InvariantCulture, $"\\u{(int)letter:x4}");
            }
            else
            {
                escaped?.Append(letter);
            }
        }

        return escaped?.ToString() ?? text;
    }

    /// <summary>One CSV cell. Text that a spreadsheet would run as a formula gets a leading apostrophe; numbers stay numbers.</summary>
    internal static string ForCsv(string text)
    {
        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] && !double.TryParse(text, CultureInfo.InvariantCulture, out _))
        {
            text = "'" + text;
        }

        return !text.Any(letter => letter is ',' or ';' or '"' or '\t' or '\r' or '\n')
            ? text
            : $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    internal static string ForMarkdown(string text) => Replace(text, letter => letter switch
    {
        '\\' or '`' or '*' or '_' or '[' or ']' or '|' or '~' or '$' => $"\\{letter}",
        '<' => "&lt;",
        '&' => "&amp;",
        _ => null,
    });

    internal static string ForLatex(string text) => Replace(text, letter => letter switch
    {
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{letter}",

        // After the \\ that ends a row, a bare [ or * would be read as its argument.
        '[' or ']' or '*' => $"{{{letter}}}",
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        _ => null,
    });

    /// <summary>One word of a POSIX command line.</summary>
    public static string ForShell(string word) =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./=,:+".Contains(letter))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static string Replace(string text, Func<char, string?> replacement) =>
        string.Concat(ForTerminal(text).Select(letter => replacement(letter) ?? letter.ToString()));
}
