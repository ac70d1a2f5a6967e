using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Exact;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Cli.Tests;

public class FitCommandTests
{
    private const string LifeTest = "data/life-test.csv --units 20 --first-rank 3";

    private static readonly string Seed = $"--seed {TestSeed.Value}";

    [Fact]
    public void The_table_says_what_was_fitted_and_sets_the_closed_form_beside_the_draws()
    {
        ToolResult result = Tool.Line($"fit {LifeTest} --quantity 'survival(12)' --prior 'shape ~ jeffreys' {Seed}").Succeeds();
        Assert.All(
            ["20 units: 9 failed, 2 left-censored, 9 right-censored", "(scale/x)^shape", "shape ~ jeffreys\n",
                "scale ~ jeffreys (default)", $"seed {TestSeed.Value}", "Gibbs", "agree with the closed form"],
            phrase => Assert.Contains(phrase, result.Output));
        Assert.Matches(@"\nshape +sampled +1\.4.*\n +exact +1\.4528 ", result.Output);
        Assert.Matches(@"\nsurvival\(12\) +sampled .*\n +exact +0\.70048 ", result.Output);
        Assert.Empty(result.Error);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("slice")]
    [InlineData("metropolis")]
    [InlineData("independence")]
    public void The_json_holds_the_known_posterior(string sampler)
    {
        ToolResult result = Tool.Line($"fit {LifeTest} --sampler {sampler} --quantity survivor --json {Seed}").Succeeds();
        Assert.Equal(1.452796, result.Number("shape", "mean"), 5 * result.Number("shape", "mcse_mean"));
        Assert.Equal("""{"units":20,"failed":9,"left_censored":2,"right_censored":9,"interval_censored":0}""",
            JsonSerializer.Serialize(result.Json.GetProperty("data")));
        JsonElement survivor = result.Json.GetProperty("quantities").GetProperty("survivor");
        Assert.Equal(JsonValueKind.Null, survivor.GetProperty("mean").ValueKind);
        Assert.Contains("infinite", survivor.GetProperty("note").GetString());
    }

    [Fact]
    public void A_probability_shows_its_mean_and_error_but_no_interval() =>
        Assert.Matches(
            @"
P\(shape <= 1\) +sampled +0\.[45]\d+ {20,}0\.00\d+ ",
            Tool.Line($"fit - --fix scale=1 --prior 'shape ~ gamma(1, 1)' --quantity 'P(shape <= 1)' {Seed}", "1.2, 1.5, 2, 3, 9").Output);

    [Fact]
    public void Exact_gives_the_closed_form_alone_at_any_level()
    {
        ToolResult result = Tool.Line($"exact {LifeTest} --linex 2 --quantity 'survival(9)' --json").Succeeds();
        Assert.Equal(9.242339, result.Number("scale", "mean"), 1e-6);
        Assert.Equal(0.540052, result.Number("shape", "hpd_lower"), 1e-6);
        Assert.Equal(6.83, result.Number("scale", "linex"), 5e-3);
        Assert.Equal(1, result.Json.GetProperty("quantities").GetProperty("survival(9)").GetProperty("atoms")[0].GetProperty("value").GetDouble());
        Assert.DoesNotContain("rhat", result.Output);
        Assert.Matches(@"median +25% +75%", Tool.Line($"exact {LifeTest} --level 0.5").Succeeds().Output);
    }

    [Fact]
    public void Exact_points_to_fit_where_there_is_no_closed_form() =>
        Tool.Line("exact data/liability-claims.csv --model lomax").IsRefused("no closed form", "pareto-mcmc fit");

