using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace ParetoMcmc.Cli.Tests;

/// <summary>A command's report.html, which must be well formed and hold only the harmless elements that reports are made of.</summary>
internal sealed partial class ReportPage
{
    private static readonly string[] Elements =
        "html head meta title style body main footer h1 h2 p pre b strong div dl dt dd ul li figure figcaption table thead tbody tr th td svg g path text".Split(' ');

    private readonly XDocument page;

    public ReportPage(string[] arguments, int exit = 0)
    {
        using var scratch = new ScratchFolder();
        Result = Tool.Run([.. arguments, "--out", scratch["out"]]).Exits(exit);
        string html = File.ReadAllText(scratch["out/report.html"]);
        Length = html.Length;
        page = XDocument.Load(XmlReader.Create(new StringReader(html), new() { DtdProcessing = DtdProcessing.Ignore }));
        Assert.All(page.Descendants(), element => Assert.Contains(element.Name.LocalName, Elements));
        Assert.DoesNotContain(page.Descendants().Attributes(), attribute => attribute.Name.LocalName is "src" or "href" or "style" or ['o', 'n', ..]);
        Assert.All(page.Descendants().Attributes("d"), path => Assert.Matches(PathData(), path.Value));
    }

    public ToolResult Result { get; }

    public int Length { get; }

    public string Text => page.Root!.Element("body")!.Value;

    public IEnumerable<string> Figures => page.Descendants("figure").Attributes("id").Select(id => id.Value);

    /// <summary>Each finding's class and words.</summary>
    public IEnumerable<(string Standing, string Text)> Findings =>
        page.Descendants("ul").Where(list => (string?)list.Attribute("class") == "findings").Elements()
            .Select(item => (item.Attribute("class")!.Value, item.Value));

    public static ReportPage Of(string line, int exit = 0) => new(Tool.Split(line), exit);

    /// <summary>
    /// The points of a plot's path in one colour, in the units of its linear axes, as a reader would find them from the tick labels.
    /// </summary>
    public static (double X, double Y)[] Read(XElement plot, string stroke)
    {
        (double Value, double X, double Y, bool IsUp)[] ticks =
            [.. plot.Descendants().Where(text => text.Name.LocalName == "text" && text.Attribute("font-size") is null)
            .Select(text => (text.Value.Any(char.IsLetter) ? double.NaN : Number(text.Value),
                (double)text.Attribute("x")!, (double)text.Attribute("y")! - 4, text.Attribute("text-anchor") is not null))];
        static double Along((double Value, double Place)[] marks, double place) =>
            marks.Length < 2
                ? place
                : marks[0].Value + ((place - marks[0].Place) * (marks[^2].Value - marks[0].Value) / (marks[^2].Place - marks[0].Place));
        (double, double)[] across = [.. ticks.Where(tick => !tick.IsUp).Select(tick => (tick.Value, tick.X))],
            up = [.. ticks.Where(tick => tick.IsUp).Select(tick => (tick.Value, tick.Y))];
        return [.. Pixels(plot, stroke).Select(point => (Along(across, point.X), Along(up, point.Y)))];
    }

    public static (double X, double Y)[] Pixels(XElement plot, string stroke) =>
        [.. plot.Descendants().First(path => (string?)path.Attribute("stroke") == stroke)
            .Attribute("d")!.Value.Replace("h0", "", StringComparison.Ordinal)
            .Split(['M', ' '], StringSplitOptions.RemoveEmptyEntries).Select(Number).Chunk(2).Select(pair => (pair[0], pair[1]))];

    public XElement Figure(string id) => page.Descendants("figure").Single(figure => (string?)figure.Attribute("id") == id);

    /// <summary>Each plot of a figure, with its notes.</summary>
    public XElement[] Plots(string id) => [.. Figure(id).Element("div")!.Elements()];

    private static double Number(string text) => double.Parse(text.Replace('−', '-'), CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^[MHVhvz0-9. -]*$")]
    private static partial Regex PathData();
}
