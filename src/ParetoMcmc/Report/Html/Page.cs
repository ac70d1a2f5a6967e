namespace ParetoMcmc;

/// <summary>Plots under one number and caption.</summary>
internal sealed record Figure(string Id, IReadOnlyList<Plot> Plots, string Caption);

/// <summary>A self-contained page with no script, built from top to bottom. It is also well-formed XML.</summary>
internal sealed class Page(string title)
{
    private const int MostTableRows = 400;
    private const int MostFindings = 30;

    private readonly Markup body = Markup.Empty;
    private readonly SortedSet<double> widths = [];
    private int figures, tables;

    public void Heading(string text) => body.Add($"<h2>{text}</h2>\n");

    public void Paragraph(string text) => body.Add($"<p>{text}</p>\n");

    public void Verbatim(string text) =>
        body.Add($"<pre>{text.Split('\n').Select((line, index) => index == 0 ? Markup.Of($"{line}") : Markup.Of($"\n{line}"))}</pre>\n");

    public void List(IEnumerable<string> items)
    {
        if (items.Any())
        {
            body.Add($"<ul class=\"notes\">{items.Select(item => Markup.Of($"<li>{item}</li>"))}</ul>\n");
        }
    }

    /// <summary>Labelled lines. One with no label continues the one above.</summary>
    public void Facts(params IEnumerable<(string Label, string Text)> lines)
    {
        static Markup Term(string label) => label.Length > 0 ? Markup.Of($"<dt>{label}</dt>") : Markup.Empty;
        body.Add($"<dl>{lines.Select(line => Markup.Of($"{Term(line.Label)}<dd>{line.Text}</dd>"))}</dl>\n");
    }

    /// <summary>Each finding is marked by a sign as well as a colour, which printing may lose.</summary>
    public void Findings(IReadOnlyList<Finding> findings)
    {
        body.Add($"<ul class=\"findings\">");
        foreach ((Standing standing, string lead, string detail) in findings.Take(MostFindings))
        {
            body.Add($"<li class=\"{standing.ToString().ToLowerInvariant()}\"><strong>{lead}</strong> {detail}</li>");
        }

        body.Add($"</ul>\n");
        if (findings.Count > MostFindings)
        {
            Paragraph($"{OutputFolder.SummaryName} has {Numbers.Count(findings.Count - MostFindings, "more warning")}.");
        }
    }

    public void Table(Table table, string caption)
    {
        double ems = Math.Ceiling(WidthInEms(table));
        widths.Add(ems);
        string Kind(int column) => table.IsText(column) ? "text" : "number";
        string cut = table.Rows.Count > MostTableRows
            ? $" These are the first {MostTableRows} of {Numbers.Count(table.Rows.Count, "row")}; {OutputFolder.SummaryName} has them all."
            : "";
        body.Add($"<figure class=\"table {(table.Rows.Count > 20 ? "long" : "short")}\">");
        body.Add($"<figcaption><b>Table {++tables}.</b> {caption}{cut}</figcaption>");
        body.Add($"<div class=\"scroll\" tabindex=\"0\"><table class=\"ems-{ems}\"><thead><tr>");
        body.Add($"{table.Header.Select((name, column) => Markup.Of($"<th scope=\"col\" class=\"{Kind(column)}\">{name}</th>"))}");
        body.Add($"</tr></thead><tbody>\n");
        foreach (IReadOnlyList<string> row in table.Rows.Take(MostTableRows))
        {
            body.Add($"<tr>{row.Select((cell, column) => Markup.Of($"<td class=\"{Kind(column)}\">{cell}</td>"))}</tr>\n");
        }

        body.Add($"</tbody></table></div></figure>\n");
    }

    /// <summary>Adds a figure, unless it has no plots. Its key lists each named pen once.</summary>
    public void Figure(Figure figure)
    {
        if (figure.Plots.Count == 0)
        {
            return;
        }

        string size = figure.Plots[0].Size.IsSmall ? "small" : "large";
        body.Add($"<figure id=\"{figure.Id}\" class=\"{(figure.Plots.Count > 6 ? "long" : "short")}\"><div class=\"plots {size}\">\n");
        foreach (Plot plot in figure.Plots)
        {
            body.Add($"<div>{plot.ToSvg()}{plot.Notes.Select(note => Markup.Of($"<p>{note}</p>"))}</div>\n");
        }

        IEnumerable<Markup> key = figure.Plots.SelectMany(plot => plot.Pens).Where(pen => pen.Name.Length > 0).DistinctBy(pen => pen.Name)
            .Select(pen => Markup.Of($"<li>{pen.Swatch}{pen.Name}</li>"));
        body.Add($"</div><figcaption><ul class=\"key\">{key}</ul><b>Figure {++figures}.</b> {figure.Caption}</figcaption></figure>\n");
    }

    /// <summary>Ends the page with what reproduces it, and writes it out.</summary>
    public void Write(TextWriter output, string? commandLine, long? seed)
    {
        body.Add($"<footer>");
        Heading("To reproduce");
        if (commandLine is not null)
        {
            Verbatim(commandLine);
        }

        (string, string) version = ("Version", $"{Product.Name} {Product.Version}");
        Facts(seed is null ? [version] : [("Seed", FormattableString.Invariant($"{seed}")), version]);
        using var style = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        output.Write(Markup.Of($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8"/>
            <meta name="viewport" content="width=device-width, initial-scale=1"/>
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
            <title>{title}</title>

            """));
        string rules = string.Concat(widths.Select(ems => FormattableString.Invariant($".ems-{ems} {{ --ems: {ems}; }}\n")));
        output.Write($"<style>\n{style.ReadToEnd()}{rules}</style>\n</head>\n");
        output.Write(Markup.Of($"<body><main>\n<h1>{title}</h1>\n{body}</footer></main></body>\n</html>\n"));
    }

    /// <summary>About how wide a table is in its own type. The style sheet shrinks the type until that fits the screen or the paper.</summary>
    private static double WidthInEms(Table table)
    {
        const double Padding = 1.1, WidestText = 22;
        static double Ems(string text) => text.Sum(letter => letter switch
        {
            '.' or ',' or ' ' or '(' or ')' or '[' or ']' or '-' or 'i' or 'l' or 't' or 'r' or 'f' => 0.4,
            'm' or 'w' or '%' or > '~' => 1,
            _ => char.IsUpper(letter) ? 0.78 : 0.64,
        });

        double Column(string name, int column) => Math.Max(
            1.12 * Ems(name),
            table.Rows.Take(MostTableRows).Select(row => Math.Min(WidestText, Ems(row[column]))).DefaultIfEmpty().Max());

        return table.Header.Select(Column).Sum(width => width + Padding);
    }
}
