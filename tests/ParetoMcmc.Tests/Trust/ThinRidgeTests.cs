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
}
