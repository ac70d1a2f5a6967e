using System.Text;
using System.Text.Json;

namespace ParetoMcmc.Cli.Tests;

/// <summary>Runs the command in this process.</summary>
internal static class Tool
{
    public static ToolResult Run(params string[] arguments) => Pipe("", arguments);

    /// <summary>Runs with text on standard input, which the file name <c>-</c> reads.</summary>
    public static ToolResult Pipe(string input, params string[] arguments) => Pipe(Encoding.UTF8.GetBytes(input), arguments);

    public static ToolResult Pipe(byte[] input, params string[] arguments)
    {
        StringWriter output = new(), error = new();
        ExitCode code = App.Run(arguments, new Terminal(() => new MemoryStream(input), output, error), CancellationToken.None);
        return new ToolResult((int)code, output.ToString(), error.ToString());
    }

    /// <summary>Runs a line as a shell would from the repository's root: quotes group words, and <c>data/</c> paths are found.</summary>
    public static ToolResult Line(string line, string input = "") => Pipe(input, Split(line));

    public static string[] Split(string line)
    {
        List<string> words = [];
        StringBuilder? word = null;
        char? quote = null;
        foreach (char letter in line + " ")
        {
            if (quote is null && letter == ' ')
            {
                words.AddRange(word is null ? [] : [word.ToString()]);
                word = null;
                continue;
            }

            word ??= new StringBuilder();
            if (letter == quote || (quote is null && letter is '\'' or '"'))
            {
                quote = quote is null ? letter : null;
            }
            else
            {
                word.Append(letter);
            }
        }

        return [.. words.SkipWhile(each => each == App.Name)
            .Select(each => each.Contains('/') && File.Exists(Repository.File(each)) ? Repository.File(each) : each)];
    }
}

internal sealed record ToolResult(int Code, string Output, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    /// <summary>One field of one entry of the JSON's <c>quantities</c>.</summary>
    public double Number(string quantity, string field) => Json.GetProperty("quantities").GetProperty(quantity).GetProperty(field).GetDouble();

    public ToolResult Exits(int expected)
    {
        Assert.True(Code == expected, $"Expected exit {expected}, got {Code}.\n{Error}\n{Output}");
        return this;
    }

    public ToolResult Succeeds() => Exits(0);

    /// <summary>Asserts exit 2, no results, and one line of message that holds each of the phrases.</summary>
    public void IsRefused(params string[] phrases)
    {
        Exits(2);
        Assert.Empty(Output);
        string message = Assert.Single(Error.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Assert.All(phrases, phrase => Assert.True(message.Contains(phrase, StringComparison.Ordinal), $"'{phrase}' is not in: {message}"));
    }
}
