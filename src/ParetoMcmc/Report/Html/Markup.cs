using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace ParetoMcmc;

/// <summary>
/// HTML or SVG. It can be made only from an interpolated string, whose literal parts are markup and whose holes are escaped,
/// so no user's text can become a tag.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Markup(int literalLength, int formattedCount)
{
    private readonly StringBuilder text = new(literalLength + (8 * formattedCount));

    public static Markup Empty => new(0, 0);

    public static Markup Of(Markup markup) => markup;

    public void Add(Markup markup) => text.Append(markup.text);

    public void AppendLiteral(string markup) => text.Append(markup);

    /// <summary>Control characters are spelt out, and the two that XML does not have are replaced.</summary>
    public void AppendFormatted(string words) =>
        text.Append(WebUtility.HtmlEncode(Escape.ForTerminal(words)).Replace('\ufffe', '\ufffd').Replace('\uffff', '\ufffd'));

    /// <summary>A coordinate, to a tenth of a pixel.</summary>
    public void AppendFormatted(double number) => text.Append(CultureInfo.InvariantCulture, $"{Math.Round(number, 1) + 0}");

    public void AppendFormatted(Markup markup) => Add(markup);

    public void AppendFormatted(IEnumerable<Markup> parts)
    {
        foreach (Markup part in parts)
        {
            Add(part);
        }
    }

    public override string ToString() => text.ToString();
}
