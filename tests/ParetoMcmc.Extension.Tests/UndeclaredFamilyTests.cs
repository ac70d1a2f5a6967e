using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;
using static ParetoMcmc.Extension.Tests.Cases;

namespace ParetoMcmc.Extension.Tests;

/// <summary>A family that declares no tails is surveyed numerically, which should find what the rules prove.</summary>
public class UndeclaredFamilyTests
{
    private const string Jeffreys = "shape ~ jeffreys; scale ~ jeffreys";

    [Theory]
    [InlineData("lomax", Mixed, Jeffreys)]
    [InlineData("lomax", Mixed, "shape ~ flat; scale ~ flat")]
    [InlineData("weibull", Mixed, "shape ~ gamma(2, 1); scale ~ flat")]
    [InlineData("weibull", "3 5+*4", Jeffreys)]
    [InlineData("weibull", "3@1 4@1 9@2 12+@1", Jeffreys)]
    [InlineData("weibull", "2*3", Jeffreys)]
    [InlineData("lognormal", "3 5+*4", Jeffreys)]
    [InlineData("lognormal", "5+*3", "shape ~ gamma(2, 1); scale ~ jeffreys")]
    [InlineData("lognormal", Mixed, "shape ~ gamma(2, 1); scale ~ flat")]
    public void An_improper_posterior_is_refused(string name, string rows, string priors)
    {
        Problem problem = Pose(name, rows, priors);
        Assert.Contains("improper", Assert.Throws<InputException>(() => LifetimeModel.Build(problem)).Message);
        Assert.Contains("does not fall off", Assert.Throws<InputException>(() => Undeclared(problem)).Message);
    }

    [Theory]
    [InlineData("weibull", Mixed, Jeffreys)]
    [InlineData("weibull", "3 4 5+*4", Jeffreys)]
    [InlineData("lognormal", Mixed, Jeffreys)]
    [InlineData("lomax", Mixed, "shape ~ gamma(2, 1); scale ~ jeffreys")]
    [InlineData("lomax", Mixed, "shape ~ jeffreys; scale ~ gamma(2, 0.5)")]
    public void A_proper_posterior_under_an_improper_prior_is_accepted_as_unproved(string name, string rows, string priors) =>
        Assert.Contains(Undeclared(Pose(name, rows, priors)).Warnings, warning => warning.Contains("not proof", StringComparison.Ordinal));

    [Theory]
    [InlineData("weibull", "")]
    [InlineData("weibull", Jeffreys)]
    [InlineData("weibull", "shape ~ uniform(0.5, 6); scale ~ gamma(2, 0.5)")]
    [InlineData("lomax", "")]
    [InlineData("lomax", "shape ~ uniform(2.5, 6); scale ~ gamma(2, 0.5)")]
    [InlineData("lomax", "shape ~ uniform(1.5, 6); scale ~ half_cauchy(5)")]
    [InlineData("lomax", "shape ~ half_cauchy(1); scale ~ half_cauchy(5)")]
    [InlineData("lognormal", "")]
    [InlineData("lognormal", "shape ~ gamma(2, 1); scale ~ gamma(2, 0.5)")]
    [InlineData("lognormal", "shape ~ uniform(0.5, 3); scale ~ gamma(2, 0.5)")]
    public void It_finds_the_infinite_moments_that_the_rules_prove(string name, string priors)
    {
        Problem problem = Pose(name, Mixed, priors, "mean_life; quantile(0.9); b_life(10); new_unit; layer_cost(2, 20)");
        string Moments(Model model) => string.Join(
            '\n', model.ColumnNames().Select(column => $"{column}: {model.TailsOf(column).InfiniteMean} {model.TailsOf(column).InfiniteVariance}"));
        Assert.Equal(Moments(LifetimeModel.Build(problem).Model), Moments(Undeclared(problem).Model));
    }

    private static LifetimeModel Undeclared(Problem problem) => LifetimeModel.Build(problem with { Family = CopyOf(problem.Model, declared: false) });
}
