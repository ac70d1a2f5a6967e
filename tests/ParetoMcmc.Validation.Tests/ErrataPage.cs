using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace ParetoMcmc.Validation.Tests;

/// <summary>One row of figures in docs/errata.md.</summary>
internal sealed record Erratum(string Place, string Field, string Quantity, string Printed, string Right, string Sampled, string Command);

/// <summary>Reads docs/errata.md. A row's command is a line of the last shell block above it, by number.</summary>
internal static partial class ErrataPage
{
    public static IReadOnlyList<Erratum> Rows { get; } = [.. Read()];

    /// <summary>The subcommand of a line, and the rest as a case.</summary>
    public static (string Subcommand, CommandCase Case) Parse(string line)
    {
        string[] words = [.. CommandLineParser.SplitCommandLine(line.Replace('\'', '"'))];
        return (words[1], new CommandCase(line, Repository.File(words[2]), words[3..]));
    }

    private static IEnumerable<Erratum> Read()
    {
        List<string> commands = [];
        foreach (string line in File.ReadLines(Repository.File("docs/errata.md")))
        {
            if (line == "```sh")
            {
                commands.Clear();
            }
            else if (line.StartsWith("pareto-mcmc ", StringComparison.Ordinal))
            {
                commands.Add(line);
            }
            else if (line.Split('|', StringSplitOptions.TrimEntries)
                is ["", var place, var figure, var printed, var right, var sampled, var command, ""]
                && int.TryParse(command, out int number))
            {
                Match names = Figure().Match(figure);
                yield return new(place, names.Groups[1].Value, names.Groups[2].Value, printed, right, sampled, commands[number - 1]);
            }
        }
    }

    [GeneratedRegex("^`(.+)` of `(.+)`$")]
    private static partial Regex Figure();
}
