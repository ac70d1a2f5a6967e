using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static ParetoMcmc.Lifetimes.Tests.PaperChecks;

namespace ParetoMcmc.Lifetimes.Tests;

public class IrregularMaximumTests
{
    private static readonly double[] Times = [2, 2.2, 2.5, 3.1, 4, 5.5, 9, 21];

    private static readonly Problem Pareto = new() { Sample = Failures(Times) };

    [Fact]
    public void The_Pareto_scale_is_the_first_failure_and_has_a_profile_interval_only()
    {
        var fit = MaximumLikelihood.Fit(Pareto.Asking("quantile(0.01)", "survival(1)"));
        double exposure = Times.Sum(time => Math.Log(time / 2));
        Assert.True(fit.HasMaximum);
        Assert.Equal(2, fit["scale"].Value);
        Assert.Equal(8 / exposure, fit["shape"].Value, 1e-8);
        Assert.Equal(Math.Sqrt(8) / exposure, fit["shape"].StandardError, 1e-7);
        Assert.All(["scale", "quantile(0.01)", "survival(1)"], name => HasNoError(fit[name]));
        Assert.Equal(["shape"], fit.RegularParameters);

        // The profile log-likelihood falls by 8 log(1 + 8 log(2 / scale) / exposure), and may fall by log 20.
        (double lower, double upper) = fit.ProfileInterval("scale");
        Assert.Equal(2 * Math.Exp(-exposure / 8 * (Math.Pow(20, 1.0 / 8) - 1)), lower, 1e-6);
        Assert.Equal(2, upper);
    }

    [Theory]
    [InlineData("scale")]
    [InlineData("quantile(0.02)")]
    public void Profile_intervals_that_rest_on_the_Pareto_scale_have_their_level(string name)
    {
        const int Replicates = 250;
        var random = new RandomStream(TestSeed.Value, 35);
        double truth = name == "scale" ? 3 : 3 / Math.Sqrt(0.98);
        int covered = Enumerable.Range(0, Replicates).Count(_ =>
        {
            Problem problem = new Problem { Sample = Failures(Enumerable.Range(0, 40).Select(_ => 3 * Math.Exp(random.Exponential() / 2))) }.Asking("quantile(0.02)");
            (double lower, double upper) = MaximumLikelihood.Fit(problem, 0.5).ProfileInterval(name);
            return lower <= truth && truth <= upper;
        });

        // The allowance of a smooth peak would cover 20% of the time.
        Assert.Equal(0.5, (double)covered / Replicates, 5 * 0.5 / Math.Sqrt(Replicates));
    }

    [Fact]
    public void An_unknown_upper_limit_is_the_last_failure()
    {
        var fit = MaximumLikelihood.Fit(Pareto with { Model = "pareto-upper-limit" });
        Assert.Equal((2, 21), (fit["scale"].Value, fit["limit"].Value));
        HasNoError(fit["limit"]);
        Assert.Equal((21, double.PositiveInfinity), fit.ProfileInterval("limit"));
    }

    [Fact]
    public void A_corner_has_no_standard_error()
    {
        // The likelihood rises with the scale until it reaches 2, and then the first interval starts to shrink.
        var fit = MaximumLikelihood.Fit(new Problem { Sample = new([new(2, 4, 20), new(4, 8, 6), Observation.Outlived(8, 4), new(1, 2.5, 1)]) });
        Assert.Equal(2, fit["scale"].Value, 1e-7);
        HasNoError(fit["scale"]);
        Assert.Equal(MaximumLikelihood.Fit(fit.Built.Problem.Holding("scale", 2))["shape"].Value, fit["shape"].Value, 1e-6);
    }

