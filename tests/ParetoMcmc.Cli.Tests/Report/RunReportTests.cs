using System.Text.Json;
using System.Xml.Linq;

namespace ParetoMcmc.Cli.Tests;

public class RunReportTests
{
    [Fact]
    public void A_study_plots_the_bias_that_its_JSON_gives()
    {
        var page = ReportPage.Of("study --truth shape=8 --fix scale=1 --units 20 --failures 10 --estimator mle --replicates 200 --seed 7 --json");
        JsonElement shape = page.Result.Json.GetProperty("cells")[0].GetProperty("quantities").GetProperty("shape");
        XElement[] plots = page.Plots("performance-1");

        Assert.Equal(4, plots.Length);
        Assert.Equal(shape.GetProperty("bias").GetDouble(), ReportPage.Read(plots[0], Pen.Blue).Average(end => end.X), 0.01);
        Assert.Equal("good", page.Findings.First().Standing);
        Assert.Contains("Seed7", page.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_studys_title_stays_text_and_each_estimator_and_prior_is_in_the_key()
    {
        using var scratch = new ScratchFolder();
        string grid = File.ReadAllText(Repository.File("studies/patel-table-1.toml"));
        string file = scratch.Write("study.toml", "title = '<script>1</script>'\n" + string.Join('\n',
            grid.Split('\n').Where(line => !line.StartsWith("title", StringComparison.Ordinal))));

        var page = new ReportPage(["study", file, "--replicates", "5", "--estimator", "exact", "--estimator", "mle"]);

        Assert.Contains("<script>1</script>", page.Text, StringComparison.Ordinal);
        Assert.Equal(
            ["exact", "exact", "exact", "exact", "mle"], page.Figure("performance-1").Descendants("li").Select(item => item.Value.Split(',')[0]));
    }

    [Fact]
    public void A_calibration_plots_its_cumulative_ranks()
    {
        var page = ReportPage.Of("calibrate --fix scale=1 --prior 'shape ~ gamma(6, 2)' --units 20 --replicates 100 --false-alarm-rate 1e-6 --json");
        int[] counts = [.. page.Result.Json.GetProperty("quantities").GetProperty("shape").GetProperty("rank_counts")
            .EnumerateArray().Select(count => count.GetInt32())];
        (double X, double Y)[] curve = ReportPage.Read(page.Plots("cumulative-ranks")[0], Pen.Black);

        Assert.StartsWith("Calibration passed", page.Findings.First().Text, StringComparison.Ordinal);
        Assert.All(Enumerable.Range(0, 101), rank => Assert.Equal((counts.Take(rank).Sum() - rank) / 100.0, curve[rank].Y, 0.002));
        Assert.Contains("rank-histograms", page.Figures);
    }
}
