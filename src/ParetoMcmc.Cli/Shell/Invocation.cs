using System.CommandLine;
using System.CommandLine.Parsing;
using System.Reflection;

namespace ParetoMcmc.Cli;

/// <summary>One run of a command: what was typed, where it writes, and whether it should stop.</summary>
internal sealed class Invocation(IReadOnlyList<string> arguments, ParseResult parsed, Terminal terminal, CancellationToken cancellation)
{
    /// <summary>The version, with the commit when the build knew it.</summary>
    public static string Version =>
        typeof(Invocation).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>The arguments as typed, from the command's name on.</summary>
    public IReadOnlyList<string> Arguments => arguments;

    public Terminal Terminal => terminal;

    public CancellationToken Cancellation => cancellation;

    /// <summary>The command as a POSIX shell would take it.</summary>
    public string CommandLine => $"{App.Name} {string.Join(' ', arguments.Select(Escape.ForShell))}";

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => parsed.GetRequiredValue(argument);

    /// <summary>Whether the user typed the option.</summary>
    public bool Has(Option option) => parsed.GetResult(option) is OptionResult { Implicit: false };
}