    [Theory]
    [InlineData("time\n3\nabc\n7", "", "row 3", "'abc'")]
    [InlineData("time\n3\n0\n7", "", "row 3", "0")]
    [InlineData("time\n3\n0.5\n7", "--fix scale=1", "row 3", "0.5")]
    [InlineData("time\n3\n4\n7", "--units 4 --first-rank 3", "--units")]
    [InlineData("time\n3\n4\n7", "--fix shap=1", "'shap'")]
    [InlineData("time\n3\n4\n7", "--prior 'size ~ gamma(1, 1)'", "'size'")]
    [InlineData("time\n3\n4\n7", "--prior 'shape ~ gama(1, 1)'", "gama")]
    [InlineData("time\n3\n4\n7", "--quantity 'survivl(2)'", "survivl")]
    [InlineData("time\n3", "", "improper")]
    [InlineData("time\n<10\n<30", "", "left-censored")]
    [InlineData("loss\n3\n4\n7", "--model gpd --threshold 10", "threshold")]
    [InlineData("loss,deductible,status\n200,100,1\n300,100,1\n500,100,1\n1000,100,0", "", "Truncation hides the scale")]
    [InlineData("time,cens\n3,1\n4,0\n7,1", "", "--column status=cens")]
    [InlineData("lower,upper\n1,3\n3,-99", "", "row 3", "-99")]
    [InlineData("time,count\n3,0\n4,0", "", "unit")]
    public void Bad_input_is_refused_with_its_cause(string file, string options, params string[] phrases)
    {
        Tool.Line($"fit - {options}", file).IsRefused(phrases);
        Tool.Line($"exact - {options}", file).IsRefused(phrases);
    }

    [Fact]
    public void A_run_too_large_to_hold_is_refused_before_it_starts() =>
        Tool.Line($"fit {LifeTest} --chains 1000 --draws 100000000").IsRefused("fewer draws");

    [Theory]
    [InlineData("")]
    [InlineData("--model lomax --draws 500")]
    public void Rows_with_a_count_of_0_change_nothing(string options)
    {
        const string Rows = "time,status,count\n2,1,3\n3,1,2\n9,1,1\n40,0,1\n";
        string Figures(string file) => Tool.Line($"fit - {options} --json", file).Json.GetProperty("quantities").ToString();
        Assert.Equal(Figures(Rows), Figures(Rows + "0.5,1,0\n1,left,0\n99,0,0\n"));
    }

    [Fact]
    public void Chains_that_have_not_converged_give_results_a_warning_and_exit_3()
    {
        ToolResult result = Tool.Line($"fit {LifeTest} --sampler metropolis --draws 20 --warmup 0 {Seed}").Exits(3);
        Assert.Contains("Do not trust", result.Output);
        Assert.StartsWith("warning: ", result.Error);
    }

    [Fact]
    public void A_run_of_the_default_length_that_falls_short_is_made_again_longer()
    {
        // One chain that has learnt nothing of this long ridge has some tens of effective draws at the default length.
        const string Line = "fit data/turbine-cracks.csv --model burr --sampler metropolis --chains 1 --warmup 0 --json";
        (int Draws, int Thin) Length(string more)
        {
            var sampler = Tool.Line($"{Line} {more}").Json.GetProperty("sampler");
            return (sampler.GetProperty("draws").GetInt32(), sampler.GetProperty("thin").GetInt32());
        }

        Assert.Equal((2_500, 5), Length(""));
        Assert.Equal((2_500, 1), Length("--draws 2500"));
    }

    [Fact]
    public void Draws_that_disagree_with_the_closed_form_are_not_trusted()
    {
        DataAccount data = Reading.Load("time\n2\n3\n5\n9\n", "--fix scale=1");
        var built = LifetimeModel.Build(data.Problem);
        Summary summary = Sampler.Run(built.Model, new SamplerOptions { Seed = TestSeed.Value }).Summarize();
        FitResult Beside(Problem solved) =>
            new(data, built, new EstimateTable(summary, ExactAnswer.Of(ClosedForm.Solve(solved), summary.Options, default).Rows))
            {
                Summary = summary,
            };

        Assert.True(Beside(built.Problem).IsTrusted);
        FitResult offByOne = Beside(built.Problem with { Sample = built.Problem.Sample.OnTest(5) });
        Assert.False(offByOne.IsTrusted);
        Assert.Contains("disagree", offByOne.Verdict);
    }

