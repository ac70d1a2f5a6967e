using System.Text.Json;

namespace ParetoMcmc.Cli.Tests;

/// <summary>Posteriors that mislead chains. The right values come from quadrature that shares no code with the product.</summary>
public class BeyondChainsTests
{
    private const string FarPrior = "data/far-prior.csv --model weibull --prior 'scale ~ normal(6000, 500)'";
    private const string BoundedPrior = "data/bounded-prior.csv --fix scale=1 --prior 'shape ~ uniform(0.01, 10)'";

    private static readonly string Seeded = $"--seed {TestSeed.Value} --threads 1 --json";

    [Fact]
    public void A_mode_at_a_far_prior_is_found()
    {
        ToolResult result = Tool.Line($"fit {FarPrior} {Seeded}").Succeeds();
        Assert.Equal(5795.55, result.Number("scale", "mean"), 5 * result.Number("scale", "mcse_mean"));
        Assert.Contains("A search from", result.Json.GetProperty("verdict").GetString());
    }

    [Theory]
    [InlineData("")]
    [InlineData("--max-draws 64000")]
    public void Check_does_not_invert_its_verdicts_under_a_far_prior(string method)
    {
        ToolResult result = Tool.Line($"check {FarPrior} --claim 'mean(scale) = 5796' --claim 'mean(scale) = 105' --tolerance 0.1 {method} {Seeded}");
        JsonElement[] claims = [.. result.Exits(1).Json.GetProperty("claims").EnumerateArray()];
        Assert.Equal(["agrees", "disagrees"], claims.Select(claim => claim.GetProperty("verdict").GetString()));
        Assert.Equal(method == "" ? "quadrature" : "draws", claims[0].GetProperty("method").GetString());
    }

    [Fact]
    public void A_ridge_at_a_small_shape_is_sampled()
    {
        ToolResult result = Tool.Line($"fit data/upper-limit-type2.csv --model pareto-upper-limit {Seeded}").Succeeds();

        // The density at the 2.5% point is about 0.02.
        double error = Math.Sqrt(0.025 * 0.975 / result.Number("shape", "ess_tail")) / 0.02;
        Assert.Equal(1.2886, result.Number("shape", "lower"), 5 * error);
    }

    [Fact]
    public void A_mean_that_no_draw_reaches_is_not_the_draws_average()
    {
        ToolResult result = Tool.Line($"fit {BoundedPrior} --quantity 'quantile(0.9)' {Seeded}").Succeeds();
        Assert.Equal(3.37e36, result.Number("quantile(0.9)", "mean"), 5 * result.Number("quantile(0.9)", "mcse_mean"));
        Assert.Contains("seldom or never reach", result.Error);
        Tool.Line($"check {BoundedPrior} --claim 'mean(quantile(0.9)) = 2.52'").Exits(1);
        Tool.Line($"check {BoundedPrior} --claim 'mean(quantile(0.9)) = 2.52' --max-draws 4000 {Seeded}").Exits(3);
    }

    [Fact]
    public void A_mean_along_a_ridge_is_right_or_warned_of()
    {
        ToolResult result = Tool.Line($"fit data/burr-scale.csv --model burr {Seeded}").Succeeds();
        bool isRight = Math.Abs(result.Number("scale", "mean") - 507) < 5 * result.Number("scale", "mcse_mean");
        Assert.True(isRight || result.Error.Contains("draws of scale are so heavy-tailed", StringComparison.Ordinal), result.Output);
    }

    [Fact]
    public void Integrate_gives_the_figures_of_the_closed_form_with_their_errors()
    {
        const string Options = "data/type2.csv --units 20 --fix scale=1 --prior 'shape ~ uniform(3, 20)' --json";
        const string Solved = "data/life-test.csv --units 20 --first-rank 3 --quantity 'survival(9)' --quantity survivor --json";
        (ToolResult exact, ToolResult integrated) = (Tool.Line($"exact {Solved}").Succeeds(), Tool.Line($"integrate {Solved}").Succeeds());
        foreach (string name in (string[])["shape", "scale", "survival(9)", "survivor"])
        {
            double spread = (exact.Number(name, "median") - exact.Number(name, "lower")) / 2;
            Assert.All(
                ["median", "lower", "upper", "hpd_lower", "hpd_upper"],
                field => Assert.Equal(exact.Number(name, field), integrated.Number(name, field), 2e-3 * spread));
        }

        Assert.False(integrated.Json.TryGetProperty("log_evidence", out _));
        Assert.InRange(integrated.Json.GetProperty("quantities").GetProperty("shape").GetProperty("errors").GetProperty("mean").GetDouble(), 0, 5e-4);

        // Under this prior the predictions have means, which the draws must bear out.
        string[] names = ["new_unit", "failure(15)", "remaining_life(2)", "future_failures(0.2)", "future_order(2,5)", "withdrawn(10,3)"];
        string predictions = string.Join(' ', names.Select(name => $"--quantity '{name}'"));
        ToolResult drawn = Tool.Line($"fit {Options} {predictions} --seed {TestSeed.Value}");
        ToolResult summed = Tool.Line($"integrate {Options} {predictions}");
        foreach (string name in names)
        {
            Assert.Equal(summed.Succeeds().Number(name, "mean"), drawn.Number(name, "mean"), 5 * drawn.Number(name, "mcse_mean"));
            Assert.Equal(summed.Number(name, "median"), drawn.Number(name, "median"), 8 * drawn.Number(name, "mcse_mean"));
        }
    }

    [Fact]
    public void Integrate_finds_an_event_that_is_narrower_than_its_nodes()
    {
        string[] events = ["P(shape < 1.49)", "P(shape < 1.51)", "P(abs(shape - 1.5) < 0.01)", "P(shape > 1.49 and shape < 1.51)"];
        double[] chances = Array.ConvertAll(events, name =>
            Tool.Line($"integrate data/life-test.csv --units 20 --first-rank 3 --quantity '{name}' --json").Succeeds().Number(name, "mean"));
        Assert.InRange(chances[1] - chances[0], 0.01, 0.03);
        Assert.All(chances[2..], chance => Assert.Equal(chances[1] - chances[0], chance, 1e-4));
    }

    [Theory]
    [InlineData("data/pairs-50.csv --model bivariate-pareto --fix scale=1", "at most 3 free parameters")]
    [InlineData("data/life-test.csv --quantity 'P(new_unit > 12)'", "only draws can give it")]
    public void Integrate_refuses_what_it_cannot_give(string options, string cause) => Tool.Line($"integrate {options}").IsRefused(cause, "fit");
}
