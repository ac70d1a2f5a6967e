using System.Text.Json;

namespace ParetoMcmc.Cli.Tests;

public sealed class TypedModelTests : IDisposable
{
    private const string Times = "time\n0.4\n0.9\n1.3\n2.2\n3.1\n";
    private const string Rate = " --prior 'rate ~ gamma(2, 2)'";

    private readonly string folder = Directory.CreateTempSubdirectory().FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Theory]
    [InlineData("--survival 'exp(-2x)'", "at character 7, but found 'x'; a product needs its '*'")]
    [InlineData("--survival 'exp(-raet * x)'" + Rate, "at character 6: 'raet' is not x, a column or a declared parameter. Did you mean 'rate'?")]
    [InlineData("--survival 'exp(-(x/s)^k)'", "give --prior 's ~ lognormal(0, 3)' --prior 'k ~ lognormal(0, 3)'")]
    [InlineData("--survival 'exp(-(x/s)^k)' --parameter s,k", "there is none for s or k")]
    [InlineData("--survival 'exp(-rate[line] * x)'" + Rate, "'line', which is no column")]
    [InlineData("--survival 'exp(-x)' --parameter rate", "'rate' is in no formula")]
    [InlineData("--survival 'exp(rate * x)'" + Rate, "rises, from")]
    [InlineData("--cdf 'exp(-rate * x)'" + Rate, "does not start at 0: it is 1 at x = 0")]
    [InlineData("--survival '0.9 * exp(-rate * x)'" + Rate, "does not start at 1: it is 0.9")]
    [InlineData("--survival '(1 / x)^rate'" + Rate, "--support")]
    [InlineData("--survival 'if(x < 1, exp(-rate * x), exp(-2 * rate * x))'" + Rate, "jumps from")]
    [InlineData("--survival 'exp(-rate * x)' --support '0, 4'" + Rate, "does not end at 0")]
    [InlineData("--survival 'exp(-rate * x)' --prior 'rate ~ normal(0, 1)'", "With rate = -")]
    [InlineData("--density 'exp(-rate * x)'" + Rate, "does not integrate to 1")]
    [InlineData("--density 'rate / (1 + x)'" + Rate, "its integral is Infinity")]
    [InlineData("--hazard 'rate - x'" + Rate, "is negative")]
    [InlineData("--hazard 'rate / x'" + Rate, "no finite integral")]
    [InlineData("--survival 'exp(-rate * x^2)' --hazard 'rate * x'" + Rate, "disagree at x = ")]
    [InlineData("--survival '(1 / x)^rate' --support '1, inf'" + Rate, "row 2 has the value 0.4")]
    [InlineData("--row-log-likelihood 'log(rate * (time - 0.5)) - rate'" + Rate, "row 2 has time = 0.4")]
    [InlineData("--survival 'exp(-a)' --define 'a = b * x' --define 'b = a'", "a needs b needs a")]
    [InlineData("--survival 'exp(-x)' --model weibull", "do not go with --model")]
    [InlineData("--model absent.toml", "no model file 'absent.toml'")]
    public void A_wrong_formula_is_refused_with_its_cause(string options, string cause) => Tool.Line($"fit - {options}", Times).IsRefused(cause);

    [Theory]
    [InlineData("step-stress", "step-stress", "shape=1.5 scale=100 acceleration=3")]
    [InlineData("competing-risks", "competing-risks", "wear=2 shock=1 scale=10")]
    [InlineData("copula-pair", "copula-pairs", "shape1=1.5 shape2=2.5 theta=2")]
    public void An_example_finds_the_values_that_made_its_data(string model, string data, string truth)
    {
        ToolResult fit =
            Tool.Line($"fit '{Repository.Data(data + ".csv")}' --model '{Repository.File($"examples/models/{model}.toml")}' --json").Succeeds();
        Assert.All(ProblemText.Values(truth.Split(' ')), value =>
            Assert.Equal(value.Value, fit.Number(value.Key, "mean"), 3.5 * fit.Number(value.Key, "sd")));
    }

    [Fact]
    public void Negative_values_are_simulated_read_checked_and_drawn()
    {
        const string Logistic = "--cdf 'logistic((x - centre) / scale)' --support '-inf, inf' --parameter 'centre in (-inf, inf), scale'";
        string data = Tool.Line($"simulate {Logistic} --truth centre=-20,scale=2 --units 200 --first-rank 20 --failures 170").Succeeds().Output;
        string priors = "--prior 'centre ~ normal(0, 50)' --prior 'scale ~ lognormal(0, 2)'";
        ToolResult fit = Tool.Line($"fit - {Logistic} {priors} --quantity mean_life --quantity survivor --out '{folder}' --json", data).Succeeds();

        Assert.Equal(-20, fit.Number("centre", "mean"), 4.5 * fit.Number("centre", "sd"));
        Assert.Equal(fit.Number("centre", "mean"), fit.Number("mean_life", "mean"), 1e-5);
        Assert.InRange(fit.Number("survivor", "median"), -18, -12);
        JsonElement[] periods = [.. fit.Json.GetProperty("predictive_check").GetProperty("checks")[0].GetProperty("periods").EnumerateArray()];
        Assert.Equal(170, periods.Sum(period => period.GetProperty("observed").GetDouble()), 1e-6);
        Assert.Equal(170, periods.Sum(period => period.GetProperty("expected").GetDouble()), 20.0);
        Assert.DoesNotContain("NaN", File.ReadAllText(Path.Combine(folder, "report.html")), StringComparison.Ordinal);
        Assert.Contains("negative", Tool.Line("fit - --model weibull", data).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_maximum_is_found_far_from_parameters_of_one()
    {
        const string Typed = "--cdf 'exp(-(1 + c*(x - a)/b)^(-1/c))' --support '-inf, inf' --parameter 'a in (-inf, inf), b, c in (-1, 1)'";
        string data = Tool.Line("simulate --model gev --truth location=5000,scale=300,xi=-0.2 --units 80").Succeeds().Output;
        double expected = Tool.Line("mle - --model gev --json", data).Succeeds().Number("scale", "estimate");
        Assert.Equal(expected, Tool.Line($"mle - {Typed} --json", data).Succeeds().Number("b", "estimate"), 0.01);
    }

    [Fact]
    public void A_typed_family_is_compared_with_one_that_reads_other_columns()
    {
        string file = Repository.Data("two-lines.csv"), priors = "--prior 'shape ~ gamma(2, 1)' --prior 'scale ~ lognormal(1, 1)'";
        string text = Tool.Line($"compare '{file}' --model lomax --survival '(1 + x/scale)^-shape[line]' {priors} --evidence").Succeeds().Output;
        Assert.Matches(@"formula .*-116\.[67]", text);
    }

    [Fact]
    public void A_saved_study_keeps_its_model_and_notices_a_changed_file()
    {
        string model = Path.Combine(folder, "own.toml"), study = Path.Combine(folder, "study.toml"), run = Path.Combine(folder, "run");
        File.WriteAllText(model, "hazard = 'rate'\nparameters = 'rate'");
        File.WriteAllText(study, "model = 'own.toml'\ntruth.rate = 2\nunits = 10\nestimators = ['mle']\nreplicates = 6");
        string whole = Tool.Line($"study '{study}' --json").Succeeds().Json.GetProperty("cells").ToString();
        Tool.Line($"study '{study}' --out '{run}' --shard 1/2").Succeeds();

        File.WriteAllText(model, "hazard = 'rate * x'\nparameters = 'rate'");
        Tool.Line($"study '{study}' --out '{run}' --shard 2/2").IsRefused("changed: the model file own.toml");
        Assert.Equal(whole, Tool.Line($"resume '{run}' --json").Succeeds().Json.GetProperty("cells").ToString());
    }
}
