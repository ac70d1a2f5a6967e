using ParetoMcmc.Engine;

namespace ParetoMcmc.Validation.Tests;

public class HuntedProblemTests
{
    /// <summary>
    /// A gpd with a wide normal prior on xi. Its quantile's mean is 3e39, and is set far beyond the crest, which turns off along another ridge.
    /// </summary>
    [Fact]
    public void A_mean_that_is_set_off_every_crest_is_found()
    {
        var problem = new RandomProblem(new RandomStream(6, 0, 1073), isOrdinary: false);
        var encounter = Encounter.Of(problem.Simulate, TestSeed.Value);
        Assert.Equal(Finding.Right, encounter.Finding);
        Assert.Contains("far mean of quantile(0.9)", encounter.Detail, StringComparison.Ordinal);
    }
}
