namespace ParetoMcmc;

/// <summary>Sets text from a user's file into a message, on one line and at a readable length.</summary>
internal static class Quote
{
    private const int Longest = 60;
    private const int MostListed = 30;

    public static string Text(ReadOnlySpan<char> text) =>
        $"'{Escape.ForTerminal(text.Length > Longest ? $"{text[..Longest]}..." : text.ToString())}'";

    public static string List(IEnumerable<string> texts) =>
        string.Join(", ", texts.Take(MostListed + 1).Select((text, index) => index < MostListed ? Text(text) : "..."));

    /// <summary>As the value of an option that the message suggests.</summary>
    public static string Argument(string text) => Escape.ForShell(Escape.ForTerminal(text));
}
