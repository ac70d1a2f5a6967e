using System.Text.Json;

namespace ParetoMcmc.Cli.Tests;

public class CheckCommandTests
{
    private static readonly string LifeTest = $"check data/life-test.csv --units 20 --first-rank 3 --seed {TestSeed.Value} --tolerance 0.05";

    [Theory]
    [InlineData("")]
    [InlineData("--sampler auto")]
    public void Every_kind_of_true_claim_agrees(string method)
    {
        const string Claims = """
            # The reference values, to the digits that a paper would print.
            mean(shape) = 1.4528
            sd(shape) = 0.5136   # a comment
            median(scale) = 9.42

            quantile(shape, 0.025) = 0.627
            upper(shape) = 2.619
            lower(survival(12), 0.95) = 0.5337
            hpd_lower(shape) = 0.540
            linex(shape) = 1.2393
            median(survival(9)) = 1
            mean(hazard(12)) = 1.452796 / 12
            mean(survivor) = inf
            """;
        Assert.Contains("11 claims: 11 agreed", Tool.Line($"{LifeTest} {method} --linex 2 --claims -", Claims).Succeeds().Output);
    }

    [Fact]
    public void A_wrong_claim_fails_with_the_size_of_its_gap()
    {
        ToolResult result = Tool.Line($"{LifeTest} --claim 'mean(shape) = 1.6344' --claim 'mean(shape) = 1.5' --claim 'mean(shape) = 1' --claim "
            + "'mean(new_unit) = 40' --json").Exits(1);
        JsonElement[] claims = [.. result.Json.GetProperty("claims").EnumerateArray()];
        Assert.Equal(["disagrees", "agrees", "disagrees", "disagrees"], claims.Select(claim => claim.GetProperty("verdict").GetString()));
        Assert.Equal(1.6344 - 1.452796, claims[0].GetProperty("gap").GetDouble(), 5e-7 + (5 * claims[0].GetProperty("mcse").GetDouble()));
        Assert.Contains("infinite", claims[3].GetProperty("note").GetString());
    }

    [Fact]
    public void A_posterior_probability_can_be_claimed() =>
        Tool.Line("check - --fix scale=1 --prior 'shape ~ gamma(1, 1)' --claim 'P(shape <= 1) = 0.484192' --tolerance 0.05 --seed "
            + $"{TestSeed.Value}", "1.2\n1.5\n2\n3\n9\n").Succeeds();

    [Theory]
    [InlineData("mean(shape) = 1.4528", 1000, "too few to decide")]
    [InlineData("linex(scale, 2) = 6.832", 16_000, "far tail")]
    public void What_the_draws_cannot_settle_stays_undecided(string claim, int draws, string reason) =>
        Assert.Contains(reason, Tool.Line($"{LifeTest} --claim '{claim}' --max-draws {draws}").Exits(3).Output);

    [Theory]
    [InlineData("", "nothing to check")]
    [InlineData("--claim 'shape = 1.45'", "is not a claim")]
    [InlineData("--claim 'meen(shape) = 1.45'", "Did you mean 'mean'")]
    [InlineData("--claim 'mean(shpe) = 1.45'", "Its parameters are shape, scale")]
    [InlineData("--claim 'mean(shape, 2) = 1.45'", "nothing else")]
    [InlineData("--claim 'quantile(shape) = 1.45'", "between 0 and 1")]
    [InlineData("--claim 'lower(shape, 95) = 1.45'", "between 0 and 1")]
    [InlineData("--claim 'linex(shape) = 1.45'", "--linex")]
    [InlineData("--claim 'mean(shape) = 0/0'", "not a number")]
    [InlineData("--claim 'mean(scale) = 9' --fix scale=9", "is fixed")]
    [InlineData("--claims data/life-test.csv", "In line 1 of")]
    public void A_bad_claim_is_refused(string options, string cause) => Tool.Line($"{LifeTest} {options}").IsRefused(cause);

    [Fact]
    public void The_result_names_its_command_and_a_quantity_that_no_claim_is_about()
    {
        ToolResult result = Tool.Line("check data/life-test.csv --claim 'mean(shape) = 100' --quantity 'survival(12)' --seed 7 --json").Exits(1);
        Assert.Contains("--seed 7", result.Json.GetProperty("command").GetString());
        Assert.Contains("No claim is about survival(12)", result.Error);
    }
}
