using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;
using static ParetoMcmc.Extension.Tests.Cases;

namespace ParetoMcmc.Extension.Tests;

/// <summary>A built-in family has nothing that a copy of it, written through the public API, lacks.</summary>
public class CopiedFamilyTests
{
    private const string Asked = "mean_life; quantile(0.9); b_life(10); new_unit; hazard(40); layer_cost(2, 20)";

    private static readonly string[] Samples = [Mixed, "3 5+*4", "3 4 5+*4", "2*3", "5+*3", "0..2*3", "3@1 4@1 9@2 12+@1", "0 1 2 5", "1..2*4 2+*3"];

    private static readonly string[] Priors =
    [
        "",
        "shape ~ jeffreys; scale ~ jeffreys",
        "shape ~ flat; scale ~ flat",
        "shape ~ gamma(2, 1); scale ~ flat",
        "shape ~ gamma(2, 1); scale ~ jeffreys",
        "shape ~ uniform(2.5, 6); scale ~ gamma(2, 0.5)",
        "shape ~ uniform(1.5, 6); scale ~ half_cauchy(5)",
        "shape ~ half_cauchy(1); scale ~ half_cauchy(5)",
    ];

    public static TheoryData<string> Names => ["weibull", "lomax", "lognormal"];

    [Theory]
    [MemberData(nameof(Names))]
    public void It_has_the_same_refusals_and_infinite_means(string name)
    {
        Family copy = CopyOf(name);
        List<string> seen = [];
        foreach (Problem problem in Samples.SelectMany(_ => Priors, (rows, priors) => Pose(name, rows, priors, Asked)))
        {
            seen.Add(Judgement(problem));
            Assert.Equal(seen[^1], Judgement(problem with { Family = copy }).Replace(copy.Name, name, StringComparison.Ordinal));
        }

        Assert.Contains(seen, judgement => judgement.StartsWith("The posterior is improper", StringComparison.Ordinal));
        Assert.Contains(seen, judgement => judgement.Contains("mean_life: True", StringComparison.Ordinal));
        Assert.Contains(seen, judgement => judgement.Contains("mean_life: False", StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void It_has_the_same_posterior_with_covariates_and_groups(string name)
    {
        IReadOnlyList<Observation> rows = Rows(Mixed).Rows;
        var sample = new Sample(rows)
        {
            Covariates = [new("load", [.. rows.Select((_, i) => i % 4 * 1.5)]), new("site", [.. rows.Select((_, i) => i % 2 * 1.0)], ["a", "b"])],
        };
        Problem plain = Pose(name, Mixed, quantities: "survival(3)");
        foreach (Problem problem in new[] { plain, plain with { ScaleCovariates = ["load"], Group = "site" } })
        {
            Summary expected = Fit(problem, 1), actual = Fit(problem with { Family = CopyOf(name) }, 2);
            Assert.Equal(expected.Quantities.Select(each => each.Name), actual.Quantities.Select(each => each.Name));
            (QuantitySummary first, QuantitySummary second) = (expected["survival(3)"], actual["survival(3)"]);
            Assert.Equal(first.Mean, second.Mean, 5 * double.Hypot(first.McseMean, second.McseMean));
        }

        Summary Fit(Problem problem, int stream) =>
            Analysis.Fit(sample, problem, new() { Sampler = new() { Seed = (2 * TestSeed.Value) + stream, Draws = 500, Warmup = 300 } }).Summary!;
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void It_has_the_same_maximum_likelihood(string name)
    {
        Problem problem = Pose(name, Mixed, quantities: "b_life(10); limited_expected_value(10)");
        MaximumLikelihood expected = MaximumLikelihood.Fit(problem), actual = MaximumLikelihood.Fit(problem with { Family = CopyOf(name) });
        foreach (Estimate estimate in expected.Estimates)
        {
            Assert.Equal(estimate.Value, actual[estimate.Name].Value, 1e-4 * estimate.StandardError);
            Assert.Equal(1, actual[estimate.Name].StandardError / estimate.StandardError, 1e-3);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void It_is_simulated_compared_and_reported(string name)
    {
        Family copy = CopyOf(name);
        StudySettings design = StudySettings.Parse($"units = 400\nstop_time = 6\ntruth = {{ {copy.Parameters[0].Name} = 1.5, scale = 2 }}");
        Dataset data = Analysis.Simulate(design.With(copy).With("seed", TestSeed.Value));
        Estimate scale = Analysis.Mle(data, new() { Model = name }, new() { ProfileIntervals = false })["scale"];
        Assert.Equal(0, Math.Log(scale.Value / 2), 5 * scale.StandardError / scale.Value);

        Comparison ranking = Analysis.Compare(data, [new Problem { Model = name }, new Problem { Family = copy }]);
        Assert.Equal([name, copy.Name], ranking.Ranked.Select(each => each.Label).Order().OrderBy(label => label.Length));

        string folder = Directory.CreateTempSubdirectory().FullName, report = Path.Combine(folder, "report.html");
        Analysis.Fit(data, new() { Family = copy }, new() { Sampler = new() { Draws = 300, Warmup = 200 } }).WriteReport(report);
        Assert.Contains(copy.Name, File.ReadAllText(report), StringComparison.Ordinal);
        Directory.Delete(folder, recursive: true);
    }

    [Fact]
    public void The_name_of_a_built_in_model_brings_no_closed_form()
    {
        var problem = new Problem { Family = new Mislabelled(Flaw.None, "pareto"), Sample = Rows("1 2 3 4") };
        Assert.False(Exact.ClosedForm.TrySolve(LifetimeModel.Build(problem).Problem, out _, out _));
        Assert.True(Exact.ClosedForm.TrySolve(LifetimeModel.Build(problem with { Family = Family.BuiltIn[0] }).Problem, out _, out _));
    }

    [Theory]
    [InlineData(Flaw.Role, "the role HazardMultiple")]
    [InlineData(Flaw.Tail, "the upper tail Power")]
    [InlineData(Flaw.Density, "its density is")]
    [InlineData(Flaw.FastLikelihood, "its fast likelihood gives")]
    public void A_family_that_contradicts_itself_is_refused(Flaw flaw, string cause) => Assert.Contains(
        cause, Assert.Throws<InputException>(() => LifetimeModel.Build(new() { Family = new Mislabelled(flaw), Sample = Rows(Mixed) })).Message);

    /// <summary>The refusal, or else the warnings and what is known of each column's moments.</summary>
    private static string Judgement(Problem problem)
    {
        try
        {
            LifetimeModel built = LifetimeModel.Build(problem);
            IEnumerable<string> moments = built.Model.ColumnNames()
                .Select(
                    name => built.Model.TailsOf(name) is var tails ? $"{name}: {tails.InfiniteMean} {tails.InfiniteVariance} {tails.Reason}" : "");
            return string.Join('\n', [.. built.Warnings, .. built.Problem.Priors.Select(prior => prior.Text), .. moments]);
        }
        catch (InputException refusal)
        {
            return refusal.Message;
        }
    }
}
