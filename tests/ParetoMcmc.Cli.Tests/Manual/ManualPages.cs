using System.Text.RegularExpressions;

namespace ParetoMcmc.Cli.Tests;

/// <summary>The README and the pages under docs/.</summary>
internal static partial class ManualPages
{
    public static IReadOnlyList<string> All { get; } =
        ["README.md",
            .. Directory.GetFiles(Repository.File("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}").Order(StringComparer.Ordinal)];

    public static string Text(string page) => File.ReadAllText(Repository.File(page));

    public static IEnumerable<string> Blocks(string page, string language) =>
        Fence().Matches(Text(page)).Where(block => block.Groups[1].Value == language).Select(block => block.Groups[2].Value);

    [GeneratedRegex(@"^```(\w*)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();
}
