using ParetoMcmc.Descriptions;
using static ParetoMcmc.Tests.Fits;

namespace ParetoMcmc.Tests;

public class ThinRidgeTests
{
    /// <summary>A hundredth of the mass has the limit just above the data and a small shape, where proposals fitted to the bulk seldom go.</summary>
    [Fact]
    public void A_hundredth_of_the_mass_on_a_ridge_is_not_left_out()
    {
        const string Tail = "P(shape < 2.6345)";
        Problem problem = Ask("pareto-upper-limit", Tail) with
        {
            Priors = [Prior.Parse("scale ~ gamma(30, 0.01894)"), Prior.Parse("limit ~ uniform(5279, 1974000)")],
        };
        FitResult result = Fit("thin-ridge.csv", problem);
        Assert.Equal(0.025, result[Tail].Mean, 5 * result.Summary![Tail].McseMean);
    }

    /// <summary>Two failures leave the scale free to be hundreds of times the data. The chance comes from quadrature.</summary>
    [Fact]
    public void A_tight_prior_on_xi_leaves_the_far_scales_their_mass()
    {
        const string Tail = "P(scale > 4680.8)";
        Problem problem = Ask("gpd", Tail) with
        {
            Priors = [Prior.Parse("xi ~ normal(1.22, 0.0318)"), Prior.Parse("scale ~ uniform(9.535, 35030)")],
        };
        FitResult result = Analysis.Fit(Sample.LifeTest([9.323, 36.957], 4), problem, new() { Sampler = new() { Seed = TestSeed.Value } });
        Assert.Equal(0.025, result[Tail].Mean, 5 * result.Summary![Tail].McseMean);
    }
}
