using ParetoMcmc.Descriptions;
using static ParetoMcmc.Tests.Fits;

namespace ParetoMcmc.Tests;

/// <summary>As the shape tends to 0, these quantiles grow as exp(c / shape), which outruns a lognormal prior.</summary>
public class InfiniteMeanTests
{
    private const string Quantile = "quantile(0.9)";

    [Fact]
    public void A_quantile_that_soars_only_beside_the_crest_has_no_mean()
    {
        Problem problem = Ask("exponentiated-weibull", Quantile) with { Priors = [Prior.Parse("scale ~ lognormal(11.27, 0.5)")] };
        Assert.Equal(double.PositiveInfinity, Fit("entry-39.csv", problem)[Quantile].Mean);
    }

    [Fact]
    public void A_quantile_whose_formula_overflows_first_has_no_mean() =>
        Assert.Equal(double.PositiveInfinity, Fit("tail-100.csv", Ask("pareto-2", Quantile) with { Threshold = 1000 })[Quantile].Mean);
}
