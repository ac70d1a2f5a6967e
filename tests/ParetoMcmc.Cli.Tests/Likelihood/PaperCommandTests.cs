namespace ParetoMcmc.Cli.Tests;

public class PaperCommandTests
{
    [Fact]
    public void The_outlier_probabilities_of_a_complete_sample_add_up_to_the_number_of_outliers()
    {
        ToolResult result = Tool.Line("fit - --model pareto-outliers --quantity outlier_probability --seed "
            + $"{TestSeed.Value} --json", "1.1\n1.2\n1.4\n1.5\n2\n2.6\n30\n34\n").Succeeds();
        Assert.Equal(
            result.Number("outliers", "mean"), Enumerable.Range(1, 8).Sum(rank => result.Number($"outlier_probability({rank})", "mean")), 1e-9);
    }

    [Fact]
    public void Pairs_have_the_maximum_that_their_posterior_surrounds()
    {
        const string Options = "data/pairs-50.csv --model bivariate-pareto --fix scale=1 --json";
        ToolResult maximum = Tool.Line($"mle {Options}").Succeeds(), exact = Tool.Line($"exact {Options}").Succeeds();
        Assert.All(["shape1", "shape2", "shape_common", "censoring_rate"],
            name => Assert.Equal(exact.Number(name, "mean"), maximum.Number(name, "estimate"), 0.25 * exact.Number(name, "sd")));
    }
}
