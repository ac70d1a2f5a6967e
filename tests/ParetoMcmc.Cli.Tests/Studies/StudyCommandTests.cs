using System.Text.Json;
using ParetoMcmc.Studies;

namespace ParetoMcmc.Cli.Tests;

public class StudyCommandTests
{
    private const string Cell = "study --truth shape=8 --fix scale=1 --units 20 --failures 10 ";
    private const string Grid = "truth.shape = 8\nfix.scale = 1\nunits = 20\nfailures = [15, 10]\nreplicates = 20\nestimators = ['exact']\n";

    [Theory]
    [InlineData("mcmc", 6.24199)]
    [InlineData("exact", 6.24199)]
    [InlineData("mle", 80 / 9.0)]
    public void One_cell_needs_no_file(string estimator, double expected)
    {
        JsonElement shape = Shape(
            Tool.Line($"{Cell}--prior 'shape ~ gamma(10, 2)' --estimator {estimator} --replicates 400 --seed {TestSeed.Value} --json").Succeeds(), 0);
        double Of(string name) => shape.GetProperty(name).GetDouble();
        Assert.Equal(expected, Of("mean"), 5 * Of("mcse_mean"));
        Assert.Equal(Of("mean") - 8, Of("bias"), 1e-10);
        Assert.Equal((Of("bias") * Of("bias")) + (Of("sd") * Of("sd") * 399 / 400), Of("mse"), 1e-9);
        Assert.InRange(Of("coverage"), 0.7, 1);
    }

    [Fact]
    public void A_cell_of_a_file_equals_the_same_cell_as_options_and_options_replace_settings() => Assert.Equal(
        Shape(Tool.Line(Cell + "--estimator exact --replicates 30 --json"), 0).GetRawText(),
        Shape(Tool.Line("study - --replicates 30 --format json", Grid), 1).GetRawText());

    [Theory]
    [InlineData("table", "exact, =1+2 | <b>_$ \\u001b")]
    [InlineData("csv", "\"exact, =1+2 | <b>_$ ")]
    [InlineData("markdown", @"exact, =1+2 \| &lt;b>\_\$")]
    [InlineData("latex", @"exact, =1+2 \textbar{} \textless{}b\textgreater{}\_\$")]
    public void A_user_s_text_stays_text(string format, string shown)
    {
        string output = Tool.Line($"study - --format {format}", Grid + "title = \"one\\n\\\\input{x}\"\n[[prior_set]]\nname = \"=1+2 | "
            + "<b>_$ \\u001b\"").Succeeds().Output;
        Assert.Contains(shown, output);
        Assert.DoesNotContain("\n\\input", output, StringComparison.Ordinal);
        Assert.DoesNotContain('\e', output);
    }

    [Fact]
    public void The_csv_holds_the_json_s_figures()
    {
        string[][] lines = [.. Tool.Line("study - --format csv", Grid).Succeeds().Output.TrimEnd().Split('\n').Select(line => line.Split(','))];
        Assert.Equal(["failures", "15", "10"], lines.Select(line => line[0]));
        Assert.All(Shape(Tool.Line("study - --json", Grid), 1).EnumerateObject(),
            figure => Assert.Equal(figure.Value.GetRawText(), lines[2][Array.IndexOf(lines[0], figure.Name)]));
    }

    [Theory]
    [InlineData(5.92989, 0.02234, "5.930 (0.022)")]
    [InlineData(-0.0004, 0.0123, "0.000 (0.012)")]
    [InlineData(7.503e-7, 2.1e-8, "7.50e-7 (2.1e-8)")]
    [InlineData(1, 0, "1.0000")]
    [InlineData(double.NaN, double.NaN, "-")]
    public void A_figure_is_shown_to_the_digits_of_its_error(double value, double error, string shown) =>
        Assert.Equal(shown, StudyOutput.Show(new Measure(value, error)));

    [Fact]
    public void Unconverged_replicates_are_shown_and_give_exit_3()
    {
        ToolResult result = Tool.Line(Cell + "--draws 20 --replicates 5 --json").Exits(3);
        Assert.Equal(5, result.Json.GetProperty("cells")[0].GetProperty("unconverged").GetInt32());
        Assert.Contains("5 of 5 replicates did not converge", result.Error);
    }

    [Fact]
    public void Replicates_with_no_maximum_are_counted()
    {
        ToolResult result = Tool.Line("study --model lomax --truth shape=20,scale=1 --units 8 --estimator mle --replicates 60 --seed "
            + $"{TestSeed.Value} --json").Succeeds();
        int failed = result.Json.GetProperty("cells")[0].GetProperty("failed").GetInt32();
        Assert.InRange(failed, 10, 59);
        Assert.Contains($"{failed} of 60 replicates failed", result.Error);
    }

    [Theory]
    [InlineData("study", "units")]
    [InlineData("study nothing.toml", "no file 'nothing.toml'")]
    [InlineData(Cell + "--replicates many", "replicates must be a whole number")]
    [InlineData(Cell + "--shard 1/2", "need --out")]
    [InlineData(Cell + "--shard 0/2 --out unused", "--shard must be")]
    [InlineData(Cell + "--json --format csv", "different things")]
    [InlineData("study studies/patel-table-2.toml --failures 3", "case by case")]
    [InlineData("calibrate --units 10", "Give shape a proper prior")]
    [InlineData("calibrate --units 10 --fix scale=1 --prior 'shape ~ jeffreys'", "improper")]
    [InlineData("simulate --truth shape=1,scale=1 --units 3 --out nowhere/data.csv", "does not exist")]
    [InlineData("merge data", "no saved run")]
    public void Bad_usage_is_refused(string line, string message) => Tool.Line(line).IsRefused(message);

    [Fact]
    public void Calibration_passes_a_right_model_and_fails_one_that_is_not_the_experiment_s()
    {
        string common = $" --fix scale=1 --units 10 --replicates 250 --false-alarm-rate 1e-5 --seed {TestSeed.Value}";
        JsonElement passed = Tool.Line("calibrate --prior 'shape ~ gamma(6, 3)' --json" + common).Succeeds().Json;
        Assert.Equal(250, passed.GetProperty("quantities").GetProperty("log_likelihood").GetProperty("rank_counts").EnumerateArray()
            .Sum(count => count.GetInt32()));
        Assert.Contains("FAILED", Tool.Line(
            "calibrate --model pareto-outliers-published --outliers 5 --fix shape=2 --prior 'outlier_factor ~ log_uniform(1, 1.3)'" + common).Exits(1).Output);
    }

    private static JsonElement Shape(ToolResult result, int cell) =>
        result.Json.GetProperty("cells")[cell].GetProperty("quantities").GetProperty("shape");
}
