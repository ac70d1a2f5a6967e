using System.Xml.Linq;

namespace ParetoMcmc.Cli.Tests;

public class FitReportTests
{
    private const string LifeTest = "fit data/life-test.csv --units 20 --first-rank 3";

    private static readonly string[] Always = ["survival", "posteriors", "traces", "ranks"];

    private static readonly Lazy<ReportPage> Example = new(() => ReportPage.Of(
        $"{LifeTest} --seed {TestSeed.Value} --quantity 'survival(12)' --quantity 'hazard(10)' --quantity mean_life --quantity survivor"));

    [Fact]
    public void Opens_with_what_was_fitted_and_ends_with_how_to_repeat_it()
    {
        string[] inOrder =
        [
            "pareto model fitted to life-test.csv", "20 units: 9 failed, 2 left-censored, 9 right-censored", "shape ~ jeffreys (default)",
                "The chains converged",
            "with probability 95%: shape is between", "1.4528", "Turnbull", "pareto-mcmc fit ",
            "--quantity 'survival(12)'", $"Seed{TestSeed.Value}", Invocation.Version,
        ];
        int place = 0;

        Assert.All(inOrder, phrase => Assert.True((place = Example.Value.Text.IndexOf(phrase, place, StringComparison.Ordinal)) >= 0, phrase));
        Assert.Equal(["survival", "predictive", "posteriors", "pairs", "traces", "ranks"], Example.Value.Figures);
    }

    [Fact]
    public void The_survival_plot_shows_the_exact_median_and_the_share_that_survived()
    {
        XElement plot = Example.Value.Plots("survival")[0];
        (double X, double Y)[] median = ReportPage.Read(plot, Pen.Blue);
        int after = Array.FindIndex(median, point => point.X > 12);
        double atTwelve = double.Lerp(median[after - 1].Y, median[after].Y, (12 - median[after - 1].X) / (median[after].X - median[after - 1].X));

        // The median of 2,000 draws with an SD of 0.079 has a standard error of 0.0022.
        Assert.Equal(0.70543, atTwelve, 5 * 0.0022);
        Assert.Equal(9.0 / 20, ReportPage.Read(plot, Pen.Black)[^1].Y, 0.002);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(5)]
    public void A_histogram_has_the_area_of_its_exact_density_also_beside_an_atom_and_on_a_log_axis(int index)
    {
        XElement plot = Example.Value.Plots("posteriors")[index];
        double floor = ReportPage.Pixels(plot, "#fff")[0].Y;
        double Area((double X, double Y)[] path) => path.Zip(path.Skip(1), (from, to) => (to.X - from.X) * (floor - ((from.Y + to.Y) / 2))).Sum();

        // Both leave out tails of 0.2% and are drawn to a tenth of a pixel. The atom is 12% of the draws.
        Assert.Equal(1, Area(ReportPage.Pixels(plot, "#fff")) / Area(ReportPage.Pixels(plot, Pen.Black)), 0.03);
    }

    [Fact]
    public void Atoms_infinite_draws_heavy_tails_and_improper_priors_are_named()
    {
        XElement[] plots = Example.Value.Plots("posteriors");

        Assert.Matches(@"Equal to 0 in 1\d\.\d% of draws \(exact: 12\.0%\)", plots[3].Value);
        Assert.Matches(@"Infinite in [12]\d\.\d% of draws", plots[4].Value);
        Assert.Contains("survivor (log scale)", plots[5].Value, StringComparison.Ordinal);
        Assert.Contains("Improper prior", Example.Value.Figure("posteriors").Value, StringComparison.Ordinal);
    }

    [Fact]
    public void The_repeats_of_a_random_walk_are_no_atoms() =>
        Assert.DoesNotContain(
            "Equal to", ReportPage.Of($"{LifeTest} --sampler metropolis --draws 100", exit: 3).Figure("posteriors").Value, StringComparison.Ordinal);

    [Fact]
    public void A_whole_number_has_bars_whose_probabilities_sum_to_one()
    {
        XElement plot = ReportPage.Of("fit data/insulation.csv --model pareto-outliers --draws 50", exit: 3).Plots("posteriors")
            .Single(each => each.Value.StartsWith("probability against outliers", StringComparison.Ordinal));

        Assert.Equal(1, ReportPage.Read(plot, "#fff").Sum(corner => corner.Y) / 2, 0.02);
    }

