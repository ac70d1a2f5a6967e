using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Validation.Tests;

/// <summary>
/// The hunt cannot judge a moment that is said to be infinite, since quadrature is told the same. So the walks to the edges of typed
/// families are set here against what their quantiles' formulas show.
/// </summary>
public class SurveyedMomentTests
{
    /// <summary>The quantile is the scale times at most a power of the shape, and no prior of the hunt has a tail heavier than a lognormal's.</summary>
    [Theory]
    [InlineData("gamma;")]
    [InlineData("gompertz;")]
    public void A_quantile_that_grows_as_a_power_has_a_mean_and_a_variance(string family) =>
        Assert.All(Judged(60, text => text.StartsWith(family, StringComparison.Ordinal)), each => Assert.False(each.Tails.InfiniteVariance));

    /// <summary>The quantile grows as exp(c / parameter), and the posterior falls only as a power of it, or of its log.</summary>
    [Theory]
    [InlineData("frechet;", "shape")]
    [InlineData("exponentiated-weibull;", "shape")]
    [InlineData("generalized-gamma;", "power")]
    public void A_quantile_that_soars_as_a_parameter_nears_zero_has_no_mean(string family, string parameter) => Assert.All(
        Judged(15, text => text.StartsWith(family, StringComparison.Ordinal) && !text.Contains($"{parameter} ~ uniform", StringComparison.Ordinal)),
        each => Assert.True(each.Tails.InfiniteMean));

    private static (string Problem, Tails Tails)[] Judged(int count, Predicate<string> isWanted)
    {
        List<(string, Tails)> judged = [];
        for (int index = 0; judged.Count < count; index++)
        {
            var random = new RandomProblem(new RandomStream(TestSeed.Value, index), isOrdinary: false);
            if (isWanted(random.ToString()) && Built(random) is { } model)
            {
                judged.Add((random.ToString(), model.TailsOf("quantile(0.9)")));
            }
        }

        return [.. judged];
    }

    private static Model? Built(RandomProblem random)
    {
        try
        {
            (Dataset data, Problem problem) = random.Simulate();
            return LifetimeModel.Build(problem with { Sample = data.Sample }).Model;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
