using ParetoMcmc.Engine;
using ParetoMcmc.Exact;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Validation;

/// <summary>Every kernel against the closed forms of the five papers.</summary>
internal static class ClosedFormSuite
{
    private static readonly string[] Samplers = ["gibbs", "slice", "metropolis", "nuts", "independence", "auto"];

    private static readonly string[] LifeTest = ["--units", "20", "--first-rank", "3"];
    private static readonly string[] DeepTest = ["--units", "1000", "--first-rank", "100"];
    private static readonly string[] CappedPrior = ["--prior", "shape, scale ~ power_gamma(3, 0.5, 20, 10)"];
    private static readonly string[] DixitPrior = ["--prior", "shape, scale ~ power_gamma(7, 1, 8, 5)", "--linex", "4"];
    private static readonly string[] PairQuantities = Asking("joint_survival(2.5, 2.2)", "prob_first_fails_first", "prob_tie");

    private static readonly CommandCase[] Cases =
    [
        new("amin", "life-test.csv",
            [.. LifeTest, .. Asking("survival(12)", "survival(9)", "hazard(9)", "quantile(0.1)", "new_unit", "failure(15)")]),
        new("amin-power-gamma", "life-test.csv", [.. LifeTest, .. Priors("shape, scale ~ power_gamma(3, 0.5, 20, 12)"), .. Asking("survival(12)")]),
        new("amin-capped", "life-test.csv", [.. LifeTest, .. CappedPrior, .. Asking("survival(12)", "survival(9)", "survivor")]),
        new("amin-complete", "life-test.csv", Asking("survival(10)", "hazard(12)")),
        new("amin-known-shape", "life-test.csv", [.. LifeTest, "--fix", "shape=1.5", .. Asking("survival(9)", "hazard(9)")]),
        new("amin-known-scale", "life-test.csv", [.. LifeTest, "--fix", "scale=9", "--linex", "-1", .. Asking("survival(12)")]),
        new("amin-n1000-k100", "deep-left-censoring.csv", [.. DeepTest, .. Asking("survival(10.2)")]),
        new("amin-n1000-k100-capped", "deep-left-censoring.csv", [.. DeepTest, .. CappedPrior]),
        Patel("jeffreys-gamma", "jeffreys * gamma(10, 2)"),
        Patel("jeffreys-chi-square", "jeffreys * chi_square(10)"),
        Patel("gamma-chi-square", "gamma(10, 2) * chi_square(10)"),
        Patel("gamma", "gamma(10, 2)"),
        new("dixit-no-outliers", "insulation.csv", DixitPrior),
        Dixit("m1-s1", "1"),
        Dixit("m2-s1", "2"),
        Dixit("m2-s2", "2"),
        new("abdel-hady-50", "pairs-50.csv", ["--model", "bivariate-pareto", "--fix", "scale=1", .. PairQuantities, .. Priors(
            "shape1 ~ gamma(1.3, 0.5)", "shape2 ~ gamma(1.7, 0.4)", "shape_common ~ gamma(1.6, 0.3)", "censoring_rate ~ gamma(1.5, 0.2)")]),
        new("abdel-hady-1000", "pairs-1000.csv", ["--model", "bivariate-pareto-any-censoring", "--fix", "scale=2", .. PairQuantities]),
        new("smadi", "random-censoring.csv",
            ["--model", "pareto-random-censoring", "--fix", "scale=1", .. Priors("censoring_shape ~ gamma(2, 1)"), .. Asking(
            "survival(1.2)", "censoring_survival(1.2)", "observed_survival(1.2)")]),
    ];

    public static IEnumerable<Trial> Trials(Settings settings)
    {
        foreach (CommandCase listed in Cases)
        {
            CommandCase command = listed with { File = Path.Combine(settings.DataFolder, listed.File) };
            var truths = new Lazy<Truth[]>(() => Solve(command));
            foreach (string sampler in Samplers)
            {
                yield return new(command.Name, sampler, () =>
                {
                    (Draws draws, Summary summary, bool converged) = command.Sampled(sampler, settings).Fit();
                    string[] unmatched = [.. draws.Names.Except(truths.Value.Select(truth => truth.Name))];
                    return DrawChecks.Of(draws, summary, truths.Value, converged)
                        .Append(Check.That("a closed form for every column", unmatched.Length == 0, string.Join(", ", unmatched)));
                });
            }
        }
    }

    private static Truth[] Solve(CommandCase command)
    {
        (LifetimeModel built, _, SummaryOptions wanted) = command.Read();
        return Truth.Of(ClosedForm.Solve(built.Problem), wanted.Linex);
    }

    private static CommandCase Patel(string name, string prior) =>
        new($"patel-{name}", "type2.csv",
            ["--units", "20", "--fix", "scale=1", .. Priors($"shape ~ {prior}"), .. Asking("survival(1.2)", "survivor", "failure(15)")]);

    private static CommandCase Dixit(string name, string outliers) => new(
        $"dixit-{name}", $"insulation-{name}.csv",
        ["--model", "pareto-outliers-published", "--outliers", outliers, .. DixitPrior, .. Priors("outlier_factor ~ log_uniform(1, 3)")]);

    private static string[] Asking(params string[] quantities) => [.. quantities.SelectMany(quantity => new[] { "--quantity", quantity })];

    private static string[] Priors(params string[] priors) => [.. priors.SelectMany(prior => new[] { "--prior", prior })];
}
