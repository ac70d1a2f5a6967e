using System.CommandLine;
using System.Text;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Cli.Tests;

/// <summary>Reads a file's content under a command line's options, as every command does, and goes no further.</summary>
internal static class Reading
{
    public static DataAccount Load(string text, string options = "") => Load(Encoding.UTF8.GetBytes(text), options);

    public static DataAccount Load(byte[] file, string options = "")
    {
        var command = new Command("read");
        var model = new ModelOptions(command);
        var data = new DataOptions(command);
        string[] arguments = ["-", .. Tool.Split(options)];
        ParseResult parsed = command.Parse(arguments);
        UsageErrors.ThrowIfAny(parsed, arguments);
        var call = new Invocation(
            arguments, parsed, new Terminal(() => new MemoryStream(file), TextWriter.Null, TextWriter.Null), CancellationToken.None);
        Problem problem = model.Describe(call);
        return data.Read(call, problem).With(problem);
    }

    /// <summary>
    /// The rows in short: <c>5</c> failed, <c>5+</c>, <c>&lt;5</c> and <c>3..5</c> censored, <c>x2</c> a count and <c>@1</c> an entry time.
    /// </summary>
    public static string Rows(this DataAccount loaded) => string.Join(' ', loaded.Problem.Sample.Rows.Select(row => row.Kind switch
    {
        Censoring.Exact => $"{row.Lower}",
        Censoring.Right => $"{row.Lower}+",
        Censoring.Left => $"<{row.Upper}",
        _ => $"{row.Lower}..{row.Upper}",
    } + (row.Count == 1 ? "" : $"x{row.Count}") + (row.Entry == 0 ? "" : $"@{row.Entry}")));

    public static void IsRefused(Func<object> read, params string[] phrases)
    {
        string message = Assert.Throws<InputException>(read).Message;
        Assert.All(phrases, phrase => Assert.True(message.Contains(phrase, StringComparison.Ordinal), $"'{phrase}' is not in: {message}"));
    }
}
