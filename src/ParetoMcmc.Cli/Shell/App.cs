using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Cli;

/// <summary>The whole program, apart from its process: parses the arguments, runs a command, and turns failures into exit codes.</summary>
internal static class App
{
    public const string Name = "pareto-mcmc";

    public static ExitCode Run(IReadOnlyList<string> arguments, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            ExitCode code = Dispatch(arguments, terminal, cancellation);
            terminal.Output.Flush();
            return code;
        }
        catch (Exception thrown)
        {
            (ExitCode code, string message) = Explain(thrown);
            terminal.Fail(message);
            return code;
        }
    }

    private static (ExitCode Code, string Message) Explain(Exception thrown) => thrown switch
    {
        AggregateException { InnerException: { } first } => Explain(first),
        OperationCanceledException => (ExitCode.Interrupted, "Interrupted."),
        InputException or ModelException or IOException or UnauthorizedAccessException => (ExitCode.BadInput, thrown.Message),
        OutOfMemoryException => (ExitCode.BadInput, "There is not enough memory for this run. Ask for fewer draws, chains or quantities."),
        _ => (
            ExitCode.InternalError,
            $"This is a fault in {Name} {Invocation.Version}, not in your input. Please report it with these lines.\n{thrown}"),
    };

    private static ExitCode Dispatch(IReadOnlyList<string> arguments, Terminal terminal, CancellationToken cancellation)
    {
        var help = new HelpOption { Recursive = true };
        var version = new Option<bool>("--version") { Description = "Show the version" };
        var root = new Command(Name, "Bayesian fits of censored lifetimes and losses, by MCMC and in closed form.") { help, version };
        AddCommands(root, arguments.Count > 0 ? arguments[0] : null);

        // A file or a prior may start with '@', so nothing is read as a response file.
        ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        if (parsed.Action is HelpAction)
        {
            WriteHelp(parsed, terminal.Output);
            return ExitCode.Done;
        }

        if (parsed.CommandResult.Command is not Subcommand chosen)
        {
            terminal.Output.WriteLine(arguments is ["--version"] ? Invocation.Version : throw UsageErrors.NoCommand(arguments, root));
            return ExitCode.Done;
        }

        UsageErrors.ThrowIfAny(parsed, arguments);
        return chosen.Run(new Invocation(arguments, parsed, terminal, cancellation));
    }

    private static void AddCommands(Command root, string? wanted)
    {
        foreach ((string name, Func<Subcommand> create) in CommandList.All)
        {
            if (wanted is null || name == wanted)
            {
                root.Subcommands.Add(create());
            }
        }

        if (root.Subcommands.Count == 0)
        {
            AddCommands(root, null);
        }
    }

    private static void WriteHelp(ParseResult parsed, TextWriter output)
    {
        parsed.InvocationConfiguration.Output = output;
        ((SynchronousCommandLineAction)parsed.Action!).Invoke(parsed);
        Command command = parsed.CommandResult.Command;
        output.WriteLine("Examples:");
        foreach (string example in (command as Subcommand)?.Examples ?? command.Subcommands.Cast<Subcommand>().Select(each => each.Examples[0]))
        {
            output.WriteLine($"  {example}");
        }
    }
}
