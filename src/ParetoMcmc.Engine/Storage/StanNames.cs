using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>Column names as Stan spells them: an identifier, with a dot before each index.</summary>
internal static class StanNames
{
    /// <summary>Readers take dots for indices and commas for separators, so <c>survival(1.5)</c> becomes <c>survival_1_5</c>.</summary>
    public static string[] Respell(IReadOnlyList<string> names)
    {
        HashSet<string> taken = ["lprior", "log_lik"];
        string[] respelt = new string[names.Count];
        for (int at = 0; at < names.Count;)
        {
            string stem = names[at].Split('[')[0];
            int length = ArrayLength(names, at, stem);
            string identifier = Identifier(length > 0 ? stem : names[at]), unique = identifier;
            for (int copy = 2; !taken.Add(unique); copy++)
            {
                unique = Invariant($"{identifier}_{copy}");
            }

            for (int index = 1; index <= Math.Max(length, 1); index++)
            {
                respelt[at] = length > 0 ? $"{unique}.{names[at][(stem.Length + 1)..^1].Replace(',', '.')}" : unique;
                at++;
            }
        }

        return respelt;
    }

    /// <summary><c>m.1.2</c> becomes <c>m[1,2]</c>.</summary>
    public static string Bracket(string name)
    {
        string[] parts = name.Split('.');
        return parts.Length > 1 && parts.Skip(1).All(part => part.Length > 0 && part.All(char.IsAsciiDigit))
            ? $"{parts[0]}[{string.Join(',', parts[1..])}]"
            : name;
    }

    /// <summary>How many names from a place on are the elements of a vector, or of whole columns of a matrix.</summary>
    private static int ArrayLength(IReadOnlyList<string> names, int at, string stem)
    {
        int Run(Func<int, string> name)
        {
            int length = 0;
            while (at + length < names.Count && names[at + length] == name(length))
            {
                length++;
            }

            return length;
        }

        int rows = Run(row => MatrixParameter.NameOf(stem, row, 0));
        return rows == 0
            ? Run(index => Invariant($"{stem}[{index + 1}]"))
            : Run(place => MatrixParameter.NameOf(stem, place % rows, place / rows)) / rows * rows;
    }

    public static string Identifier(string name)
    {
        string spaced = string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : ' '));
        string joined = string.Join('_', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return joined.Length > 0 && char.IsAsciiLetter(joined[0]) ? joined : $"x{joined}";
    }
}
