using System.Text.Json;

namespace ParetoMcmc.Cli.Tests;

public class CompareCommandTests
{
    private const string Type2 = "data/type2.csv --units 20 --fix scale=1";

    [Fact]
    public void Turbine_cracks_prefer_Weibull_to_Lomax()
    {
        JsonElement[] models = Ranked("data/turbine-cracks.csv --model lomax --model weibull");
        Assert.Equal(["weibull", "lomax"], models.Select(NameOf));
        Assert.True(Figure(models[1], "elpd_diff") < -4);

        // With 167 units, the score is near the maximum log-likelihood less the number of parameters.
        Assert.Equal(-309.631 - 2, Figure(models[0], "elpd_loo"), 0.5);
    }

    [Fact]
    public void Liability_claims_put_Lomax_well_above_Weibull_and_exponential()
    {
        JsonElement[] models = Ranked("data/liability-claims.csv --model exponential --model weibull --model lomax --draws 600");
        Assert.Equal(["lomax", "weibull", "exponential"], models.Select(NameOf));
        Assert.All(models[1..], model => Assert.True(Figure(model, "elpd_diff") < -4 * Figure(model, "se_diff")));
    }

    [Fact]
    public void The_smallest_Pareto_failure_is_refitted_and_the_score_is_the_exact_one()
    {
        double[] times = [1.3, 1.0, 1.45, 1.9, 2.4, 1.7, 3.1, 1.55, 2.05, 1.35];
        JsonElement pareto = Ranked("- --model pareto --model weibull --draws 5000", "time\n" + string.Join('\n', times))
            .Single(model => NameOf(model) == "pareto");
        Assert.Contains("row 3", pareto.GetProperty("refitted").EnumerateArray().Select(row => row.GetString()));

        // Under 1/(shape * scale), the evidence of n values is Gamma(n - 1) / (n * spread^(n - 1) * their product).
        static double Spread(IEnumerable<double> values) => values.Sum(value => Math.Log(value / values.Min()));
        double exact = times.Sum(
            time => Math.Log(8 * 9 / 10.0 / time) - (9 * Math.Log(Spread(times))) + (8 * Math.Log(Spread(times.Except([time])))));

        // The total's Monte Carlo error is about the posterior SD of the log-likelihood, 1.1, twice over, in some 10,000 effective draws.
        Assert.Equal(exact, Figure(pareto, "elpd_loo"), 5 * 2.2 / 100);
    }

    [Theory]
    [InlineData("data/insulation.csv --model pareto --candidate 'pareto: shape ~ gamma(2, 2)'")]
    [InlineData("data/random-censoring.csv --model pareto-random-censoring --prior 'shape ~ gamma(1, 1)' --prior 'shape ~ gamma(3, 1)'")]
    [InlineData("data/pairs-50.csv --model bivariate-pareto --prior 'shape1 ~ gamma(1, 1)' --prior 'shape1 ~ gamma(3, 1)'")]
    public void Every_model_with_a_free_Pareto_scale_refits_its_first_row(string options) =>
        Assert.All(Ranked(options), model => Assert.NotEmpty(model.GetProperty("refitted").EnumerateArray()));

    [Fact]
    public void Two_priors_on_one_parameter_are_ranked_by_their_evidence()
    {
        string[] priors = ["shape ~ gamma(2, 2)", "shape ~ gamma(16, 2)"];
        JsonElement[] models = Ranked($"{Type2} --prior '{priors[0]}' --prior '{priors[1]}' --evidence");
        Assert.Equal([$"pareto: {priors[1]}", $"pareto: {priors[0]}"], models.Select(NameOf));
        double exact = Tool.Line($"exact {Type2} --prior '{priors[1]}' --json").Succeeds().Json.GetProperty("log_evidence").GetDouble();
        Assert.Equal(exact, Figure(models[0], "log_evidence"), 5 * Figure(models[0], "mcse_log_evidence"));
        Assert.Equal(1, models.Sum(model => Figure(model, "probability")), 1e-12);
    }

    [Fact]
    public void A_shared_prior_goes_to_the_models_that_have_its_parameter_and_no_choice_of_their_own()
    {
        JsonElement[] models = Ranked(
            "data/turbine-cracks.csv --model exponential --model weibull --candidate 'weibull: shape=2' --prior 'shape ~ gamma(3, 2)'");
        Assert.Equal(3, models.Length);
        Assert.Equal("weibull", NameOf(Assert.Single(models, model => model.GetRawText().Contains("gamma(3, 2)"))));
    }

    [Fact]
    public void Rivals_that_the_data_cannot_part_are_said_to_be_close() =>
        Assert.Contains("do not clearly tell it from", Tool.Line($"compare {Type2} --prior 'shape ~ gamma(10, 2)' --prior 'shape ~ gamma(11, 2)' "
            + $"--seed {TestSeed.Value}").Succeeds().Output);

    [Fact]
    public void A_ranking_from_unconverged_chains_is_not_to_be_trusted() =>
        Assert.Contains("Do not trust", Tool.Line("compare data/turbine-cracks.csv --model weibull --model exponential --draws 30").Exits(3).Output);

    [Theory]
    [InlineData("--model lomax", "two or more")]
    [InlineData("--model lomax --model lomax", "given twice")]
    [InlineData("--model lomax --model weibul", "no model named 'weibul'")]
    [InlineData("--model lomax --model pareto --evidence", "For 'pareto'", "improper")]
    [InlineData("--model lomax --model weibull --prior 'xi ~ normal(0, 1)'", "no parameter 'xi'")]
    [InlineData("--model lomax --model weibull --quantity mean_life", "no quantities")]
    [InlineData("--model pareto --model pareto-random-censoring", "cannot be set beside")]
    public void What_cannot_be_ranked_is_refused(string options, params string[] cause) =>
        Tool.Line($"compare data/type2.csv {options}").IsRefused(cause);

    private static JsonElement[] Ranked(string options, string input = "") =>
        [.. Tool.Line($"compare {options} --seed {TestSeed.Value} --json", input).Succeeds().Json.GetProperty("models").EnumerateArray()];

    private static string NameOf(JsonElement model) => model.GetProperty("name").GetString()!;

    private static double Figure(JsonElement model, string name) => model.GetProperty(name).GetDouble();

    [Fact]
    public void Models_may_be_parted_by_commas() =>
        Assert.Equal(2, Tool.Line("compare data/turbine-cracks.csv --model 'weibull, "
            + "exponential' --json").Succeeds().Json.GetProperty("models").GetArrayLength());
}
