namespace ParetoMcmc.Formulas;

/// <summary>Finds the name that a user probably meant.</summary>
internal static class Spelling
{
    /// <summary>A question to append to a message, with its leading space; empty when no known name is near.</summary>
    public static string Suggest(string word, IEnumerable<string> known) => Nearest(word, known) is { } near ? $" Did you mean '{near}'?" : "";

    private static string? Nearest(string word, IEnumerable<string> known)
    {
        string typed = Fold(word);
        string? nearest = null;
        int least = Math.Clamp(typed.Length / 3, 1, 3) + 1;
        foreach (string name in known)
        {
            string folded = Fold(name);
            int distance = Distance(typed, folded);
            if (distance > 1 && typed.Length >= 3 && folded.StartsWith(typed, StringComparison.Ordinal))
            {
                distance = 1;
            }

            if (distance < least && distance < typed.Length)
            {
                (nearest, least) = (name, distance);
            }
        }

        return nearest;
    }

    private static string Fold(string name) => name.Replace("_", "", StringComparison.Ordinal).ToUpperInvariant();

    /// <summary>Edits from one word to the other, a swap of neighbours counting as one.</summary>
    private static int Distance(string from, string to)
    {
        int[,] edits = new int[from.Length + 1, to.Length + 1];
        for (int i = 0; i <= from.Length; i++)
        {
            for (int j = 0; j <= to.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, edits[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[from.Length, to.Length];
    }
}
