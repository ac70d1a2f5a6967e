using System.CommandLine;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Cli;

/// <summary><c>--format</c>, and <c>--json</c> as its short form.</summary>
internal sealed class FormatOptions
{
    private readonly Option<bool> json = NewOption.Flag("--json", "Print JSON in place of the table");
    private readonly Option<string?> format = NewOption.Choice(
        "--format", "How to print the result [default: table]", "table", "csv", "json", "markdown", "latex");

    public FormatOptions(Command command) => command.AddAll(format, json);

    public OutputFormat Read(Invocation call) => (call.Get(format), call.Get(json)) switch
    {
        (null or "json", true) => OutputFormat.Json,
        (null or "table", false) => OutputFormat.Text,
        ({ } chosen, false) => Enum.Parse<OutputFormat>(chosen, ignoreCase: true),
        var (chosen, _) => throw new InputException($"--json and --format {chosen} ask for different things. Give one of them."),
    };
}
