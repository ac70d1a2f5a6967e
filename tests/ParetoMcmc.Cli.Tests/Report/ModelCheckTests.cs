using System.Text.Json;

namespace ParetoMcmc.Cli.Tests;

public class ModelCheckTests
{
    [Fact]
    public void A_misfit_is_a_warning_in_the_table_the_JSON_and_the_report()
    {
        const string Line = "fit data/liability-claims.csv --model exponential --predictive-check";
        var page = ReportPage.Of($"{Line} --json");
        JsonElement check = page.Result.Json.GetProperty("predictive_check").GetProperty("checks")[0];

        Assert.Equal("poor", check.GetProperty("verdict").GetString());
        Assert.Equal(1466, check.GetProperty("periods").EnumerateArray().Sum(period => period.GetProperty("observed").GetDouble()));
        Assert.Contains("does not fit", page.Result.Error, StringComparison.Ordinal);
        Assert.Contains(
            page.Findings, finding => finding.Standing == "bad" && finding.Text.StartsWith("The model does not fit", StringComparison.Ordinal));
        Assert.Matches("does not fit(.|\n)*failures +expected", Tool.Line(Line).Succeeds().Output);
    }

    [Fact]
    public void A_check_that_cannot_be_made_says_why() =>
        Assert.Contains("not judged. The predictive check needs more failures",
            Tool.Line("fit - --predictive-check --fix scale=1", "2\n3\n4\n").Succeeds().Output, StringComparison.Ordinal);

    [Fact]
    public void The_Pareto_shape_above_each_threshold_has_its_gamma_posterior()
    {
        double[] losses = [.. File.ReadLines(Repository.Data("danish-fire.csv")).Skip(1)
            .Select(line => double.Parse(line.Split(',')[1], System.Globalization.CultureInfo.InvariantCulture))];
        JsonElement[] rows = [.. Tool.Line("fit data/danish-fire.csv --thresholds auto --json --seed "
            + $"{TestSeed.Value}").Succeeds().Json.GetProperty("thresholds").GetProperty("rows").EnumerateArray()];

        Assert.Equal(12, rows.Length);
        Assert.All(rows, row =>
        {
            double threshold = row.GetProperty("threshold").GetDouble();
            double[] logs = [.. losses.Where(loss => loss > threshold).Select(loss => Math.Log(loss / threshold))];
            double median = MathNet.Numerics.Distributions.Gamma.InvCDF(logs.Length, logs.Sum(),
                0.5), error = 1.26 * Math.Sqrt(logs.Length) / logs.Sum() / Math.Sqrt(10_000);
            Assert.Equal(logs.Length, row.GetProperty("units").GetInt32());
            Assert.Equal(median, row.GetProperty("median").GetDouble(), 5 * error);
        });
    }

    [Fact]
    public void A_threshold_with_nothing_above_it_is_shown_as_refused()
    {
        var page = ReportPage.Of("fit data/danish-fire.csv --model gpd --threshold 10 --thresholds 20,10,999");

        Assert.Matches(@"median xi.*\n +10 +109 +0\.5.*\n +20 +36 .*\n +999 .*refused", page.Result.Output);
        Assert.Contains("At the threshold 999: No value lies above", page.Result.Error, StringComparison.Ordinal);
        Assert.Contains("thresholds", page.Figures);
    }

    [Theory]
    [InlineData("danish-fire.csv --model weibull --thresholds auto", "power tail")]
    [InlineData("danish-fire.csv --fix shape=1 --thresholds auto", "fixed")]
    [InlineData("danish-fire.csv --thresholds 5,x", "'5,x'")]
    [InlineData("danish-fire.csv --thresholds 500,600", "any of the --thresholds")]
    [InlineData("life-test.csv --thresholds auto", "40 failures")]
    public void Thresholds_that_make_no_sense_are_refused(string arguments, string cause) => Tool.Line($"fit data/{arguments}").IsRefused(cause);
}
