using MathNet.Numerics.Distributions;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Validation;

/// <summary>Counts the warnings of default fits to ordinary simulated samples. One that fires on 2% of them would soon go unread.</summary>
internal static class WarningRateSuite
{
    private const double MostRate = 0.02;
    private const int Samples = 6, DeepSamples = 120;
    private const int OpeningWords = 5;

    /// <summary>Each family with the ends between which its shape is drawn.</summary>
    private static readonly (string Model, string Shape, double From, double To)[] Families =
    [
        ("pareto", "shape", 1, 4), ("lomax", "shape", 1, 2.5), ("gpd", "xi", 0.1, 0.7), ("weibull", "shape", 0.6, 4),
        ("lognormal", "sigma", 0.3, 2), ("log-logistic", "shape", 1, 4), ("gamma", "shape", 0.6, 5),
    ];

    public static IEnumerable<Trial> Trials(Settings settings) => [new("ordinary samples", "auto", () => Checks(settings))];

    private static IEnumerable<Check> Checks(Settings settings)
    {
        int fits = Families.Length * (settings.Deep ? DeepSamples : Samples);
        (string Model, string Opening)[] raised = [.. Enumerable.Range(0, fits).SelectMany(index => Openings(index, settings))];
        return raised.GroupBy(each => each.Opening, each => each.Model)
            .Select(kind => IsRare($"\"{kind.Key}\" ({string.Join(", ", kind.Distinct())})", kind.Count(), fits))
            .Append(Check.That("most fits have no warning", raised.Length < fits / 4, Invariant($"{raised.Length} warnings in {fits} fits")));
    }

    private static Check IsRare(string kind, int count, int fits) =>
        Check.Standardised(kind, Check.GapOf(2 * (1 - Binomial.CDF(MostRate, fits, count - 1))), Invariant($"{count} of {fits} fits"));

    /// <summary>The first words of each warning on one sample: 50 to 500 failures, with up to half as many units still running.</summary>
    private static IEnumerable<(string Model, string Opening)> Openings(int index, Settings settings)
    {
        var random = new RandomStream(settings.Seed, 2, index);
        (string model, string shape, double from, double to) = Families[index % Families.Length];
        int failures = (int)(50 * Math.Pow(10, random.Uniform(0, 1)));
        int units = random.Bernoulli(0.5) ? failures : (int)(failures * random.Uniform(1, 1.5));
        string truth = Invariant($"truth = {{ {shape} = {random.Uniform(from, to):F3}, scale = {Math.Pow(10, random.Uniform(-1, 5)):F3} }}");
        StudySettings design = StudySettings.Parse(truth).With("model", model).With("units", units).With("failures", failures);
        Dataset data = Analysis.Simulate(design.With("seed", random.Index(int.MaxValue)));
        Problem problem = ProblemText.Model(model) with { Quantities = [Quantity.Parse("quantile(0.9)")] };
        FitResult result = Analysis.Fit(data, problem, new() { Sampler = new() { Seed = random.NextSeed(), Threads = 1 } });
        return result.Warnings.Select(warning => (model, Opening(warning))).Distinct();
    }

    private static string Opening(string warning) =>
        string.Join(' ', warning.Split(' ').Where(word => !word.Any(char.IsDigit)).Take(OpeningWords));
}
