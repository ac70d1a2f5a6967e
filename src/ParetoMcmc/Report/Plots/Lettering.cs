using System.Globalization;

namespace ParetoMcmc;

/// <summary>Fits text into a plot. The reader's font is not known, so widths are generous.</summary>
internal static class Lettering
{
    private const int MostLetters = 100;

    /// <summary>In pixels.</summary>
    public static double Width(string text) => text.Sum(letter => letter switch
    {
        'W' or 'M' or 'm' or 'w' or '@' or '%' or '…' or >= '\u2e80' => 11.5,
        _ => char.IsUpper(letter) ? 8.8 : 6.6,
    });

    /// <summary>Cuts the middle out of a long name, since names of one kind often differ only at an end.</summary>
    public static string Shortened(string text, double room)
    {
        var letters = new StringInfo(Escape.ForTerminal(text));
        int count = letters.LengthInTextElements;
        string shown = letters.String;
        for (int kept = Math.Min(count - 1, MostLetters); kept >= 2 && Width(shown) > room; kept--)
        {
            shown = $"{letters.SubstringByTextElements(0, (kept + 1) / 2)}…{letters.SubstringByTextElements(count - (kept / 2))}";
        }

        return shown;
    }
}
