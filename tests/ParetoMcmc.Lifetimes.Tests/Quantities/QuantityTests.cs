using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static ParetoMcmc.Lifetimes.Tests.Questions;

namespace ParetoMcmc.Lifetimes.Tests;

public class QuantityTests
{
    [Theory]
    [InlineData("survival(4)", 2, 5, 1)]
    [InlineData("hazard(4)", 2, 5, 0)]
    [InlineData("reliability(10)", 2, 5, 0.25)]
    [InlineData("hazard(10)", 2, 5, 0.2)]
    [InlineData("quantile(0.75)", 2, 5, 10)]
    [InlineData("b_life(75)", 2, 5, 10)]
    [InlineData("value_at_risk(0.99)", 2, 5, 50)]
    [InlineData("tail_value_at_risk(0.99)", 2, 5, 100)]
    [InlineData("mean_life", 3, 2, 3)]
    [InlineData("conditional_reliability(10, 30)", 2, 5, 0.0625)]
    [InlineData("conditional_reliability(1, 9)", 2, 5, 0.25)]
    [InlineData("limited_expected_value(10)", 1, 1, 3.302585)]
    [InlineData("limited_expected_value(3)", 2, 5, 3)]
    [InlineData("layer_cost(10, 50)", 2, 5, 2)]
    [InlineData("layer_cost(4, inf)", 2, 5, 6)]
    [InlineData("mean_life", 1, 1, double.PositiveInfinity)]
    [InlineData("tail_value_at_risk(0.99)", 1e-3, 1, double.PositiveInfinity)]
    public void A_quantity_is_a_plain_function_of_a_Pareto_distribution(string text, double shape, double scale, double expected)
    {
        LifetimeModel built = LifetimeModel.Build(Ask("pareto", FiveFailures, "", text));
        Assert.Equal(expected, built.Quantities[text].Value!(StateOf(built, ("shape", shape), ("scale", scale))), 1e-6);
    }

    [Fact]
    public void A_shape_that_may_be_below_one_has_a_probability_and_leaves_the_mean_life_only_quantiles()
    {
        Summary summary = Run(Ask("pareto", FiveFailures, "scale=1; shape ~ gamma(1, 1)", "P(shape <= 1)", "mean_life",
            "probability(mean_life > 3 * scale)")).Summarize();

        Assert.Equal(0.484192, summary["P(shape <= 1)"].Mean, 5 * summary["P(shape <= 1)"].McseMean);
        Assert.Equal(double.PositiveInfinity, summary["mean_life"].Mean);
        Assert.Contains("the mean is infinite", summary["mean_life"].Note, StringComparison.Ordinal);
        Assert.InRange(summary["mean_life"].Lower, 1, 3);
        Assert.True(summary.Converged, string.Join(' ', summary.Warnings));

        // The mean life exceeds 3 when the shape is below 1.5.
        QuantitySummary exceeds = summary["probability(mean_life > 3 * scale)"];
        Assert.Equal(MathNet.Numerics.Distributions.Gamma.CDF(6, 1 + Math.Log(97.2), 1.5), exceeds.Mean, 5 * exceeds.McseMean);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Every_family_gives_every_quantity(string family)
    {
        // Stress and strength need two samples, and have tests of their own.
        string[] texts =
        [
            .. QuantityCatalog.All.Where(each => each.Name != "stress_strength")
                .Select(each => $"{each.Name}({string.Join(", ", each.Arguments.Select(argument => Example(each.Name, argument.Name)))})"),
        ];
        Problem problem = Ask(family, Sample.LifeTest([1.2, 1.5, 2, 3, 9], 8), "", texts);

        Fit fit = Run(problem, chains: 1, draws: 200);

        Assert.All(texts, text => Assert.True(Array.TrueForAll(fit.Draws.Column(text), value => value >= 0), text));
        Assert.All(fit.Draws.Column("failure(7)"), time => Assert.True(time >= 9));

        static string Example(string quantity, string argument) => (quantity, argument) switch
        {
            ("withdrawn", _) => argument == "I" ? "5" : "2",
            (_, "P") => "0.9",
            (_, "S") => "7",
            (_, "TO") => "40",
            _ => "12",
        };
    }

    public static TheoryData<string> Families() =>
        ["pareto", "lomax", "gpd", "weibull", "lognormal", "exponential", "burr", "log-logistic", "pareto-upper-limit"];

    [Fact]
    public void A_quantity_follows_the_chosen_covariate_values()
    {
        var sample = new Sample(FiveFailures.Rows) { Covariates = [new("load", [1, 2, 3, 4, 6]), new("plant", [0, 1, 0, 1, 1], ["A", "B"])] };
        const string Text = "mean_life(load=0.5, plant=B)";
        Draws draws = Run(Ask("exponential", sample, "", Text) with { ScaleCovariates = ["load", "plant"] }, chains: 1, draws: 10).Draws;

        Assert.Equal(draws.Column("intercept")[7] + (0.5 * draws.Column("slope[load]")[7]) + draws.Column("slope[plant=B]")[7],
            Math.Log(draws.Column(Text)[7]), 1e-10);
    }

    [Fact]
    public void A_parameter_or_a_repeat_adds_no_column() =>
        Assert.Equal(["survival(2)"], LifetimeModel.Build(Ask("pareto", FiveFailures, "", "shape", "survival(2)", "survival(2)"))
            .Model.Derived.Select(derived => derived.Name));

    [Theory]
    [InlineData("survivl(2)", "Did you mean 'survival'?")]
    [InlineData("P(shap < 1)", "Did you mean 'shape'?")]
    [InlineData("scale", "is fixed")]
    [InlineData("survival(2, load=1)", "'load'")]
    [InlineData("shape = 2 * scale", "the name shape is taken")]
    [InlineData("ratio = shape / scael", "Did you mean 'scale'?")]
    [InlineData("expected_failures(2, load=1)", "takes no covariate values")]
    public void Faulty_quantities_are_refused_with_the_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => LifetimeModel.Build(Ask("pareto", FiveFailures, "scale=1", text))).Message,
            StringComparison.Ordinal);
}
