using System.CommandLine;
using ParetoMcmc.Cli;

namespace ParetoMcmc.Validation;

/// <summary>Runs the chosen suites and prints their table. The exit code is 1 after a miss, and 2 after bad usage.</summary>
internal static class ValidationCommand
{
    public static int Run(string[] arguments, IReadOnlyList<Suite> suites, TextWriter output, TextWriter error)
    {
        Option<string[]> chosen = NewOption.Repeated(
            "--suite", "NAME", $"Run only this suite: {string.Join(", ", suites.Select(suite => suite.Name))}");
        Option<string[]> skipped = NewOption.Repeated("--skip", "NAME", "Leave out this suite");
        Option<string?> only = NewOption.Text("--case", "TEXT", "Run only the cases whose names hold this text");
        Option<long?> seed = NewOption.Long("--seed", "N", "The seed (default 1)", 0, int.MaxValue);
        Option<bool> deep = NewOption.Flag("--deep", "Spend minutes, not seconds, to detect smaller errors");
        Option<bool> verbose = NewOption.Flag("--verbose", "List every check, not only the misses");
        Option<string?> data = NewOption.Text("--data", "DIR", "The repository's data folder (default: data)");
        Option<string?> posteriorDb = NewOption.Text("--posteriordb", "DIR", "A folder with posteriordb's data and reference means");
        chosen.AcceptOnlyFromAmong([.. suites.Select(suite => suite.Name)]);
        skipped.AcceptOnlyFromAmong([.. suites.Select(suite => suite.Name)]);
        var command = new RootCommand("Checks the sampler against answers that are known independently.")
        {
            chosen, skipped, only, seed, deep, verbose, data, posteriorDb,
        };
        command.SetAction(parsed =>
        {
            var settings = new Settings(parsed.GetValue(data) ?? "data", parsed.GetValue(seed) ?? 1)
            {
                Deep = parsed.GetValue(deep),
                PosteriorDb = parsed.GetValue(posteriorDb),
            };
            if (Array.Find([settings.DataFolder, settings.PosteriorDb], folder => folder is not null && !Directory.Exists(folder)) is { } missing)
            {
                error.WriteLine($"There is no folder '{missing}'. Paths start from the current folder, which should be the repository's root.");
                return 2;
            }

            (string, Trial)[] trials =
            [
                .. from suite in suites
                   where parsed.GetValue(chosen) is not { Length: > 0 } names || names.Contains(suite.Name)
                   where parsed.GetValue(skipped)?.Contains(suite.Name) != true
                   from trial in suite.Trials(settings)
                   where trial.Case.Contains(parsed.GetValue(only) ?? "", StringComparison.Ordinal)
                   select (suite.Name, trial),
            ];
            if (trials.Length == 0)
            {
                error.WriteLine("These options leave no trial to run.");
                return 2;
            }

            Verdict verdict = Verdict.Of(trials);
            verdict.Write(output, parsed.GetValue(verbose));
            return verdict.Misses.Count == 0 ? 0 : 1;
        });

        ParseResult result = command.Parse(arguments);
        int code = result.Invoke(new InvocationConfiguration { Output = output, Error = error, EnableDefaultExceptionHandler = false });
        return result.Errors.Count > 0 ? 2 : code;
    }
}
