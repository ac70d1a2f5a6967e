using System.Text.Json;

namespace ParetoMcmc.Cli.Tests;

public class SummaryCommandTests
{
    private const string StanOutput = "tests/ParetoMcmc.Engine.Tests/Storage/Fixtures";

    [Fact]
    public void Stored_draws_give_the_summary_that_the_fit_gave()
    {
        using var scratch = new ScratchFolder();
        ToolResult fit = Tool.Line(
            $"fit data/life-test.csv --units 20 --first-rank 3 --quantity 'survival(12.5)' --quantity survivor --seed {TestSeed.Value} --json "
            + $"--out {scratch["run"]}").Succeeds();
        ToolResult again = Tool.Run("summary", scratch["run"], "--json").Succeeds();
        foreach (string field in new[] { "mean", "sd", "lower", "hpd_upper", "ess_bulk", "rhat" })
        {
            Assert.Equal(fit.Number("survival(12.5)", field), again.Number("survival(12.5)", field));
        }

        Assert.Equal(JsonValueKind.Null, again.Json.GetProperty("quantities").GetProperty("survivor").GetProperty("mean").ValueKind);
        File.Delete(Path.Combine(scratch["run"], "draws-2.csv"));
        Tool.Run("summary", scratch["run"]).IsRefused("without a gap");
    }

    [Fact]
    public void Stans_own_short_run_is_printed_with_a_warning()
    {
        ToolResult result = Tool.Line($"summary {StanOutput}/stan_1.csv {StanOutput}/stan_2.csv").Exits(3);
        Assert.Contains("2 chains of 60 draws", result.Output);
        Assert.Contains("m[2,1]", result.Output);
        Assert.Contains("converged", result.Error);
    }

    [Fact]
    public void Three_moving_chains_and_a_constant_one_have_not_converged()
    {
        IEnumerable<string> rows = Enumerable.Range(0, 2000).Select(i => $"{(i % 4) + 1},{i / 4},{(i % 4 == 3 ? 50 : i * 37 % 101)},7\n");
        ToolResult result = Tool.Pipe(".chain,.iteration,a,held\n" + string.Concat(rows), "summary", "-").Exits(3);
        Assert.Contains("stuck at one value of a (chain 4)", result.Error);
        Assert.DoesNotContain("held", result.Error);
    }

    [Theory]
    [InlineData("summary nothing.csv", "no file 'nothing.csv'")]
    [InlineData("summary data/life-test.csv", "does not look like a file of draws")]
    [InlineData("summary data/life-test-draws.csv data/life-test-draws.csv", "given twice")]
    public void Bad_input_is_refused(string line, string cause) => Tool.Line(line).IsRefused(cause);
}
