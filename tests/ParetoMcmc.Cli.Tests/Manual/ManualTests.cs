using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace ParetoMcmc.Cli.Tests;

public partial class ManualTests
{
    private const string FromSource = "dotnet run --project src/ParetoMcmc.Cli -c Release --";

    public static TheoryData<string> PagesWithCommands => [.. ManualPages.All.Where(page => Commands(page).Any())];

    /// <summary>A page's commands run in order in one folder, so a later one may read what an earlier one wrote.</summary>
    [ShellTheory]
    [MemberData(nameof(PagesWithCommands))]
    public void The_commands_of_a_page_work_in_a_shell(string page)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("pareto-mcmc-manual");
        try
        {
            foreach (string shared in new[] { "data", "studies", "examples" })
            {
                Directory.CreateSymbolicLink(Path.Combine(folder.FullName, shared), Repository.File(shared));
            }

            foreach (string command in Commands(page))
            {
                string script = $"tool=$1; pareto-mcmc() {{ dotnet \"$tool\" \"$@\"; }}; set -o pipefail\n{command}";
                (int code, _, string error) = Processes.Run(
                    new ProcessStartInfo("bash", ["-c", script, "bash", typeof(App).Assembly.Location]) { WorkingDirectory = folder.FullName });
                int expected = ExitComment().Match(command) is { Success: true } said
                    ? int.Parse(said.Groups[1].Value, CultureInfo.InvariantCulture)
                    : 0;
                Assert.True(code == expected, $"{command}\nended with {code}, not {expected}:\n{error}");
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    [Fact]
    public void Code_in_the_manual_is_taken_from_an_example()
    {
        string[] examples = [.. Directory.GetFiles(Repository.File("examples"), "*.cs").Select(path => Unindented(File.ReadAllText(path)))];
        string[] blocks = [.. ManualPages.All.SelectMany(page => ManualPages.Blocks(page, "csharp"))];
        Assert.NotEmpty(blocks);
        Assert.All(blocks, block => Assert.Contains(examples, example => example.Contains(Unindented(block), StringComparison.Ordinal)));
    }

    [Fact]
    public void The_walk_through_shows_the_study_file_that_it_runs() => Assert.Equal(
        File.ReadAllText(Repository.File("studies/exponentiated-lomax.toml")), Assert.Single(ManualPages.Blocks("docs/a-whole-paper.md", "toml")));

    [Fact]
    public void Links_lead_to_files_and_the_README_lists_every_page()
    {
        foreach (string page in ManualPages.All)
        {
            string folder = Path.GetDirectoryName(Repository.File(page))!;
            Assert.All(LocalLink().Matches(ManualPages.Text(page)),
                link => Assert.True(Path.Exists(Path.Combine(folder, link.Groups[1].Value)), $"{page}: {link.Value}"));
            Assert.True(page == "README.md" || ManualPages.Text("README.md").Contains($"({page})", StringComparison.Ordinal),
                $"The README does not list {page}.");
        }
    }

    /// <summary>Every line of a sh block, but for those that build, test or install.</summary>
    private static IEnumerable<string> Commands(string page) =>
        ManualPages.Blocks(page, "sh")
            .SelectMany(
                block => block.Replace("\\\n", " ", StringComparison.Ordinal).Replace(FromSource, App.Name, StringComparison.Ordinal).Split('\n'))
            .Where(line => line.Length > 0 && !line.StartsWith("dotnet ", StringComparison.Ordinal));

    private static string Unindented(string code) => string.Join('\n', code.Split('\n').Select(line => line.Trim())).Trim();

    [GeneratedRegex(@"# exit (\d+)")]
    private static partial Regex ExitComment();

    [GeneratedRegex(@"\]\((?!https?:|#)([^)#\s]+)[^)]*\)")]
    private static partial Regex LocalLink();

    private sealed class ShellTheoryAttribute : TheoryAttribute
    {
        public ShellTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "The manual's commands are written for a POSIX shell." : null;
    }
}
