using ParetoMcmc.Descriptions;
using ParetoMcmc.Lifetimes;
using static ParetoMcmc.Tests.Fits;

namespace ParetoMcmc.Tests;

/// <summary>The expected values are from brute-force profiles in SciPy.</summary>
public class ProfileFaultTests
{
    private const string Layer = "layer_cost(2e4,2e5)";

    [Fact]
    public void An_end_is_found_where_the_profile_bends_the_wrong_way() =>
        Assert.Equal(309.0, Mle("two-failures.csv", Ask("lognormal", "b_life(1)")).ProfileIntervals["b_life(1)"].Upper, 0.1);

    [Fact]
    public void The_end_of_floating_point_is_no_end_of_an_interval()
    {
        MleResult fit = Mle("tail-10.csv", Ask("lognormal", Layer) with { Threshold = 1000 });
        Assert.Equal(double.PositiveInfinity, fit.ProfileIntervals["sigma"].Upper);
        Assert.Equal(5600, fit.ProfileIntervals[Layer].Upper, 100.0);
    }

    [Fact]
    public void A_truncated_tail_that_is_heavier_than_any_Weibull_s_has_no_maximum()
    {
        double[] times = [101, 102, 104, 109, 115, 130, 180, 5000];
        MleResult fit = Analysis.Mle(new Sample(times.Select(time => Observation.Failed(time))), Ask("weibull") with { Threshold = 100 });
        Assert.False(fit.Maximum.HasMaximum);
        Assert.Contains("tends to a Pareto", fit.Warnings[0]);
    }

    [Fact]
    public void A_pole_at_the_first_failure_is_no_maximum()
    {
        MleResult fit = Mle("pole.csv", Ask("weibull-3"));
        Assert.False(fit.Maximum.HasMaximum);
        Assert.Contains("as location nears", fit.Warnings[0]);
    }

    /// <summary>The peak is that of a search from 40 random starts in R.</summary>
    [Fact]
    public void A_peak_of_a_mixture_is_preferred_to_a_spike_on_one_row()
    {
        TypedModel model = new() { Survival = "w*exp(-(x/s1)^k1) + (1-w)*exp(-(x/s2)^k2)", Parameters = ["w in (0, 1)", "k1,s1,k2,s2"] };
        MleResult fit = Mle("mixture.csv", new() { Family = model });
        Assert.Equal(-761.725, fit.Maximum.LogLikelihood, 1e-3);
        Assert.DoesNotContain(fit.Warnings, warning => warning.Contains("only a local maximum", StringComparison.Ordinal));
    }

    [Fact]
    public void A_profile_that_climbs_above_the_maximum_says_so() => Assert.Contains(
        Mle("local-peak.csv", Ask("generalized-gamma")).Warnings, warning => warning.Contains("reaches -41.18", StringComparison.Ordinal));

    [Fact]
    public void A_maximum_far_along_the_ridge_of_a_truncated_Weibull_is_found()
    {
        Problem problem = Ask("weibull", "survival(20000)") with { Threshold = 1000 };
        MleResult fit = Mle("tail-100.csv", problem);
        Assert.True(fit.Maximum.HasMaximum, string.Join('\n', fit.Warnings));
        Assert.Equal(0.03, fit["shape"].Value, 0.005);
        Assert.Equal(0.025, fit.ProfileIntervals["survival(20000)"].Upper, 0.0006);
    }
}
