namespace ParetoMcmc.Cli.Tests;

public class CompareReportTests
{
    [Fact]
    public void Shows_the_verdict_the_differences_and_each_candidates_curve()
    {
        var page = ReportPage.Of("compare data/turbine-cracks.csv --model exponential --model weibull --json");
        double difference = page.Result.Json.GetProperty("models")[1].GetProperty("elpd_diff").GetDouble();

        Assert.StartsWith("'weibull' predicts best", page.Findings.First().Text, StringComparison.Ordinal);
        Assert.Contains(Numbers.Fixed(difference, 2), page.Text, StringComparison.Ordinal);
        Assert.Equal(["ranking", "survival"], page.Figures);

        // The Weibull hazard rises, so it starts above the exponential and ends below it.
        (double X, double Y)[] weibull = ReportPage.Read(page.Plots("survival")[0],
            Pen.Colour(0)), exponential = ReportPage.Read(page.Plots("survival")[0], Pen.Colour(1));
        Assert.True(weibull[20].Y > exponential[20].Y && weibull[^1].Y < exponential[^1].Y);
    }

    [Fact]
    public void Ranks_priors_by_their_evidence()
    {
        var page = ReportPage.Of(
            "compare data/type2.csv --units 20 --fix scale=1 --prior 'shape ~ gamma(10, 2)' --prior 'shape ~ chi_square(10)' --evidence");

        Assert.Contains("log Bayes factor", page.Figure("ranking").Value, StringComparison.Ordinal);
        Assert.Contains("chi_square(10)", page.Figure("survival").Value, StringComparison.Ordinal);
    }
}
