using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static ParetoMcmc.Lifetimes.Tests.PaperChecks;

namespace ParetoMcmc.Lifetimes.Tests;

public class RemovalProbabilityTests
{
    /// <summary>Of 7, 5 and 5 units that could be spared, 2, 0 and 1 were withdrawn: 3 of 17. The last 4 had to go.</summary>
    private static readonly Problem Progressive = new() { Sample = Sample.Progressive([new(1.1, 2), new(1.4, 0), new(2, 1), new(3.5, 4)]) };

    [Theory]
    [InlineData("pareto", Kernel.Auto)]
    [InlineData("pareto", Kernel.Slice)]
    [InlineData("weibull", Kernel.Auto)]
    [InlineData("pareto-outliers", Kernel.Auto)]
    public void It_has_a_beta_posterior_in_any_univariate_model(string name, Kernel kernel) =>
        Run(Progressive with { Model = name, Outliers = name == "pareto-outliers" ? 1 : null }, kernel)
            .Summarize().HasMean("removal_probability", 4.0 / 19);

    [Theory]
    [InlineData("beta(2, 3)", 5.0 / 22)]
    [InlineData("beta(2, 1) * beta(1, 3)", 5.0 / 22)]
    [InlineData("jeffreys", 3.0 / 18)]
    public void It_takes_any_prior(string prior, double mean) =>
        Run(Progressive.Given($"removal_probability ~ {prior}")).Summarize().HasMean("removal_probability", mean);

    [Theory]
    [InlineData("beta(2, 3)")]
    [InlineData("normal(0.4, 0.1)")]
    public void The_removals_integrate_out_of_the_marginal_likelihood(string prior)
    {
        Problem problem = Progressive.Holding("scale", 1);
        Model with = LifetimeModel.Build(problem.Given($"removal_probability ~ {prior}")).Model;
        Model without = LifetimeModel.Build(problem with { Sample = new(problem.Sample.Rows) }).Model;
        double integral = MathNet.Numerics.Integrate.GaussLegendre(chance => Math.Exp(StateOf(with, 1, chance).LogPosterior()), 0, 1, 64);
        Assert.Equal(StateOf(without, 1).LogPosterior(), Math.Log(integral), 1e-5);
    }

    [Fact]
    public void It_is_absent_when_no_removal_was_free()
    {
        Problem complete = Progressive with { Sample = Sample.Progressive([new(1.1, 0), new(1.4, 0), new(2, 0)]) };
        Assert.DoesNotContain("removal_probability", Run(complete, draws: 10).Draws.Names);
    }

    [Fact]
    public void Its_maximum_likelihood_is_the_share_withdrawn()
    {
        var fit = MaximumLikelihood.Fit(Progressive);
        Assert.Equal(3.0 / 17, fit["removal_probability"].Value, 1e-8);
        Assert.Equal(Math.Sqrt(3.0 * 14 / (17 * 17 * 17)), fit["removal_probability"].StandardError, 1e-7);
        Assert.Equal(MaximumLikelihood.Fit(Progressive with { Sample = new(Progressive.Sample.Rows) }).LogLikelihood, fit.LogLikelihood, 1e-8);
    }
}
