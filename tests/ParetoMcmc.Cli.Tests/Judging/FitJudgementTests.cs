using System.Text.Json;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Cli.Tests;

public class FitJudgementTests
{
    private const string LifeTest = "data/life-test.csv --units 20 --first-rank 3";

    private static readonly JsonElement[] WithEvidence =
    [
        .. JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(Repository.Data("reference/cases.json")))
            .EnumerateArray().Where(each => each.TryGetProperty("log_evidence", out _)),
    ];

    public static TheoryData<string> EvidenceCases => [.. WithEvidence.Select(each => each.GetProperty("name").GetString()!)];

    [Theory]
    [MemberData(nameof(EvidenceCases))]
    public void The_evidence_is_that_of_quadrature(string name)
    {
        JsonElement reference = WithEvidence.Single(each => each.GetProperty("name").GetString() == name);
        IEnumerable<string> options = reference.GetProperty("options").EnumerateArray().Select(option => option.GetString()!);
        JsonElement result = Tool.Run(["fit", Repository.Data(reference.GetProperty("file").GetString()!), .. options, "--evidence", "--json",
            "--seed", $"{TestSeed.Value}"]).Succeeds().Json;
        double error = result.GetProperty("mcse_log_evidence").GetDouble();
        Assert.InRange(5 * error, 0, 0.03);
        Assert.Equal(reference.GetProperty("log_evidence").GetDouble(), result.GetProperty("log_evidence").GetDouble(), 5 * error);
    }

    [Fact]
    public void The_evidence_refuses_an_improper_prior_and_warns_of_a_default_one()
    {
        Tool.Line($"fit {LifeTest} --prior 'shape ~ gamma(2, 1)' --evidence").IsRefused("scale ~ jeffreys", "improper");
        Assert.Contains("shape and scale is only a default", Fit("data/turbine-cracks.csv --model weibull --evidence").Error);
    }

    /// <summary>The command takes this on trust, and a missing Jacobian of the centring would shift every such evidence.</summary>
    [Theory]
    [InlineData(null)]
    [InlineData("intercept ~ normal(1, 2)")]
    public void A_prior_with_covariates_and_groups_has_a_mass_of_one(string? intercept)
    {
        double[] index = [.. Enumerable.Range(0, 12).Select(i => (double)i)];
        var built = LifetimeModel.Build(new Problem
        {
            Model = "weibull",
            Sample = new Sample(index.Select(i => Observation.Failed(1 + (i * 7 % 5)))) { Covariates = [new("x", [.. index.Select(i => (5 * i) - 20)]), new("site", [.. index.Select(i => i % 2)], ["a", "b"])] },
            Priors = intercept is null ? [] : [Prior.Parse(intercept)],
            ScaleCovariates = ["x"],
            Group = "site",
        });
        Assert.Empty(
            PriorMass.Check(Sampler.Run(built.Model, new SamplerOptions { Kernel = Kernel.Slice, Draws = 10, Seed = TestSeed.Value }), default));
    }

    [Theory]
    [InlineData("--prior 'shape ~ gamma(150, 100)'", "The prior decides shape")]
    [InlineData("--prior 'shape ~ lognormal(2.5, 0.2)'", "conflicts with the data about shape")]
    [InlineData("--prior 'shape ~ uniform(4, 10)'", "conflicts with the data about shape")]
    public void A_prior_that_decides_or_conflicts_is_warned_of(string prior, string warning) =>
        Assert.Contains(warning, Fit($"{LifeTest} {prior}").Error);

    [Fact]
    public void A_pressed_limit_is_found_in_a_model_that_has_no_maximum_likelihood() => Assert.Contains(
        "conflicts with the data about shape",
        Tool.Line("fit - --prior 'scale ~ uniform(10, 90)' --prior 'shape ~ uniform(4, 10)' --seed "
            + $"{TestSeed.Value}", "loss,deductible\n200,100\n300,100\n500,100\n1000,100").Succeeds().Error);

    [Theory]
    [InlineData(LifeTest + " --sensitivity")]
    [InlineData(LifeTest + " --prior 'shape ~ lognormal(0.5, 0.5)' --prior 'scale ~ uniform(8, 12)'")]
    [InlineData(LifeTest + " --prior 'shape, scale ~ power_gamma(3, 0.5, 20, 10)'")]
    [InlineData("data/liability-claims.csv --model lomax")]
    [InlineData("data/turbine-cracks.csv --model weibull")]
    public void A_modest_prior_raises_no_alarm(string options) => Assert.DoesNotContain("prior", Fit(options).Error);

    [Fact]
    public void A_conjugate_priors_share_is_its_part_of_the_posterior_shape()
    {
        // gamma(30, 4) and 10 failures give a posterior shape of 40. The share has an SD of about 2.5 for each of 10,000 draws.
        JsonElement shape = Fit("data/type2.csv --units 20 --fix scale=1 --prior 'shape ~ gamma(30, 4)' --json").Json.GetProperty("prior_sensitivity")
            .GetProperty("shape");
        Assert.Equal(0.75, shape.GetProperty("prior_share").GetDouble(), 5 * 0.025);
    }

    [Fact]
    public void The_life_tests_scale_has_no_linex_estimate_from_draws()
    {
        ToolResult result = Fit($"{LifeTest} --linex 2 --json");
        Assert.Contains("LINEX estimate of scale is unreliable", result.Error);
        Assert.Equal(1.239336, result.Number("shape", "linex"), 5 * result.Number("shape", "mcse_linex"));
    }

    private static ToolResult Fit(string options) => Tool.Line($"fit {options} --seed {TestSeed.Value}").Succeeds();
}
