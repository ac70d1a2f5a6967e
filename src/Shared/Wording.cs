namespace ParetoMcmc;

/// <summary>Phrases that warnings share.</summary>
internal static class Wording
{
    private const int MostListed = 5;

    /// <summary>"a, b and c", cut short where a model has very many.</summary>
    public static string List(List<string> items) => items.Count switch
    {
        1 => items[0],
        <= MostListed => $"{string.Join(", ", items.GetRange(0, items.Count - 1))} and {items[^1]}",
        _ => FormattableString.Invariant($"{string.Join(", ", items.GetRange(0, MostListed - 1))} and {items.Count - MostListed + 1} more"),
    };
}
