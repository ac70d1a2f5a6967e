using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Exact.Tests;

public class RefusalTests
{
    private const string Published = "--model|pareto-outliers-published|--prior|outlier_factor ~ log_uniform(1, 3)";
    private const string Pairs = "--model|bivariate-pareto|--prior|shape1 ~ jeffreys|--prior|shape2 ~ jeffreys|--prior|shape_common ~ "
        + "jeffreys|--prior|censoring_rate ~ gamma(1, 1)";
    private const string PairHeader = "time1,status1,time2,status2,count;";

    [Theory]
    [InlineData("life-test.csv", "--prior|shape ~ gamma(2, 1) on (1, inf)", "untruncated")]
    [InlineData("life-test.csv", "--prior|scale ~ log_uniform(1, 20)", "scale needs jeffreys")]
    [InlineData("life-test.csv", "--prior|scale ~ uniform(0, 20)", "scale needs jeffreys")]
    [InlineData("life-test.csv", "--prior|rate ~ gamma(1, 1)", "a prior on rate")]
    [InlineData("life-test.csv", "--fix|shape=1|--fix|scale=1", "both fixed")]
    [InlineData("time,status;2,left;3,left;4,1;5,1", "--model|pareto", "different times (row 2)")]
    [InlineData("time,count;2,1;3,2000000000", "--model|pareto", "a billion units")]
    [InlineData("insulation.csv", "--prior|removal_probability ~ uniform(0, 0.5)", "untruncated beta")]
    [InlineData("random-censoring.csv", "--model|pareto-random-censoring", "unless the scale is fixed")]
    [InlineData("insulation-m1-s1.csv", Published, "number of outliers is unknown")]
    [InlineData("insulation.csv", Published + "|--outliers|1", "removed_outliers")]
    [InlineData("insulation-m1-s1.csv", Published + "|--outliers|1|--fix|shape=1", "with shape fixed")]
    [InlineData("pairs-50.csv", Pairs, "unless the scale is fixed")]
    [InlineData(PairHeader + "2,1,3,1,1;3,1,2,1,1;2,1,2,1,1;2,0,3,0,1", Pairs + "|--fix|scale=1", "row 4")]
    [InlineData(PairHeader + "2,1,3,1,20000;3,1,2,1,20000;2,1,2,1,1", Pairs + "|--fix|scale=1", "100,000,000 gamma components")]
    public void What_has_no_closed_form_is_refused_with_the_cause(string data, string options, string cause) =>
        IsRefused(Problems.From(data, options.Split('|')), cause);

    [Theory]
    [InlineData("time;5", "--model|pareto", "improper: too few failure")]
    [InlineData("time;5;5;5", "--model|pareto", "improper: no time lies above")]
    [InlineData("time,status;5,0;6,0", "--model|pareto", "improper: no unit failed")]
    [InlineData("time,status;5,0;6,0", "--fix|scale=1", "improper: too few failure")]
    [InlineData("time,status;5,left", "--prior|shape ~ gamma(2, 1)", "improper: no unit is known to have lasted")]
    [InlineData("time;3;0;7", "--model|pareto", "row 2")]
    [InlineData("time;3;2;7", "--fix|scale=2.5", "row 2, a unit had failed by 2")]
    [InlineData("time,status;3,1;2,left", "--fix|scale=2", "row 2")]
    [InlineData("time;3;4", "--fix|scale=-1", "must be positive")]
    [InlineData("time;2;3", "--model|pareto-random-censoring|--fix|scale=1", "censoring_shape")]
    [InlineData("time;1;1.1;1.2", Published + "|--outliers|1", "B5")]
    [InlineData("insulation-m2-s1.csv", Published + "|--outliers|0", "-1 would be among")]
    [InlineData(PairHeader + "2,1,3,1,1;3,1,2,1,1", Pairs + "|--fix|scale=1", "shape_common")]
    [InlineData("pairs-50.csv", Pairs + "|--fix|scale=1.05", "row 3")]
    public void An_improper_posterior_or_impossible_data_is_bad_input(string data, string options, string cause)
    {
        InputException fault = Assert.Throws<InputException>(() => ClosedForm.TrySolve(Problems.From(data, options.Split('|')), out _, out _));
        Assert.Contains(cause, fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Structure_beyond_the_papers_is_refused()
    {
        Problem plain = Problems.LifeTest;
        IsRefused(plain with { Threshold = 10 }, "threshold");
        IsRefused(plain with { ScaleCovariates = ["load"] }, "covariates");
        IsRefused(plain with { ShapeCovariates = ["load"] }, "covariates");
        IsRefused(plain with { Group = "plant" }, "groups");
        IsRefused(plain with { Sample = new([Observation.Failed(3), new(4, 4, Entry: 2)]) }, "entry times or deductibles (row 2)");
        IsRefused(plain with { Sample = new([Observation.Failed(3), new(4, 5)]) }, "interval-censored units (row 2)");
    }

    [Fact]
    public void A_later_failure_has_a_rank_only_when_the_data_say_which_units_left()
    {
        Problem progressive = Problems.From("insulation.csv").Asking("failure(16)");
        Assert.Empty(ClosedForm.Solve(progressive).Unsolved);
        Assert.Equal(["failure(16)"], ClosedForm.Solve(progressive with { Sample = new(progressive.Sample.Rows) }).Unsolved.Keys);
    }

    [Fact]
    public void Too_many_distinct_outlier_terms_are_refused()
    {
        Problem problem = Problems.From("insulation.csv", (Published + "|--outliers|50").Split('|'));
        IsRefused(problem with { Sample = Sample.Progressive([.. Enumerable.Range(1, 500).Select(time => new Removal(time, 1, 0))]) },
            "over 50,000 distinct terms");
    }

    private static void IsRefused(Problem problem, string cause)
    {
        Assert.False(ClosedForm.TrySolve(problem, out _, out string? reason));
        Assert.Contains(cause, reason, StringComparison.Ordinal);
        Assert.Equal(reason, Assert.Throws<InputException>(() => ClosedForm.Solve(problem)).Message);
    }
}
