namespace ParetoMcmc;

/// <summary>How a mark is drawn, and what the key calls it. A pen with no name stays out of the key.</summary>
internal sealed record Pen(string Name, string Stroke, double Width = 1.5, string Fill = "none", string Dashes = "none", double Opacity = 1)
{
    public const string Black = "#1c1c1c", Grey = "#8a8a8a", Blue = "#0072b2", PaleBlue = "#c6dff0", Red = "#d55e00";

    /// <summary>Okabe and Ito's colours, which colour-blind readers can tell apart.</summary>
    private static readonly string[] Colours = [Blue, "#e69f00", "#009e73", "#cc79a7", "#56b4e9", Red, Black];

    public static Pen Guide { get; } = new("", Grey, 1, Dashes: "3 3");

    /// <summary>Whether it draws round dots as wide as its line.</summary>
    public bool IsDot { get; init; }

    /// <summary>Set on the mark itself, so that a plot copied out of the page keeps its look.</summary>
    public Markup Attributes
    {
        get
        {
            Markup colours = Markup.Of($"fill=\"{Fill}\" stroke=\"{Stroke}\" stroke-width=\"{Width}\"");
            return Markup.Of($"{colours} stroke-dasharray=\"{Dashes}\" stroke-linecap=\"{(IsDot ? "round" : "butt")}\" opacity=\"{Opacity}\"");
        }
    }

    public Markup Swatch => Markup.Of($"<svg width=\"24\" height=\"11\" aria-hidden=\"true\"><path d=\"{SwatchPath}\" {Attributes}/></svg>");

    private string SwatchPath => this switch
    {
        { IsDot: true } => "M12 5.5h0",
        { Fill: "none" } => "M0 5.5h24",
        _ => "M1 1h22v9H1z",
    };

    public static string Colour(int index) => Colours[index % Colours.Length];

    public static Pen Area(string name, string fill) => new(name, "none", Fill: fill);

    public static Pen Bars(string name) => new(name, "#fff", 0.4, Fill: "#9cc7e4");

    public static Pen Dot(string name, string colour, double size = 6, double opacity = 1) =>
        new(name, colour, size, Opacity: opacity) { IsDot = true };
}
