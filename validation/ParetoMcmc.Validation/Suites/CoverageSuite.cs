using MathNet.Numerics.Distributions;
using ParetoMcmc.Studies;
using static System.FormattableString;

namespace ParetoMcmc.Validation;

/// <summary>
/// A small version of studies/default-priors.toml: under the default priors, 95% intervals cover the truth at least 90% of the time.
/// </summary>
internal static class CoverageSuite
{
    private const double LeastCoverage = 0.9;
    private const int Replicates = 60, DeepReplicates = 600;

    /// <summary>The cells in which the data say least about the scale, so that a default has the most to decide.</summary>
    private static readonly (string Name, string Model, string Settings)[] Cases =
    [
        ("far over a threshold", "weibull", "truth = { shape = 0.3, scale = 1 }; threshold = 200; units = 35; "
            + "quantities = ['quantile(0.99)', 'survival(1500)']"),
        ("late entry", "weibull", "truth = { shape = 4, scale = 1 }; threshold = 0.55; stop_time = 0.65; units = 500; "
            + "quantities = ['quantile(0.5)', 'survival(1.2)']"),
        ("far over a threshold", "lognormal", "truth = { sigma = 2.5, scale = 1 }; threshold = 500; units = 35; "
            + "quantities = ['quantile(0.99)', 'survival(10000)']"),
        ("over a threshold", "lomax", "truth = { shape = 2.5, scale = 1 }; threshold = 5; units = 35; "
            + "quantities = ['quantile(0.99)', 'survival(15)']"),
    ];

    public static IEnumerable<Trial> Trials(Settings settings) =>
        Cases.Select(each => new Trial($"{each.Model}, {each.Name}", "auto", () => Checks(each.Model, each.Settings, settings)));

    private static IEnumerable<Check> Checks(string model, string lines, Settings settings)
    {
        int replicates = settings.Deep ? DeepReplicates : Replicates;
        StudySettings study = StudySettings.Parse(lines.Replace(';', '\n'))
            .With("model", model).With("replicates", replicates).With("effective_draws", 400).With("seed", settings.SeedFor(model + lines));
        StudyRow row = Analysis.Study(study, new() { Threads = 1 }).Result.Rows[0];
        return row.Quantities.Where(each => each.Key.Contains('(', StringComparison.Ordinal))
            .Select(each => Covers(each.Key, each.Value.Coverage.Value, replicates))
            .Append(Check.That("no fit is lost", row.Failed == 0, Invariant($"{row.Failed} failed")));
    }

    private static Check Covers(string quantity, double coverage, int replicates)
    {
        double chance = Binomial.CDF(LeastCoverage, replicates, Math.Round(coverage * replicates));
        return Check.Standardised($"coverage of {quantity}", Check.GapOf(2 * chance), Invariant($"{coverage:0.000} in {replicates} replicates"));
    }
}
