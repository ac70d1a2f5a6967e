using System.Diagnostics;
using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;

namespace ParetoMcmc.Cli.Tests;

/// <summary>Runs each program of examples/ as a user would. One class, since their builds must not overlap.</summary>
public class ExampleTests
{
    /// <summary>Posterior means by quadrature, with importance sampling over the Gaussian process's latent values.</summary>
    private static readonly Dictionary<string, (string Name, double Mean)[]> TrueMeans = new()
    {
        ["new-prior.cs"] = [("shape", 1.083668)],
        ["built-in-model.cs"] = [("shape", 1.653378)],
        ["new-family.cs"] = [("shape", 0.973507), ("b_life(10)", 2.788187)],
        ["typed-family.cs"] = [("rate", 0.340777), ("power", 0.907243)],
        ["hierarchical.cs"] = [("mu", 4.396821), ("tau", 3.597705)],
        ["discrete-latent.cs"] = [("change", 6.565920)],
        ["own-kernel.cs"] = [("rate", 14.0 / 5), ("chance", 4.0 / 12)],
        ["own-proposal.cs"] = [("centre", 10.216251), ("spread", 1.277787)],
        ["logistic-regression.cs"] = [("intercept", -3.606374), ("risk at five years", 0.633288)],
        ["correlated-effects.cs"] = [("correlation", 0.576395), ("noise", 0.671306)],
        ["gaussian-process.cs"] = [("size", 0.558), ("length", 2.353)],
    };

    public static TheoryData<string> Examples => [.. Directory.GetFiles(Repository.File("examples"), "*.cs").Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Examples))]
    public void An_example_runs_and_is_right(string example)
    {
        // The libraries were built for these tests, so an example need only compile itself.
        string configuration = typeof(App).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;
        string[] arguments = ["run", $"examples/{example}", "-c", configuration, "--property:BuildProjectReferences=false"];
        var start = new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = Repository.Root };

        // A build node that outlived the run would hold its output pipe open.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        (int code, string output, string error) = Processes.Run(start);
        Assert.True(code == 0 && output.Length > 0, output + error);
        foreach ((string name, double mean) in TrueMeans.GetValueOrDefault(example, []))
        {
            Match line = Regex.Match(output, $@"^{Regex.Escape(name)}: mean (\S+), sd (\S+), .* ESS (\d+)", RegexOptions.Multiline);
            double Field(int group) => double.Parse(line.Groups[group].Value, CultureInfo.InvariantCulture);
            Assert.Equal(mean, Field(1), 5 * Field(2) / Math.Sqrt(Field(3)));
        }
    }
}
