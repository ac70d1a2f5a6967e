using static ParetoMcmc.Tests.Records;

namespace ParetoMcmc.Tests;

public sealed class NoFailureTests
{
    private static readonly Dataset Survivors = Read("time,status,count 1000,0,20 1500,0,5");

    [Theory]
    [InlineData("weibull", 2.5)]
    [InlineData("weibull", 0.7)]
    [InlineData("exponential", 1)]
    public void A_known_shape_gives_the_classical_confidence_bound(string model, double shape)
    {
        double exposure = (20 * Math.Pow(1000, shape)) + (5 * Math.Pow(1500, shape)), bound = Math.Pow(exposure / Math.Log(20), 1 / shape);
        var problem =
            Of(model, $"P(scale > {bound})", "survival(500)") with { Fixed = ProblemText.Values(model == "weibull" ? [$"shape={shape}"] : []) };
        FitResult fit = Analysis.Fit(Survivors, problem, Seeded);
        PosteriorEstimate above = fit[$"P(scale > {bound})"], survival = fit["survival(500)"];

        Assert.Equal(0.95, above.Mean, 5 * above.Sampled!.McseMean);
        Assert.Equal(exposure / (exposure + Math.Pow(500, shape)), survival.Mean, 5 * survival.Sampled!.McseMean);
        Assert.Contains(fit.Warnings, warning => warning.Contains($"above {bound:G4} with 95%", StringComparison.Ordinal));
    }

    [Fact]
    public void Without_a_shape_or_a_posterior_the_refusal_says_how_to_get_the_bound()
    {
        IsRefused("--fix shape=", () => Analysis.Fit(Survivors, Of("weibull")));
        IsRefused("use fit", () => Analysis.Mle(Survivors, Of("exponential")));
    }
}
