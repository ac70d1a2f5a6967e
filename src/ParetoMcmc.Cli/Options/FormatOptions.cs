using System.CommandLine;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Cli;

/// <summary><c>--format</c>, and <c>--json</c> as its short form.</summary>
internal sealed class FormatOptions
{
    private readonly OutputOptions json;
    private readonly Option<string?> format = NewOption.Choice(
        "--format", "How to print the result [default: table]", "table", "csv", "json", "markdown", "latex");

    public FormatOptions(Command command)
    {
        command.Add(format);
        json = new OutputOptions(command);
    }

    public OutputFormat Read(Invocation call) => (call.Get(format), json.WantsJson(call)) switch
    {
        (null or "json", true) => OutputFormat.Json,
        (null or "table", false) => OutputFormat.Text,
        ({ } chosen, false) => Enum.Parse<OutputFormat>(chosen, ignoreCase: true),
        var (chosen, _) => throw new InputException($"--json and --format {chosen} ask for different things. Give one of them."),
    };
}
