using static ParetoMcmc.Lettering;

namespace ParetoMcmc;

/// <summary>A size in pixels when the page is at its widest: two large plots or three small ones fill a line.</summary>
internal readonly record struct PlotSize(double Width, double Height)
{
    public static PlotSize Large { get; } = new(380, 270);

    public static PlotSize Small { get; } = new(250, 180);

    public bool IsSmall => Width == Small.Width;

    /// <summary>Large, and as tall as a list of rows needs.</summary>
    public static PlotSize ForRows(double rows) => Large with { Height = Math.Round(76 + (18 * rows)) };
}

/// <summary>Marks on a pair of axes, as SVG that scales with the page.</summary>
/// <remarks>docs/report.md says why no plotting library is used.</remarks>
internal sealed class Plot
{
    private const double FontSize = 11;

    private readonly Markup marks = Markup.Empty;
    private readonly List<Pen> pens = [];
    private readonly List<(double Value, string Text)> yTicks;
    private readonly string title;
    private readonly double left, top, width, height;

    public Plot(string title, Axis x, Axis y, PlotSize size)
    {
        (this.title, X, Y, Size) = (title, x, y, size);
        top = title.Length > 0 ? 22 : 8;
        height = size.Height - top - (x.Label.Length > 0 ? 38 : 22);
        yTicks = [.. y.Ticks(height, _ => 20).Select(tick => (tick.Value, Shortened(tick.Text, 0.42 * size.Width)))];
        double labels = yTicks.Select(tick => Width(tick.Text)).DefaultIfEmpty().Max();
        left = Math.Max(size.IsSmall ? 0 : 56, labels + (y.Label.Length > 0 ? 24 : 10));
        width = size.Width - left - 12;
    }

    public Axis X { get; }

    public Axis Y { get; }

    public PlotSize Size { get; }

    public IReadOnlyList<Pen> Pens => pens;

    /// <summary>What a reader must know of this plot alone, set under it.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Joins points, with a gap at any that is NaN.</summary>
    public void Line(IEnumerable<(double X, double Y)> points, Pen pen) => Draw(Path(points), pen);

    /// <summary>Fills between two lines that run the same way.</summary>
    public void Band(IEnumerable<(double X, double Y)> lower, IEnumerable<(double X, double Y)> upper, Pen pen) =>
        Draw(Path(Visible(lower).Concat(Visible(upper).Reverse())), pen);

    public void Dots(IEnumerable<(double X, double Y)> points, Pen pen)
    {
        Markup path = Markup.Empty;
        foreach ((double x, double y) in points.Where(point => X.Share(point.X) is >= 0 and <= 1 && Y.Share(point.Y) is >= 0 and <= 1).Select(Place))
        {
            path.Add($"M{x} {y}h0");
        }

        Draw(path, pen);
    }

    /// <summary>Separate straight lines.</summary>
    public void Segments(IEnumerable<((double X, double Y) From, (double X, double Y) To)> segments, Pen pen) =>
        Line(segments.SelectMany(segment => new[] { segment.From, segment.To, (double.NaN, double.NaN) }), pen);

    /// <summary>Rectangles that stand on 0.</summary>
    public void Bars(IEnumerable<(double From, double To, double Height)> bars, Pen pen) => Line(
        bars.Where(bar => bar.Height > 0)
            .SelectMany(bar => new[] { (bar.From, 0), (bar.From, bar.Height), (bar.To, bar.Height), (bar.To, 0), (double.NaN, 0.0) }),
        pen);

    public void Horizontal(double y, Pen pen) => Line([(X.From, y), (X.To, y)], pen);

    public void Vertical(double x, Pen pen) => Line([(x, Y.From), (x, Y.To)], pen);

    public Markup ToSvg()
    {
        string described = string.Join(
            ": ",
            new[] { title, Y.Label.Length > 0 && X.Label.Length > 0 ? $"{Y.Label} against {X.Label}" : X.Label }.Where(part => part.Length > 0));
        Markup svg = Markup.Of($"<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {Size.Width} {Size.Height}\" role=\"img\" ");
        svg.Add($"font-family=\"Helvetica, Arial, sans-serif\" font-size=\"{FontSize}\" fill=\"{Pen.Black}\" ");
        svg.Add($"stroke-linejoin=\"round\"><title>{described}</title>");

        // An inner svg clips its marks and needs no id, so any number of plots can share a page.
        svg.Add($"<svg x=\"{left}\" y=\"{top - 3}\" width=\"{width + 3}\" height=\"{height + 3}\"><g transform=\"translate(0 3)\">{marks}</g></svg>");
        svg.Add($"<g transform=\"translate({left} {top})\">{Axes()}</g></svg>");
        return svg;
    }

    private Markup Axes()
    {
        Markup text = Markup.Empty, lines = Markup.Of($"M0 0V{height}H{width}");
        foreach ((double value, string label) in X.Ticks(width, label => Width(label) + 10))
        {
            double x = X.Share(value) * width, half = Width(label) / 2;
            lines.Add($"M{x} {height}v4");
            text.Add($"<text x=\"{Math.Min(Math.Max(x, half - left), Size.Width - left - half)}\" y=\"{height + 16}\">{label}</text>");
        }

        foreach ((double value, string label) in yTicks)
        {
            double y = (1 - Y.Share(value)) * height;
            lines.Add($"M0 {y}h-4");
            text.Add($"<text x=\"-7\" y=\"{y + 4}\" text-anchor=\"end\">{label}</text>");
        }

        text.Add($"<text x=\"{width / 2}\" y=\"{height + 33}\" font-size=\"12\">{Shortened(X.Label, width)}</text>");
        text.Add($"<text transform=\"translate({12 - left} {height / 2}) rotate(-90)\" font-size=\"12\">{Shortened(Y.Label, height + 16)}</text>");
        text.Add($"<text y=\"-10\" text-anchor=\"start\" font-size=\"12\" font-weight=\"bold\">{Shortened(title, 0.9 * width)}</text>");
        return Markup.Of($"<path d=\"{lines}\" fill=\"none\" stroke=\"{Pen.Black}\" stroke-width=\"0.8\"/><g text-anchor=\"middle\">{text}</g>");
    }

    private void Draw(Markup path, Pen pen)
    {
        pens.Add(pen);
        marks.Add($"<path d=\"{path}\" {pen.Attributes}/>");
    }

    /// <summary>In pixels. A point far outside, or infinite, is brought near enough to draw.</summary>
    private (double X, double Y) Place((double X, double Y) point) =>
        (Math.Clamp(X.Share(point.X), -1, 2) * width, (1 - Math.Clamp(Y.Share(point.Y), -5, 6)) * height);

    /// <summary>Leaves out points too near the one before to be seen, so that a path's size is bounded by its length on the page.</summary>
    private IEnumerable<(double X, double Y)> Visible(IEnumerable<(double X, double Y)> points)
    {
        (double X, double Y) last = (double.NaN, double.NaN);
        foreach ((double X, double Y) point in points)
        {
            (double X, double Y) place = Place(point);
            if (!(Math.Abs(place.X - last.X) + Math.Abs(place.Y - last.Y) < 0.4))
            {
                last = place;
                yield return point;
            }
        }
    }

    private Markup Path(IEnumerable<(double X, double Y)> points)
    {
        Markup path = Markup.Empty;
        bool isDown = false;
        foreach ((double x, double y) in Visible(points).Select(Place))
        {
            if (!double.IsNaN(x + y))
            {
                path.Add($"{(isDown ? " " : "M")}{x} {y}");
            }

            isDown = !double.IsNaN(x + y);
        }

        return path;
    }
}
