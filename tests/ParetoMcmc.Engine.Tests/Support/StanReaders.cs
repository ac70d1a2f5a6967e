using System.Globalization;
using System.Text.RegularExpressions;

namespace ParetoMcmc.Engine.Tests;

/// <summary>Asserts what CmdStanPy 1.2 and 1.3, ArviZ 0.22, CmdStanR and RStan require of a draws file.</summary>
internal static class StanReaders
{
    /// <summary>The draws and divergences that they would count; the divergences are null where CmdStanPy would not look for any.</summary>
    public static (int Draws, int? Divergences) Read(string text)
    {
        string[] lines = text.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        int header = Array.FindIndex(lines, line => line[0] != '#');
        Dictionary<string, string> settings = lines[..header].Select(line => line[2..].Split(" = ")).ToDictionary(pair => pair[0], pair => pair[1]);
        Assert.All(["model", "method", "num_warmup", "save_warmup", "id", "algorithm", "metric"], key => Assert.Contains(key, settings));

        // CmdStanR drops lp__ from a run that calls itself fixed_param.
        Assert.NotEqual("fixed_param", settings["algorithm"]);

        string[] names = lines[header].Split(',');
        bool hamiltonian = settings["algorithm"] == "hmc";
        int first = header + 1 + (hamiltonian ? AdaptationLines(lines[(header + 1)..], settings) : 0);

        // CmdStanPy stops reading draws at the first comment.
        string[][] rows = [.. lines[first..].TakeWhile(line => line[0] != '#').Select(line => line.Split(','))];
        Assert.Equal(Number(settings["num_samples"]) / Number(settings["thin"]), rows.Length);
        Assert.All(rows, row => Assert.Equal(names.Length, row.Length));
        AssertTimes(lines[(first + rows.Length)..]);
        if (!hamiltonian)
        {
            return (rows.Length, null);
        }

        int Total(string name) => rows.Sum(row => int.Parse(row[Array.IndexOf(names, name)], CultureInfo.InvariantCulture));
        Assert.InRange(Total("treedepth__"), 1, rows.Length * Number(settings["max_depth"]));
        return (rows.Length, Total("divergent__"));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static int AdaptationLines(string[] lines, Dictionary<string, string> settings)
    {
        bool dense = settings["metric"] == "dense_e";
        Assert.Equal("# Adaptation terminated", lines[0]);
        Assert.True(Number(lines[1].Replace("# Step size = ", "", StringComparison.Ordinal)) > 0);
        Assert.Equal(dense ? "# Elements of inverse mass matrix:" : "# Diagonal elements of inverse mass matrix:", lines[2]);
        int columns = lines[3].Split(',').Length, rows = dense ? columns : 1;
        Assert.All(lines[3..(3 + rows)], line => Assert.Equal(columns, line[1..].Split(',').Select(Number).Count(double.IsFinite)));
        return 3 + rows;
    }

    /// <summary>ArviZ reads as numbers any comment that names a time, and the one after any that names the mass matrix.</summary>
    private static void AssertTimes(string[] comments)
    {
        Assert.DoesNotContain(comments, comment => comment.Contains("inverse mass matrix", StringComparison.Ordinal));
        string[] times = [.. comments.Where(comment => Regex.IsMatch(comment, @"\((Warm-up|Sampling|Total)\)"))];
        Assert.Matches(
            @"^# +Elapsed Time: [\d.]+ seconds \(Warm-up\)\n# +[\d.]+ seconds \(Sampling\)\n# +[\d.]+ seconds \(Total\)$",
            string.Join('\n', times));
    }
}
