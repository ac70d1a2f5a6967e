using ParetoMcmc.Descriptions;
using static ParetoMcmc.Lifetimes.Tests.Setup;

namespace ParetoMcmc.Lifetimes.Tests;

public class RefusalTests
{
    private const string Plain = "2 3 5 9 30 40+";
    private const string Deductibles = "200@100 300@100 500@100 1000+@100";
    private const string FlatNegativeXi = "xi ~ flat on (-inf, 0); scale ~ jeffreys";
    private const string Jeffreys = "shape ~ jeffreys; scale ~ jeffreys";

    [Theory]
    [InlineData("pareto", "3 0 7", "", "row 2 has the value 0")]
    [InlineData("weibull", "3 0 7", "", "row 2 has the value 0")]
    [InlineData("pareto", "3 0.5 7", "scale = 1", "row 2 has the value 0.5")]
    [InlineData("pareto", "1 0..1 7", "scale = 1", "row 2 lies below 1")]
    [InlineData("pareto", "3 2 7", "scale ~ uniform(5, 6)", "row 2 has the value 2")]
    [InlineData("pareto-upper-limit", "3 12 7", "limit = 10", "row 2 has the value 12")]
    [InlineData("pareto-upper-limit", "3 10+ 10", "limit = 10", "row 2 lies above 10")]
    [InlineData("gpd", "3 12 7", "xi = -0.5; scale = 5", "row 2 has the value 12")]
    [InlineData("gpd", "3 12 7", "xi ~ uniform(-2, -1); scale = 5", "row 2 has the value 12")]
    [InlineData("pareto", "0..10 0..30", "", "nothing to learn from")]
    [InlineData("lomax", "0..10 0..30", "", "nothing to learn from")]
    [InlineData("lomax", "10+ 30+", "shape = 2", "No unit failed")]
    [InlineData("lomax", "3*0", "", "no units")]
    [InlineData("pareto", Deductibles, "", "Truncation hides the scale")]
    [InlineData("pareto", Deductibles, "scale ~ jeffreys", "Truncation hides the scale")]
    [InlineData("weibull", "4*6", "", "the same value")]
    [InlineData("pareto-upper-limit", "4*6", "shape ~ gamma(2, 1)", "the same value")]
    [InlineData("gumbo", Plain, "", "no model named 'gumbo'")]
    [InlineData("lomax", Plain, "xi = 1", "no parameter 'xi'")]
    public void Impossible_or_empty_data_are_refused_with_the_cause(string name, string rows, string choices, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Build(name, rows, choices)).Message);

    /// <summary>Each improper case comes with the least change that makes it proper.</summary>
    [Theory]
    [InlineData("pareto", "4 9+*5", "", "shape tends to 0", "4 5 9+*5", "")]
    [InlineData("pareto", "0..4*9 4 9+*5", "", "shape tends to 0", "0..4*9 4 9+*5", "scale = 1")]
    [InlineData("pareto", "4", "scale = 4", "shape grows", "4", "scale = 3")]
    [InlineData("pareto", "9+*5", "scale = 1; shape ~ jeffreys", "no unit failed", "9+*5", "scale = 1; shape ~ flat")]
    [InlineData("pareto", "9+*5", "shape = 1; scale ~ jeffreys", "scale grows", "9+*5", "shape = 1; scale ~ log_uniform(1, 20)")]
    [InlineData("pareto", "0..9*5", "scale = 1; shape ~ flat", "shape grows", "0..9*5", "scale = 1; shape ~ gamma(1, 1)")]
    [InlineData("pareto", Plain, "scale ~ jeffreys * jeffreys", "scale tends to 0", Plain, "scale ~ jeffreys * jeffreys; shape ~ uniform(0.2, 9)")]
    [InlineData("lomax", Plain, Jeffreys, "tends to an exponential", Plain, "shape ~ gamma(1, 1); scale ~ jeffreys")]
    [InlineData("lomax", Plain, "shape ~ pareto(0.5, 1); scale ~ flat", "tends to an exponential", Plain, "shape ~ pareto(1.5, 1); scale ~ flat")]
    [InlineData("lomax", Deductibles, "scale ~ jeffreys", "truncation hides the scale", Deductibles, "")]
    [InlineData("lomax", "0 " + Plain, "scale ~ jeffreys", "exactly 0", Plain, "scale ~ jeffreys")]
    [InlineData("exponential", "3 9+", "scale ~ flat", "too few units failed", "3 4 9+", "scale ~ flat")]
    [InlineData("exponential", "0..5@1 4@4", "scale ~ flat", "scale tends to 0", "0..5@1 4@4", "scale ~ gamma(2, 1)")]
    [InlineData("gpd", "2 3", "xi ~ flat; scale ~ jeffreys", "xi grows", "2 3 7", "xi ~ flat; scale ~ jeffreys")]
    [InlineData("gpd", "2 3", FlatNegativeXi, "xi falls", "2 3 7", FlatNegativeXi)]
    [InlineData("gpd", "2 3..5*4", FlatNegativeXi, "xi falls", "2 3..5*4 6+", FlatNegativeXi)]
    [InlineData("gpd", "2 3 7 7", "xi ~ normal(0, 1)", "tie at the largest value", "2 3 7 7", "")]
    [InlineData("weibull", "3 9+", Jeffreys, "shape tends to 0", "3 4 9+", Jeffreys)]
    [InlineData("weibull", Plain, "scale ~ flat", "scale grows", Plain, "scale ~ flat; shape ~ uniform(0.5, 9)")]
    [InlineData("weibull", Deductibles, Jeffreys, "a Pareto", Deductibles, "shape ~ gamma(2, 1); scale ~ jeffreys")]
    [InlineData("log-logistic", Deductibles, "scale ~ jeffreys", "truncation hides the scale", Plain, Jeffreys)]
    [InlineData("lognormal", "3 4", "sigma ~ flat; scale ~ jeffreys", "sigma grows", "3 4 6", "sigma ~ flat; scale ~ jeffreys")]
    [InlineData("lognormal", "3..5*4", "sigma ~ jeffreys", "sigma tends to 0", "3..5*4 6..7", "sigma ~ jeffreys")]
    [InlineData("burr", Plain, Jeffreys, "a Weibull", Plain, "scale ~ jeffreys")]
    [InlineData("burr", Plain, "power ~ jeffreys", "tends to a Pareto", Plain, "power ~ jeffreys; shape = 2")]
    [InlineData("pareto-upper-limit", Plain, "limit ~ jeffreys", "limit grows", Plain, "limit ~ log_uniform(1, 1000)")]
    [InlineData("pareto-upper-limit", Plain, "shape ~ jeffreys", "log-uniform", Plain, "shape ~ flat")]
    public void An_improper_posterior_is_refused(string name, string rows, string choices, string cause, string properRows, string properChoices)
    {
        string message = Assert.Throws<InputException>(() => Build(name, rows, choices)).Message;
        Assert.Contains("improper", message);
        Assert.Contains(cause, message);
        Assert.NotNull(Build(name, properRows, properChoices).Model.LogPrior);
    }

    [Theory]
    [InlineData("lomax", "1*9 2*9 3*9 4*9 5*9", "", "tends to an exponential, so the prior decides the shape", true)]
    [InlineData("lomax", "1 2 3 4 50", "", "tends to an exponential", false)]
    [InlineData("lomax", "0..1*5100 1..2*2500 2+*2500", "", "tends to an exponential", false)]
    [InlineData("lomax", "0..1*4900 1..2*2500 2+*2500", "", "tends to an exponential", true)]
    [InlineData("pareto", Deductibles, "scale ~ uniform(10, 300)", "Truncation hides the scale", true)]
    [InlineData("pareto", Deductibles, "scale = 100", "Truncation hides the scale", false)]
    [InlineData("weibull", "900+*20", "shape = 2; scale ~ lognormal(7, 1)", "the priors decide", true)]
    [InlineData("weibull", "0..9*5 9+*20", "", "the prior decides shape", true)]
    [InlineData("lomax", "0 " + Plain, "", "exactly 0", true)]
    public void What_the_prior_decides_brings_a_warning(string name, string rows, string choices, string note, bool expected) =>
        Assert.Equal(expected, Build(name, rows, choices).Warnings.Any(each => each.Contains(note)));

    [Theory]
    [InlineData(50, "No value lies above the threshold 50")]
    [InlineData(7, "row 2")]
    [InlineData(-1, "at least 0")]
    public void An_unusable_threshold_is_refused(double threshold, string cause) =>
        Assert.Contains(
            cause, Assert.Throws<InputException>(() => LifetimeModel.Build(Pose("gpd", Rows("3 5..9 20")) with { Threshold = threshold })).Message);

    [Fact]
    public void The_likelihood_alone_needs_no_proper_posterior_but_does_need_a_visible_scale()
    {
        Assert.Empty(Build("lomax", Plain, Jeffreys, Purpose.Likelihood).Problem.Priors);
        Assert.Contains(
            "Truncation hides the scale", Assert.Throws<InputException>(() => Build("pareto", Deductibles, "", Purpose.Likelihood)).Message);
    }
}
