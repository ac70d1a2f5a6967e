using System.CommandLine;
using System.CommandLine.Parsing;
using System.Reflection;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Cli;

/// <summary>One run of a command: what was typed, where it writes, and whether it should stop.</summary>
internal sealed class Invocation(IReadOnlyList<string> arguments, ParseResult parsed, Terminal terminal, CancellationToken cancellation)
{
    /// <summary>A study can have a warning for each of thousands of cells.</summary>
    private const int MostStudyWarnings = 10;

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

    /// <summary>The values that were typed for an option.</summary>
    public string[] Words(Option option) => [.. parsed.GetResult(option)?.Tokens.Select(token => token.Value) ?? []];

    /// <summary>A file by its path, or standard input for <c>-</c>.</summary>
    public InputFile File(string path) => path == "-" ? new(path, terminal.OpenInput) : new(path);

    /// <summary>Runs an analysis, and shows its progress where there is a terminal.</summary>
    public T Follow<T>(Func<IProgress<AnalysisProgress>?, T> analysis)
    {
        using StageProgress? progress = terminal.IsInteractive ? new(terminal) : null;
        return analysis(progress);
    }

    /// <summary>
    /// Saves a result if there is a folder, prints it and its warnings, and gives its exit code. Failing at one does not stop the other.
    /// </summary>
    public ExitCode Deliver(AnalysisResult result, OutputFormat format, string? folder = null, bool overwrite = false)
    {
        result.Command = CommandLine;
        Exception? unsaved = folder is null ? null : TrySave(result, folder, overwrite);
        result.Write(terminal.Output, format);
        IReadOnlyList<string> warnings = result.Warnings;
        int shown = result is RunOutput ? Math.Min(warnings.Count, MostStudyWarnings) : warnings.Count;
        for (int i = 0; i < shown; i++)
        {
            terminal.Warn(warnings[i]);
        }

        if (warnings.Count - shown is > 0 and int more)
        {
            terminal.Warn(FormattableString.Invariant($"The JSON holds {more:N0} more warning{(more == 1 ? "" : "s")}."));
        }

        terminal.Output.Flush();
        return result.Status switch
        {
            _ when unsaved is not null =>
                throw new InputException($"The result was printed, but its files were not saved in '{folder}'. {unsaved.Message}"),
            ResultStatus.Sound => ExitCode.Done,
            ResultStatus.Failed => ExitCode.Failed,
            _ => ExitCode.Doubtful,
        };
    }

    private Exception? TrySave(AnalysisResult result, string folder, bool overwrite)
    {
        try
        {
            result.Save(folder, overwrite, cancellation);
            return null;
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or InputException)
        {
            return cause;
        }
    }
}