    [Theory]
    [InlineData("pairs-50.csv --model bivariate-pareto", "survival-second predictive pairs")]
    [InlineData("random-censoring.csv --model pareto-random-censoring", "predictive pairs")]
    [InlineData("insulation-m2-s1.csv --model pareto-outliers-published --outliers 2", "predictive pairs")]
    [InlineData("turbine-cracks.csv --model lognormal", "predictive pairs")]
    [InlineData("deductibles.csv --model burr", "predictive pairs")]
    [InlineData("danish-fire.csv --model gpd --threshold 10", "predictive pairs")]
    [InlineData("life-test.csv --model pareto-upper-limit", "predictive pairs")]
    [InlineData("type2.csv --units 20 --fix scale=1 --chains 20", "predictive")]
    [InlineData("lomax-regression.csv --model exponential --covariates "
        + "x1,x2,x3,x4,x5,x6,x7,x8,x9,x10,x11,x12,x13,x14,x15,x16,x17,x18,x19,x20", "intervals predictive pairs")]
    public void Every_kind_of_model_has_its_figures_and_a_short_run_is_not_trusted(string arguments, string further)
    {
        var page = ReportPage.Of($"fit data/{arguments} --warmup 50 --draws 10", exit: 3);

        Assert.Equal(Always.Concat(further.Split(' ')).Order(), page.Figures.Order());
        Assert.Equal("bad", page.Findings.First().Standing);
        Assert.StartsWith("Do not trust", page.Findings.First().Text, StringComparison.Ordinal);
        Assert.Contains("fit is not judged", page.Text, StringComparison.Ordinal);
        Assert.DoesNotContain("Given this model", page.Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("time\n5\n", "--fix scale=1")]
    [InlineData("time\n5\n5\n5\n", "--model exponential")]
    [InlineData("time\n0\n0\n1\n2\n3\n4\n9\n", "--model exponential")]
    [InlineData("time,status\n5,0\n7,0\n", "--model exponential --prior 'scale ~ gamma(2, 1)'")]
    [InlineData("lower,upper\n0,5\n", "--model exponential --prior 'scale ~ gamma(2, 1)'")]
    [InlineData("time\n1e-200\n2e-200\n3e-200\n5e-200\n8e-200\n9e-200\n", "--model pareto")]
    [InlineData("time\n1\n1e30\n1e60\n1e100\n1e200\n1e250\n", "--model pareto --quantity new_unit")]
    [InlineData("time,entry\n1,0\n5,2\n6,2\n", "--model exponential --quantity 'survival(0)'")]
    public void Odd_data_still_get_a_page(string data, string options)
    {
        using var scratch = new ScratchFolder();

        var page = new ReportPage(["fit", scratch.Write("odd.csv", data), .. Tool.Split($"{options} --draws 5")], exit: 3);

        Assert.Empty(Always.Except(page.Figures));
    }

    [Fact]
    public void Its_size_does_not_grow_with_rows_or_draws() =>
        Assert.InRange(ReportPage.Of("fit data/lomax-100k.csv --model exponential --draws 25000").Length, 10_000, 150_000);

    [Fact]
    public void Text_from_the_file_stays_text()
    {
        const string Time = "<script>alert(1)</script>", Group = "a' onload='x", First = "</svg><img src=x>", Second = "]]>&amp;<!--_{a}";
        using var scratch = new ScratchFolder();
        string rows = string.Concat(Enumerable.Range(1, 20).Select(i => $"{i},{(i % 2 == 0 ? First : Second)},1\n"));
        string file = scratch.Write(OperatingSystem.IsWindows() ? "a&b.csv" : "<b>\"\u0001\uffff.csv", $"{Time},{Group},<i>\u202e\n{rows}");

        var page = new ReportPage(["fit", file, "--model", "exponential", "--column", "1", "--covariates", Group, "--draws", "20"], exit: 3);

        Assert.Contains(Time, page.Plots("survival")[0].Value, StringComparison.Ordinal);
        Assert.All([First, Second, Group], text => Assert.Contains(text, page.Figure("survival-by-level").Value, StringComparison.Ordinal));
        Assert.DoesNotContain('\u202e', page.Text);
    }
}