    [Fact]
    public void A_regression_of_the_Pareto_scale_rests_on_the_lowest_rows()
    {
        // The lower hull of the points (dose, log time) under the mean dose runs through (1, 1) and (3, 1.5).
        double[] logs = [1.4, 1, 2, 1.9, 1.5, 2.8, 3];
        var sample = new Sample(logs.Select(log => Observation.Failed(Math.Exp(log)))) { Covariates = [new("dose", [0, 1, 1, 2, 3, 3, 4])] };
        var fit = MaximumLikelihood.Fit(new Problem { Sample = sample, ScaleCovariates = ["dose"] });
        Assert.Equal(0.25, fit["slope[dose]"].Value, 1e-6);
        Assert.Equal(0.75, fit["intercept"].Value, 1e-6);
        Assert.Equal(7 / (logs.Sum() - (7 * 1.25)), fit["shape"].Value, 1e-6);
        Assert.Equal(["shape"], fit.RegularParameters);
    }

    [Fact]
    public void Pairs_without_ties_put_the_common_shape_on_the_boundary()
    {
        var fit = MaximumLikelihood.Fit(
            new Problem { Model = "bivariate-pareto", Pairs = [new(1.2, true, 3, true, 5), new(5, true, 1.1, true, 5)] }.Holding("scale", 1));
        Assert.True(fit.HasMaximum, fit.Warnings[0]);
        Assert.Equal((0, 0), (fit["shape_common"].Value, fit["censoring_rate"].Value));
        HasNoError(fit["shape_common"]);
        Assert.Contains("on the boundary", fit.Warnings[0], StringComparison.Ordinal);
        Assert.Equal(2 / Math.Log(6), fit["shape1"].Value, 1e-7);
        Assert.Equal(RegularMaximumTests.Fall / 30, fit.ProfileInterval("censoring_rate").Upper, 1e-6);
    }

    [Theory]
    [InlineData("lomax", 1e-5)]
    [InlineData("lomax", 1e-4)]
    [InlineData("gpd", 1e-9)]
    public void A_failure_far_below_the_rest_has_a_peak_of_its_own(string model, double first)
    {
        double[] times = [first, 50, 60, 70];
        double Exposure(double scale) => times.Sum(time => Math.Log(1 + (time / scale)));
        double Profile(double scale) => (4 * Math.Log(4 / Exposure(scale) / scale)) - 4 - Exposure(scale);
        var fit = MaximumLikelihood.Fit(new Problem { Model = model, Sample = Failures(times) });
        Assert.True(fit.HasMaximum);
        Assert.Equal(Enumerable.Range(-3000, 4000).Max(step => Profile(Math.Exp(step / 100.0))), fit.LogLikelihood, 1e-4);
    }

    [Fact]
    public void A_Lomax_without_a_maximum_still_bounds_its_shape_from_below()
    {
        Problem problem = new Problem { Model = "lomax", Sample = Failures(1, 2, 3, 4, 5) }.Asking("survival(3)");
        var fit = MaximumLikelihood.Fit(problem);
        Assert.False(fit.HasMaximum);
        Assert.Equal(Math.Exp(-1), fit["survival(3)"].Value, 1e-6);
        (double lower, double upper) = fit.ProfileInterval("shape");
        Assert.Equal(double.PositiveInfinity, upper);
        Assert.Equal(RegularMaximumTests.Fall, fit.LogLikelihood - MaximumLikelihood.Fit(problem.Holding("shape", lower)).LogLikelihood, 1e-4);
    }

    [Fact]
    public void A_mean_life_whose_interval_reaches_a_shape_of_1_is_unbounded()
    {
        var fit = MaximumLikelihood.Fit(Pareto.Holding("scale", 2).Asking("mean_life"));
        double highestShape = fit.ProfileInterval("shape").Upper;
        Assert.Equal(2 * highestShape / (highestShape - 1), fit.ProfileInterval("mean_life").Lower, 1e-5);
        Assert.Equal(double.PositiveInfinity, fit.ProfileInterval("mean_life").Upper);
        Problem doublyCensored =
            new Problem { Sample = Sample.LifeTest([10.4, 10.8, 11, 11.2, 12, 12.1, 13.9, 14.3, 15.9], 20, firstRank: 3) }.Asking("mean_life");
        Assert.Equal(double.PositiveInfinity, MaximumLikelihood.Fit(doublyCensored).ProfileInterval("mean_life").Upper);
    }

