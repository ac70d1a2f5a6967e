namespace ParetoMcmc;

/// <summary>Lines of text, each behind a label such as "Model" or "Priors".</summary>
internal static class Labelled
{
    /// <summary>Adds texts under one label, which only the first of them shows.</summary>
    public static void Add(List<(string Label, string Text)> lines, string label, IEnumerable<string> texts)
    {
        foreach (string text in texts)
        {
            lines.Add((label, text));
            label = "";
        }
    }

    /// <summary>Writes the lines with their texts aligned, and a blank line after them.</summary>
    public static void Write(TextWriter output, IReadOnlyList<(string Label, string Text)> lines)
    {
        int width = 0;
        for (int i = 0; i < lines.Count; i++)
        {
            width = Math.Max(width, lines[i].Label.Length + 2);
        }

        for (int i = 0; i < lines.Count; i++)
        {
            output.WriteLine(lines[i].Label.PadRight(width) + Escape.ForTerminal(lines[i].Text));
        }

        output.Write(lines.Count > 0 ? "\n" : "");
    }
}
