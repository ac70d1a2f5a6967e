using System.CommandLine;

namespace ParetoMcmc.Cli;

/// <summary>The format of a result, and for a command that can save it, <c>--out</c> and <c>--overwrite</c>.</summary>
internal sealed class OutputOptions
{
    private readonly FormatOptions format;
    private readonly Option<bool> overwrite = NewOption.Flag("--overwrite", "Replace an earlier result in the --out folder");
    private readonly Option<string?> folder;

    /// <param name="command">The command that takes the options.</param>
    /// <param name="saved">What <c>--out</c> writes, in words; null for a command without it.</param>
    public OutputOptions(Command command, string? saved = null)
    {
        format = new FormatOptions(command);
        folder = NewOption.Text("--out", "DIR", $"Also write {saved} to a folder");
        command.AddAll(saved is null ? [] : [folder, overwrite]);
    }

    public bool Saves(Invocation call) => call.Has(folder);

    /// <summary>Call it before the work, so that a refusal of the format or the folder comes at once.</summary>
    public void RequireSavable(Invocation call)
    {
        format.Read(call);
        if (call.Get(folder) is { } path)
        {
            AnalysisResult.RequireSavable(path, call.Get(overwrite));
        }
    }

    public ExitCode Deliver(Invocation call, AnalysisResult result) => call.Deliver(result, format.Read(call), call.Get(folder), call.Get(overwrite));
}
