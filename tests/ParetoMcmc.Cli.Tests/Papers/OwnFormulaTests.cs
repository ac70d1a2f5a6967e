using System.Text.Json;

namespace ParetoMcmc.Cli.Tests;

/// <summary>Claims and estimators that are formulas of the data.</summary>
public class OwnFormulaTests
{
    private const string Model = "--fix scale=1 --prior 'shape ~ gamma(10, 2)'";
    private const string Right = "mean(shape) = (10 + sum(status)) / (2 + sum(log(time)))",
        Wrong = "mean(shape) = (10 + sum(1)) / (2 + sum(log(time)))";

    [Theory]
    [InlineData("sum(time)", (2 * 2) + (2 * 3) + 5 + (2 * 5))]
    [InlineData("sum(status) + min(time) * max(time - 1)", 4 + (2 * 4))]
    [InlineData("sum(time / min(time)) + max(1, scale)", 12.5 + 1)]
    [InlineData("sum(k, 1, 3, sum(time > k))", 7 + 5 + 3)]
    [InlineData("product(time)", 4 * 9 * 125)]
    public void A_sum_runs_over_every_unit(string formula, double expected) => Assert.Equal(
        expected,
        Tool.Line($"check - {Model} --units 7 --first-rank 2 --claim 'mean(shape) = {formula}' --tolerance 1 --json", "time,count\n2,1\n3,2\n5,1\n")
            .Json.GetProperty("claims")[0].GetProperty("claimed").GetDouble(),
        1e-9);

    [Theory]
    [InlineData("mean(shape) = log(time)", "inside sum")]
    [InlineData("mean(shape) = sum(tme)", "time")]
    [InlineData("a = b; b = a; mean(shape) = a", "defined by itself")]
    [InlineData("mean(shape) = sum(k, 0, 1.5, k)", "whole numbers")]
    [InlineData("shape = sum(time)", "not a claim")]
    public void A_bad_formula_is_refused_with_a_file_or_a_design(string claim, string cause) => Assert.All(
        ["data/type2.csv", "--truth shape=2 --units 5"], source => Tool.Line($"check {source} {Model} --claim '{claim}'").IsRefused(cause));

    [Theory]
    [InlineData(Right, "--truth shape=2 --removals 2,1,3 --stop-time 1.3 --hybrid adaptive")]
    [InlineData("mean(shape) = 14 / (2 + sum(log(time)))", "--units 9 --failures 4")]
    public void A_right_formula_holds_on_every_data_set_even_with_the_design_s_numbers_in_it(string claim, string design)
    {
        JsonElement result = Tool.Line($"check {Model} {design} --claim '{claim}' --replicates 4 --seed {TestSeed.Value} --json").Succeeds().Json;
        Assert.Equal(4, result.GetProperty("claims")[0].GetProperty("agreed").GetInt32());
    }

    [Theory]
    [InlineData($"{Model} --truth shape=2 --removals 2*10 --claim '{Wrong}'", 2)]
    [InlineData(
        "--model bivariate-pareto-any-censoring --fix scale=1 --units 20 --prior 'shape1 ~ gamma(2, 1)' --prior 'shape2 ~ gamma(2, 1)' "
        + "--prior 'shape_common ~ gamma(2, 1)' --claims data/pairs-claims.txt",
        2)]
    public void A_wrong_formula_gives_a_small_counterexample_and_a_command_that_shows_it(string options, int largest)
    {
        using var folder = new ScratchFolder();
        JsonElement found = Tool.Line($"check {options} --seed {TestSeed.Value} --json --out {folder["out"]}").Exits(1)
            .Json.GetProperty("counterexample");
        string path = Path.Combine(folder["out"], "counterexample.csv");
        Assert.InRange(found.GetProperty("size").GetInt32(), 1, largest);
        Assert.Equal(found.GetProperty("csv").GetString(), File.ReadAllText(path));
        Tool.Line(found.GetProperty("command").GetString()!.Replace("counterexample.csv", path, StringComparison.Ordinal)).Exits(1);
    }

    [Fact]
    public void Options_for_a_file_and_for_a_simulation_do_not_mix()
    {
        Tool.Line($"check data/type2.csv --truth shape=2 --claim '{Right}'").IsRefused("--truth");
        Tool.Line($"check --truth shape=2,scale=1 --units 5 --list --claim '{Right}'").IsRefused("--list");
        Tool.Line($"check --claim '{Right}'").IsRefused("FILE");
    }

