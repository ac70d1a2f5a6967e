using System.CommandLine;
using System.CommandLine.Parsing;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Cli;

/// <summary>Turns a command line that does not parse into one plain message.</summary>
internal static class UsageErrors
{
    public static InputException NoCommand(IReadOnlyList<string> arguments, Command root)
    {
        string cause = arguments.Count == 0 ? "Name a command." : $"There is no command '{arguments[0]}'.";
        return new InputException(
            $"{cause} The commands are {string.Join(", ", root.Subcommands.Select(command => command.Name))}; see '{App.Name} --help'.");
    }

    public static void ThrowIfAny(ParseResult parsed, IReadOnlyList<string> arguments)
    {
        Command command = parsed.CommandResult.Command;
        RequireValues(command, arguments);
        string seeHelp = $"See '{App.Name} {command.Name} --help'.";

        // The parser takes an unknown option for a file name when it can, and then blames the real file name.
        IEnumerable<string> loose = parsed.CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens).Select(token => token.Value).Concat(parsed.UnmatchedTokens);
        if (loose.FirstOrDefault(word => word.Length > 1 && word[0] == '-')?.Split('=')[0] is { } unknown)
        {
            Option? closest = command.Options.Where(option => !option.Hidden).MinBy(option => EditDistance(option.Name, unknown));
            string[] owners =
                [.. CommandList.All.Where(other => other.Create().Options.Any(option => option.Name == unknown)).Select(other => other.Name)];
            string hint = (owners, closest) switch
            {
                ([_, ..], _) => $"It is for {string.Join(", ", owners)}. {seeHelp}",
                (_, { Name: var name }) when EditDistance(name, unknown) <= 2 => $"Did you mean {name}?",
                _ => seeHelp,
            };
            throw new InputException($"'{command.Name}' has no option {unknown}. {hint}");
        }

        if (parsed.Errors is [var first, ..])
        {
            throw new InputException(first.SymbolResult switch
            {
                ArgumentResult { Parent: CommandResult, Tokens.Count: 0 } missing => $"'{command.Name}' needs {missing.Argument.Name}. {seeHelp}",
                OptionResult { Tokens.Count: 0, Implicit: false } empty => $"{empty.Option.Name} needs a value.",
                OptionResult { IdentifierTokenCount: > 1, Option.Arity.MaximumNumberOfValues: 1 } twice =>
                    $"{twice.Option.Name} may be given only once.",
                CommandResult when parsed.UnmatchedTokens is [var extra, ..] =>
                    $"'{command.Name}' did not expect '{extra}'. Put quotes around a value that holds spaces. {seeHelp}",
                _ => first.Message,
            });
        }
    }

    /// <summary>The parser would take the next option for a forgotten value. Only <c>--sbatch</c> has values that look like options.</summary>
    private static void RequireValues(Command command, IReadOnlyList<string> arguments)
    {
        for (int i = 1; i < arguments.Count; i++)
        {
            string name = arguments[i - 1];
            if (arguments[i] is ['-', '-', >= 'a' and <= 'z', ..]
                && name != "--sbatch"
                && command.Options.Any(option => option.Name == name && option.Arity.MaximumNumberOfValues > 0))
            {
                throw new InputException($"{name} needs a value.");
            }
        }
    }

    private static int EditDistance(string from, string to)
    {
        int[] costs = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = costs[0]++;
            for (int j = 1; j <= to.Length; j++)
            {
                int replaced = diagonal + (letter == to[j - 1] ? 0 : 1);
                diagonal = costs[j];
                costs[j] = Math.Min(replaced, Math.Min(costs[j], costs[j - 1]) + 1);
            }
        }

        return costs[^1];
    }
}