    [Fact]
    public void Neither_the_locale_nor_the_threads_change_the_result()
    {
        string Table(int threads) =>
            Tool.Line($"fit - --quantity 'survival(2.5)' --level 0.9 --linex -0.5 --threads {threads}", "time\n1,234.5\n2.25\n3\n").Output;
        string plain = Table(1);
        var german = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (german.NumberFormat.NumberDecimalSeparator, german.NumberFormat.NumberGroupSeparator, german.NumberFormat.NegativeSign) = (",", ".", "−");
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = german;
        try
        {
            Assert.Contains("survival(2.5)", plain);
            Assert.Equal(plain, Table(3));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Unused_columns_are_named_without_their_terminal_escapes() =>
        Assert.Contains(@"unused: '\u001b[2Jnote'", Tool.Line("fit -", "time,\e[2Jnote\n2,a\n3,b\n5,c\n").Output);

    [Fact]
    public void The_folder_gets_the_whole_result_and_keeps_it_until_told_otherwise()
    {
        using var scratch = new ScratchFolder();
        string line = $"fit {LifeTest} --chains 2 --draws 1000 --log-lik --json --out '{scratch["out"]}'";
        string printed = Tool.Line(line).Succeeds().Output;
        Assert.Equal(printed, File.ReadAllText(scratch["out/summary.json"]));
        Assert.Contains(File.ReadLines(scratch["out/draws-2.csv"]),
            row => row.StartsWith("lp__,", StringComparison.Ordinal) && row.Contains("log_lik.20", StringComparison.Ordinal));
        Assert.Empty(Directory.GetFiles(scratch["out"], "*.partial"));

        // With this warm-up, only a refusal before sampling can return.
        Tool.Line($"{line} --sampler slice --warmup 100000000").IsRefused("earlier result", "--overwrite");
        Assert.Equal(printed, File.ReadAllText(scratch["out/summary.json"]));
        Assert.NotEqual(printed, Tool.Line($"{line} --seed 2 --overwrite").Succeeds().Output);
        Tool.Line($"fit {LifeTest} --out '{scratch["out/summary.json"]}'").IsRefused("needs a folder");
    }

    [Fact]
    public void Too_many_log_likelihoods_are_refused_before_sampling()
    {
        using var scratch = new ScratchFolder();

        // With this warm-up, only a refusal before sampling can return.
        Tool.Line($"fit - --model lomax --warmup 100000000 --log-lik --out '{scratch["out"]}'", "time,count\n1,40000\n5,9000\n90,1001\n")
            .IsRefused("--log-lik", "50,001 units", "--draws");
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("--predictive-check", false)]
    public void The_verdict_says_when_the_model_was_not_set_against_the_data(string option, bool says) =>
        Assert.Equal(says, Tool.Line($"fit {LifeTest} --json {option}").Succeeds().Json.GetProperty("verdict")
            .GetString()!.Contains("was not checked", StringComparison.Ordinal));

    [Theory]
    [InlineData("--quantity 'b_life(0.1)'", "b_life(0.1) is the time by which 0.1% of all units have failed.")]
    [InlineData("--quantity 'layer_cost(12, 2e1)'", "between 12 and 20, averaged over all losses from the ground up")]
    [InlineData("--threshold 11 --quantity 'layer_cost(12, inf)'", "above 12, averaged over the losses above 11")]
    public void A_quantity_that_could_be_misread_is_put_in_words(string options, string words) =>
        Assert.Contains(words, Tool.Line($"fit data/life-test.csv {options}").Succeeds().Output);

    [Fact]
    public void Every_field_of_a_stored_format_1_summary_is_still_written()
    {
        static IEnumerable<string> Fields(JsonNode? node, string path) => node switch
        {
            JsonObject fields => fields.SelectMany(field => Fields(field.Value, $"{path}/{field.Key}")),
            JsonArray items => items.SelectMany(item => Fields(item, $"{path}[]")).Append(path),
            _ => [$"{path}: {node?.GetValueKind()}"],
        };

        JsonNode stored = JsonNode.Parse(File.ReadAllText(Repository.File("tests/ParetoMcmc.Cli.Tests/Fixtures/summary-format-1.json")))!;
        JsonNode today = JsonNode.Parse(Tool.Line((string)stored["command"]!).Succeeds().Output)!;
        Assert.Equal(Json.FormatVersion, (int)stored["format"]!);
        Assert.Empty(Fields(stored, "").Except(Fields(today, "")));
    }

    [Fact]
    public void A_run_that_diverges_is_made_again_with_smaller_steps_unless_the_user_chose_them()
    {
        string rows = string.Join('\n', File.ReadLines(Repository.Data("lomax-regression.csv")).Take(16));
        string Kernel(string options) =>
            Tool.Line($"fit - --model burr --covariates x1,x2 --sampler nuts --draws 5000 --seed {TestSeed.Value} --json {options}", rows)
                .Json.GetProperty("sampler").GetProperty("kernels")[0].GetString()!;

        Assert.DoesNotContain(" 0 divergences", Kernel("--target-acceptance 0.8"), StringComparison.Ordinal);
        Assert.Equal(Kernel("--target-acceptance 0.99"), Kernel(""));
    }
}