    [Fact]
    public void A_formula_estimator_and_every_interval_have_their_known_performance_in_shards()
    {
        using var folder = new ScratchFolder();
        string study = $"study --truth shape=2 --fix scale=1 --removals 1*6 --replicates 300 --seed {TestSeed.Value} --out {folder["run"]} "
            + "--estimator 'unbiased: t = sum(log(time)); shape = (sum(status) - 1) / t; se(shape) = 2 / t' --estimator mle --estimator exact "
            + "--loss 'entropy(1)' --loss 'balanced(1)' --interval shortest --interval profile --interval bootstrap_t --bootstrap 19 --level 0.9";
        Tool.Line($"{study} --shard 2/2").Succeeds();
        JsonElement[] rows = [.. Tool.Line($"resume {folder["run"]} --json").Succeeds().Json.GetProperty("cells").EnumerateArray()];
        JsonElement Shape(int row) => rows[row].GetProperty("quantities").GetProperty("shape");
        void Near(double expected, int row, string measure) =>
            Assert.Equal(expected, Shape(row).GetProperty(measure).GetDouble(), 1e-6 + (5 * Shape(row).GetProperty($"mcse_{measure}").GetDouble()));

        // t is gamma(6, 2), so 1 / t has the mean 2/5. Under Jeffreys' prior the entropy estimate is the unbiased one.
        Near(2, 0, "mean");
        Near(0.8, 0, "se");
        Near(MathNet.Numerics.SpecialFunctions.DiGamma(6) - Math.Log(5), 0, "risk");
        Near(2.4 / Math.Sqrt(6), 2, "se");
        Near(0.9, 2, "bootstrap_t_coverage");
        Near(0.9, 2, "profile_coverage");
        Near(0, 3, "risk");
        Near(0.9, 4, "shortest_coverage");
        Assert.Equal(Shape(0).GetProperty("mse").GetDouble(), Shape(4).GetProperty("mse").GetDouble(), 1e-6);
        Assert.True(Shape(4).GetProperty("shortest_length").GetDouble() < Shape(4).GetProperty("length").GetDouble());

        string[][] saved = [.. File.ReadLines(Path.Combine(folder["run"], "estimates.csv")).Skip(1).Select(line => line.Split(','))];
        Assert.Equal(900, saved.Length);
        Assert.Equal(
            Shape(0).GetProperty("mean").GetDouble(), saved.Where(cells => cells[1] == "unbiased").Average(cells => Numbers.Parse(cells[4])!.Value),
                1e-9);
    }

    [Fact]
    public void A_formula_that_fails_on_some_replicates_names_its_cause_and_spares_the_rest()
    {
        const string Study = "study --truth shape=2 --fix scale=1 --units 2 --stop-time 1.5 --replicates 100 --json --estimator ";
        ToolResult result = Tool.Line($"{Study}'shape = 1 / sum(status * log(time))' --seed {TestSeed.Value}").Succeeds();
        Assert.InRange(result.Json.GetProperty("cells")[0].GetProperty("failed").GetInt32(), 1, 60);
        Assert.Contains("is infinite, as sum(status * log(time)) = 0", result.Error, StringComparison.Ordinal);
        Tool.Line($"{Study}'shap = 1 / sum(time)'").IsRefused("does not follow", "shape");
        Tool.Line($"{Study}mle --interval shortest").IsRefused("mcmc or exact");
    }

    [Fact]
    public void A_study_s_report_plots_risk_and_coverage_against_the_sample_size()
    {
        using var folder = new ScratchFolder();
        const string Study = "truth.shape = [1, 2]\nfix.scale = 1\nunits = [5, 10, 20]\nestimators = 'exact'\nreplicates = 10";
        Tool.Line($"study - --out {folder["run"]}", Study).Succeeds();
        string page = File.ReadAllText(Path.Combine(folder["run"], "report.html"));
        Assert.Contains("true shape 1: squared risk against units", page, StringComparison.Ordinal);
        Assert.Contains("true shape 2: coverage against units", page, StringComparison.Ordinal);
    }

    [Fact]
    public void A_study_s_example_gets_the_same_estimates_as_the_single_commands()
    {
        const string Study = """
            truth.shape = [1, 2]
            fix.scale = 1
            units = [5, 10]
            estimators = ["mle", "exact"]
            losses = ["squared", "entropy(1)"]
            priors = ["shape ~ gamma(10, 2)"]
            [example]
            times = [1.1, 1.2, 1.5]
            removals = [2, 0, 1]
            """;
        double exposure = Math.Log(1.1 * 1.1 * 1.1 * 1.2 * 1.5 * 1.5);
        ExampleResult result = Analysis.Example(StudySettings.Parse(Study));
        Assert.Equal(3 / exposure, result.EstimateOf("mle", "shape").Value, 1e-6);
        Assert.Equal(12 / (2 + exposure), result.EstimateOf("exact", "shape", Studies.Loss.Parse("entropy(1)")).Value, 1e-6);
        Tool.Line("example -", Study.Replace("fix.scale = 1", "fix.scale = [1, 0.5]", StringComparison.Ordinal))
            .IsRefused("several values of fixed scale");
        Tool.Line("example -", "units = 5").IsRefused("[example]");
    }
}
