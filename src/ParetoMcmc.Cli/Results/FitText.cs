namespace ParetoMcmc.Cli;

/// <summary>A result as text for a terminal.</summary>
internal static class FitText
{
    public static void Write(TextWriter output, FitResult result)
    {
        List<(string Label, string Text)> head = [.. result.Lines];
        Labelled.Add(head, "Notes", result.Notes);
        Labelled.Write(output, head);
        result.Estimates.WriteText(output);
        output.Write(result.Estimates.Notes.Any() ? "\n" : "");
        if (result is { Fit: null, Exact.Posterior.LogEvidence: { } evidence })
        {
            Labelled.Write(output, [("Log evidence", Numbers.Fixed(evidence, 6))]);
        }

        foreach (IResultSection section in result.Sections)
        {
            Labelled.Write(output, section.Lines);
            if (section.Table is { } table)
            {
                table.Write(output);
                output.WriteLine();
            }
        }

        output.WriteLine(result.Verdict);
    }
}
