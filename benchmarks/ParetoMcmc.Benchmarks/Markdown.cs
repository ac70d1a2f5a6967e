namespace ParetoMcmc.Benchmarks;

internal static class Markdown
{
    /// <summary>Prints a table for docs/performance.md. Its cells are our own, so their code spans stay code.</summary>
    public static void Write(Table table)
    {
        var text = new StringWriter();
        table.Write(text, OutputFormat.Markdown);
        Console.WriteLine(text.ToString().Replace("\\`", "`", StringComparison.Ordinal));
    }
}
