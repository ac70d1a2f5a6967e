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
        command.AddAll(saved is null ? [json] : [json, folder, overwrite]);
    }

    public bool WantsJson(Invocation call) => call.Get(json);

    public bool Saves(Invocation call) => call.Has(folder);

    /// <summary>Call it before the work, so that a refusal of the folder comes at once.</summary>
    public void RequireSavable(Invocation call)
    {
        if (call.Get(folder) is { } path)
        {
            AnalysisResult.RequireSavable(path, call.Get(overwrite));
        }
    }

    public ExitCode Deliver(Invocation call, AnalysisResult result) =>
        call.Deliver(result, WantsJson(call) ? OutputFormat.Json : OutputFormat.Text, call.Get(folder), call.Get(overwrite));
}
