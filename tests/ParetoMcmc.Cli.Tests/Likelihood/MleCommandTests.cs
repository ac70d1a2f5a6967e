using System.Globalization;
using System.Text.Json;

namespace ParetoMcmc.Cli.Tests;

public class MleCommandTests
{
    private const string Truncated = "loss,status,deductible\n200,1,100\n300,1,100\n500,1,100\n1000,0,100\n";

    private static readonly ILookup<string, string[]> Survreg =
        File.ReadLines(Repository.File("tests/ParetoMcmc.Cli.Tests/Likelihood/Fixtures/survreg.csv"))
        .Skip(1).Select(line => line.Split(',')).ToLookup(cells => cells[0]);

    public static TheoryData<string> SurvregFits => [.. Survreg.Select(fit => fit.Key)];

    [Theory]
    [MemberData(nameof(SurvregFits))]
    public void It_agrees_with_Rs_survreg(string arguments)
    {
        ToolResult result = Tool.Line($"mle {arguments} --quantity quantile(0.1) --no-profile --json").Succeeds();
        foreach (string[] row in Survreg[arguments])
        {
            double[] expected = [.. row.Skip(2).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];
            Assert.Equal(expected[0], result.Number(row[1], "estimate"), 1e-5 * expected[1]);
            Assert.Equal(expected[1], result.Number(row[1], "se"), 1e-5 * expected[1]);
            Assert.Equal(expected[2], result.Json.GetProperty("log_likelihood").GetDouble(), 1e-6);
        }
    }

    // The values are SciPy's, to the digits that its search settled.
    [Theory]
    [InlineData("data/life-test.csv --units 20 --first-rank 3", "shape", 1.634395, 9.774161, 2e-6)]
    [InlineData("data/liability-claims.csv --model lomax", "shape", 1.134847, 14443.02, 2e-6)]
    [InlineData("data/danish-fire.csv --model gpd --threshold 10", "xi", 0.49698, 6.97545, 2e-5)]
    public void It_finds_the_known_estimates(string arguments, string shapeName, double shape, double scale, double precision)
    {
        ToolResult result = Tool.Line($"mle {arguments} --json").Succeeds();
        Assert.Equal(1, result.Number(shapeName, "estimate") / shape, precision);
        Assert.Equal(1, result.Number("scale", "estimate") / scale, precision);
        Assert.InRange(shape, result.Number(shapeName, "profile_lower"), result.Number(shapeName, "profile_upper"));
    }

    [Theory]
    [InlineData("data/turbine-cracks.csv", "")]
    [InlineData("-", "1\n2\n3\n4\n5\n")]
    public void A_Lomax_that_tends_to_an_exponential_has_no_estimate(string file, string input)
    {
        ToolResult result = Tool.Line($"mle {file} --model lomax --json", input).Exits(3);
        Assert.Contains("tends to an exponential", result.Error, StringComparison.Ordinal);
        Assert.Contains("the prior decides the shape", result.Error, StringComparison.Ordinal);
        JsonElement shape = result.Json.GetProperty("quantities").GetProperty("shape");
        Assert.All(
            ["estimate", "se", "lower", "upper", "profile_upper"], field => Assert.Equal(JsonValueKind.Null, shape.GetProperty(field).ValueKind));
        Assert.True(shape.GetProperty("profile_unbounded").GetBoolean());
        Assert.Equal(
            Tool.Line($"mle {file} --model exponential --json", input).Json.GetProperty("log_likelihood").GetDouble(),
            result.Json.GetProperty("log_likelihood").GetDouble(), 1e-6);
    }

    [Theory]
    [InlineData(100)]
    [InlineData(7)]
    public void Under_a_deductible_any_low_scale_gives_the_same_shape(int scale) =>
        Assert.Equal(0.525967, Tool.Line($"mle - --fix scale={scale} --json", Truncated).Succeeds().Number("shape", "estimate"), 1e-6);

    [Fact]
    public void A_scale_that_truncation_hides_is_refused() => Tool.Line("mle -", Truncated).IsRefused("hides the scale");

    [Fact]
    public void An_upper_limit_lowers_the_shape() => Assert.Equal(
        0.519041, Tool.Line("mle - --model pareto-upper-limit --fix scale=1 --fix "
            + "limit=10 --json", "1.1\n1.3\n1.6\n2\n2.6\n3.5\n5\n8\n").Succeeds().Number("shape", "estimate"), 1e-6);

    [Fact]
    public void The_table_says_why_a_figure_is_missing()
    {
        ToolResult result = Tool.Line("mle data/insulation.csv --prior 'shape ~ gamma(2, 1)'").Succeeds();
        Assert.Contains("scale has no standard error", result.Output, StringComparison.Ordinal);
        Assert.Contains("(scale/x)^shape", result.Output, StringComparison.Ordinal);
        Assert.Contains("--prior was ignored", result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("data/life-test.csv --quantity new_unit", "not a function of the parameters")]
    [InlineData("data/insulation-m1-s1.csv --model pareto-outliers-published --outliers 1", "grows without bound")]
    [InlineData("data/insulation.csv --model pareto-outliers", "--outliers")]
    public void What_has_no_maximum_likelihood_is_refused(string arguments, string cause) => Tool.Line($"mle {arguments}").IsRefused(cause);
}
