using System.CommandLine;

namespace ParetoMcmc.Cli;

/// <summary><c>--json</c>, and for a command that can save its result, <c>--out</c> and <c>--overwrite</c>.</summary>
internal sealed class OutputOptions
{
    private readonly Option<bool> json = NewOption.Flag("--json", "Print JSON in place of the table");
    private readonly Option<bool> overwrite = NewOption.Flag("--overwrite", "Replace an earlier result in the --out folder");
    private readonly Option<string?> folder;

    /// <param name="command">The command that takes the options.</param>
    /// <param name="saved">What <c>--out</c> writes, in words; null for a command without it.</param>
    public OutputOptions(Command command, string? saved = null)
    {
        folder = NewOption.Text("--out", "DIR", $"Also write {saved} to a folder");
        command.Add(json);
        if (saved is not null)
        {
            command.Add(folder);
            command.Add(overwrite);
        }
    }

    public bool WantsJson(Invocation call) => call.Get(json);

    /// <summary>The folder, or null when none was asked for. Open it before the work, so that a refusal comes at once.</summary>
    public OutputFolder? OpenFolder(Invocation call) => call.Get(folder) is { } path ? new OutputFolder(path, call.Get(overwrite)) : null;
}
