using ParetoMcmc.Descriptions;
using static ParetoMcmc.Tests.Fits;

namespace ParetoMcmc.Tests;

public class DefaultPriorTests
{
    [Fact]
    public void A_location_that_crowds_against_the_first_failure_is_in_no_conflict_with_its_default()
    {
        Sample sample = new(Enumerable.Range(0, 40).Select(i => Observation.Failed(500 - (400 * Math.Log(1 - ((i + 0.5) / 40))))));
        FitResult fit = Analysis.Fit(sample, Ask("weibull-3"), new() { Sampler = new() { Seed = TestSeed.Value } });
        Assert.DoesNotContain(fit.Warnings, warning => warning.Contains("conflicts", StringComparison.Ordinal));
    }

    /// <summary>The rows are exact quantiles of a law whose layer costs 43.41, so that lies in the middle of a fair posterior.</summary>
    [Fact]
    public void A_threshold_does_not_pin_the_scale_among_the_values()
    {
        const string Below = "P(layer_cost(2e4, 2e5) < 43.41)";
        FitResult fit = Fit("truncated-weibull.csv", Ask("weibull", Below) with { Threshold = 1000 });
        Assert.True(fit.IsTrusted, fit.Verdict);
        Assert.InRange(fit[Below].Mean, 0.25, 0.75);
    }

    /// <summary>The profile interval of the shape is (2.3, 15.6).</summary>
    [Fact]
    public void Late_entry_does_not_favour_a_falling_hazard()
    {
        FitResult fit = Fit("late-entry.csv", Ask("weibull", "P(shape < 1)"));
        Assert.True(fit.IsTrusted, fit.Verdict);
        Assert.InRange(fit["P(shape < 1)"].Mean, 0, 0.125);
    }

    [Fact]
    public void The_verdict_says_when_a_default_prior_moves_a_figure()
    {
        var tight = new Sample([Observation.Failed(100), Observation.Failed(100.2), Observation.Failed(100.3)]);
        Assert.Contains("The default priors move shape", Analysis.Fit(tight, Ask("weibull")).Verdict);
        Assert.DoesNotContain(
            "default priors", Analysis.Fit(tight, Ask("weibull") with { Priors = [Prior.Parse("shape ~ gamma(1, 0.001)")] }).Verdict);
    }

    /// <summary>A group's largest losses tie, which an xi below -1 would make infinitely likely.</summary>
    [Fact]
    public void Pooling_keeps_each_xi_where_the_density_is_bounded()
    {
        Problem problem = Ask("gpd") with { Group = "line" };
        FitResult fit = Fit("group-tie.csv", problem);
        Assert.True(fit.IsTrusted, string.Join('\n', fit.Warnings));
        Assert.All(fit.Estimates.Where(row => row.Name.StartsWith("xi", StringComparison.Ordinal)), row => Assert.True(row.Lower >= -1));
        Assert.Contains(
            "tie", Assert.Throws<InputException>(() => Fit("group-tie.csv", problem with { Priors = [Prior.Parse("xi ~ normal(0, 2)")] })).Message);
    }

    [Fact]
    public void Peaks_without_their_threshold_are_noticed()
    {
        Assert.Contains(Fit("peaks.csv", Ask("gpd")).Warnings, warning => warning.Contains("--threshold", StringComparison.Ordinal));
        Assert.DoesNotContain(
            Fit("peaks.csv", Ask("gpd") with { Threshold = 1.5 }).Warnings, warning => warning.Contains("threshold", StringComparison.Ordinal));
    }

    [Fact]
    public void A_pooled_shape_is_not_blamed_on_its_prior() => Assert.DoesNotContain(
        Fit("groups.csv", new() { Fixed = new Dictionary<string, double> { ["scale"] = 1000 }, Group = "year" }).Warnings,
        warning => warning.Contains("decides shape", StringComparison.Ordinal));

    [Fact]
    public void A_limit_that_the_draws_do_not_reach_is_no_conflict() => Assert.Empty(Fit("no-conflict.csv", Ask("gpd")).Warnings);

    [Fact]
    public void A_tail_that_censoring_hides_is_not_called_light() =>
        Assert.DoesNotContain(Fit("hidden-tail.csv", Ask("lomax")).Warnings, warning => warning.Contains("no heavy tail", StringComparison.Ordinal));

    [Fact]
    public void A_row_with_an_infinite_mean_leads_with_its_median_and_says_how_little_causes_it()
    {
        FitResult fit = Fit("late-entry.csv", Ask("weibull", "mean_life"));
        Assert.True(double.IsPositiveInfinity(fit["mean_life"].Mean));
        Assert.Matches(@"mean_life +median \d", fit.ToString(OutputFormat.Text));
        Assert.Contains("whose chance is under about", fit["mean_life"].Note);
    }
}
