using System.Text.RegularExpressions;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc;

/// <summary>Turns the user's options for sbatch into the <c>#SBATCH</c> lines of a script.</summary>
internal static partial class SbatchDirectives
{
    private const string OwnLogs = "the logs are kept in the run's slurm folder";
    private const string NeedsNumber = "the merge needs the number of a real job";

    /// <summary>Options that would be overridden, or would break the array or its merge. sbatch takes any unambiguous start of a name.</summary>
    private static readonly (string Name, string Shortest, string? Letter, string Reason)[] Reserved =
    [
        ("--array", "--ar", "-a", "--slurm makes the array. To run fewer tasks at once, use 'scontrol update JobId=JOB ArrayTaskThrottle=N'"),
        ("--output", "--ou", "-o", OwnLogs),
        ("--open-mode", "--op", null, OwnLogs),
        ("--wrap", "--wr", null, "the jobs have their own scripts"),
        ("--test-only", "--te", null, NeedsNumber),
        ("--quiet", "--qu", "-Q", NeedsNumber),
        ("--help", "--he", "-h", NeedsNumber),
        ("--usage", "--usa", null, NeedsNumber),
        ("--version", "--vers", "-V", NeedsNumber),
    ];

    public static string[] Of(IEnumerable<string> options)
    {
        if (options.FirstOrDefault(option => !option.StartsWith('-') || option.Any(char.IsControl)) is { } bad)
        {
            throw new InputException($"--sbatch takes an option of sbatch on one line, as in --sbatch=--time=30, not '{Escape.ForTerminal(bad)}'.");
        }

        return [.. options.SelectMany(text => OneOption().Matches(text)).Select(Directive)];
    }

    private static string Directive(Match option)
    {
        string name = option.Groups["name"].Value, value = option.Groups["value"].Value;
        foreach ((string reserved, string shortest, string? letter, string reason) in Reserved)
        {
            if (name == letter || (name.StartsWith(shortest, StringComparison.Ordinal) && reserved.StartsWith(name, StringComparison.Ordinal)))
            {
                throw new InputException($"--sbatch cannot take {reserved}, because {reason}.");
            }
        }

        // In a directive, a space ends a value and # starts a comment.
        if (!option.Groups["quoted"].Success && value.AsSpan().ContainsAny(" #'\"\\"))
        {
            value = $"\"{value.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";
        }

        return $"#SBATCH {name}{option.Groups["joint"].Value}{value}";
    }

    /// <summary>An option and its value, which runs to its closing quote or else up to the next option.</summary>
    [GeneratedRegex("""(?<name>--[\w-]*|-\w?)(?<joint>=| +(?!-))?(?<value>(?<quoted>"[^"]*"|'[^']*')|.*?)(?= +--?[A-Za-z]| *$)""")]
    private static partial Regex OneOption();
}
