using ParetoMcmc.Descriptions;
using static ParetoMcmc.Tests.Fits;

namespace ParetoMcmc.Tests;

public class FarTailTests
{
    [Fact]
    public void A_probability_that_a_few_draws_carry_is_warned_of()
    {
        FitResult fit = Fit("short-tail.csv", Ask("gpd", "survival(20)", "survival(60)", "P(xi > -0.1)") with { Threshold = 10 });
        Assert.StartsWith("The mean of survival(60) rests on a few", Assert.Single(fit.Summary!.Warnings), StringComparison.Ordinal);
    }

    /// <summary>The shape is gamma(30, 15) above the bound, and the quantile 10^(1 / shape). The lower bound makes its SD vast, but not its mean.</summary>
    [Theory]
    [InlineData("0.1", false)]
    [InlineData("0.028", true)]
    public void An_SD_that_no_draw_can_show_is_withheld(string bound, bool isWithheld)
    {
        Problem problem = Ask("pareto", "quantile(0.9)") with { Sample = new Sample([Observation.Failed(Math.Exp(15.0 / 29), 29)]) };
        problem = problem with { Priors = [Prior.Parse($"shape ~ uniform({bound}, 10)")], Fixed = new Dictionary<string, double> { ["scale"] = 1 } };
        PosteriorEstimate found = Analysis.Fit(problem.Sample, problem, new() { Sampler = new() { Seed = TestSeed.Value } })["quantile(0.9)"];
        Assert.Equal(isWithheld, double.IsNaN(found.Sd));
        Assert.InRange(found.Mean, 3, 4);
    }
}