    [Theory]
    [InlineData(-0.7, true, "-0.5")]
    [InlineData(-1.5, false, "no finite maximum")]
    public void A_short_tailed_generalized_Pareto_has_no_standard_errors(double xi, bool hasMaximum, string words)
    {
        var fit = MaximumLikelihood.Fit(
            new Problem { Model = "gpd", Sample = Failures(Enumerable.Range(1, 200).Select(i => (Math.Pow(i / 201.0, -xi) - 1) / xi)) });
        Assert.Equal(hasMaximum, fit.HasMaximum);
        Assert.Equal(hasMaximum ? xi : double.NaN, fit["xi"].Value, 0.05);
        Assert.All(fit.Estimates, HasNoError);
        Assert.Equal((double.NaN, double.NaN), fit.ProfileInterval("xi"));
        Assert.Contains(words, fit.Warnings[0], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("pareto")]
    [InlineData("weibull")]
    [InlineData("lognormal")]
    [InlineData("log-logistic")]
    [InlineData("burr")]
    [InlineData("gpd")]
    public void Equal_failures_have_no_maximum(string name)
    {
        var fit = MaximumLikelihood.Fit(new Problem { Model = name, Sample = Failures(3, 3, 3) });
        Assert.False(fit.HasMaximum);
        Assert.All(fit.Estimates, HasNoError);
    }

    [Fact]
    public void One_inspection_cannot_tell_two_parameters_apart()
    {
        var fit = MaximumLikelihood.Fit(
            new Problem { Model = "weibull", Sample = new([Observation.FailedBefore(10, 6), Observation.Outlived(10, 14)]) }.Asking("survival(10)"));
        Assert.False(fit.HasMaximum);
        Assert.Equal((double.NaN, double.NaN), (fit["shape"].Value, fit["scale"].Value));
        Assert.Equal(0.7, fit["survival(10)"].Value, 1e-7);
        Assert.Equal(Math.Sqrt(0.7 * 0.3 / 20), fit["survival(10)"].StandardError, 1e-6);
    }

    [Fact]
    public void A_category_without_failures_has_no_finite_slope()
    {
        var sample = new Sample([.. Times.Select(time => Observation.Failed(time)), Observation.Outlived(5, 3)]) { Covariates = [new("site", [.. Times.Select(_ => 0.0), 1], ["a", "b"])] };
        var fit = MaximumLikelihood.Fit(new Problem { Model = "exponential", Sample = sample, ScaleCovariates = ["site"] });
        Assert.False(fit.HasMaximum);
        Assert.Equal(double.NaN, fit.Estimates[^1].Value);
        Assert.Equal(Math.Log(Times.Average()), fit["intercept"].Value, 1e-6);
    }

    [Fact]
    public void The_outlier_model_is_maximised_over_its_steps()
    {
        // The two outliers are the last two failures, at a cut of 90.
        double[] times = [.. Times[..6], 90, 100];
        var fit = MaximumLikelihood.Fit(new Problem { Model = "pareto-outliers", Sample = Failures(times), Outliers = 2 });
        Assert.Equal(["shape", "scale", "outlier_factor"], fit.Estimates.Select(estimate => estimate.Name));
        Assert.Equal(45, fit["outlier_factor"].Value, 1e-8);
        Assert.Equal(8 / (times.Sum(time => Math.Log(time / 2)) - (2 * Math.Log(45))), fit["shape"].Value, 1e-7);
        Assert.Equal(["shape"], fit.RegularParameters);
        Assert.False(MaximumLikelihood.Fit(new Problem { Model = "pareto-outliers", Sample = new([.. Pareto.Sample.Rows, Observation.Outlived(400, 4)]), Outliers = 2 }).HasMaximum);
    }

    private static void HasNoError(Estimate estimate)
    {
        Assert.Equal((double.NaN, double.NaN, double.NaN), (estimate.StandardError, estimate.Lower, estimate.Upper));
        Assert.NotNull(estimate.Note);
    }
}
