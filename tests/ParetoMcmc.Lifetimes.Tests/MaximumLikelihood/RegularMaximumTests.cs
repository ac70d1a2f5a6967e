using MathNet.Numerics.LinearAlgebra;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static ParetoMcmc.Lifetimes.Tests.PaperChecks;

namespace ParetoMcmc.Lifetimes.Tests;

public class RegularMaximumTests
{
    /// <summary>Half the 95% point of a chi-square with one degree of freedom.</summary>
    internal const double Fall = 1.920729410347062;

    public static TheoryData<string> Families => [.. ModelCatalogue.Families.Select(family => family.Name)];

    [Fact]
    public void Random_censoring_has_the_papers_estimates_and_information()
    {
        Sample sample = new([Observation.Failed(1.5, 4), Observation.Outlived(2, 3), Observation.Failed(3, 5)]);
        var fit = MaximumLikelihood.Fit(
            new Problem { Model = "pareto-random-censoring", Sample = sample }.Holding("scale", 1).Asking("observed_survival(2)"), 0.9);
        double exposure = sample.Rows.Sum(row => row.Count * Math.Log(row.Lower)), survival = Math.Pow(2, -12 / exposure);
        Assert.Equal(9 / exposure, fit["shape"].Value, 1e-9);
        Assert.Equal((9 + (1.6448536269514722 * 3)) / exposure, fit["shape"].Upper, 1e-7);
        Assert.Equal(exposure * exposure / 3, fit.ObservedInformation()[1, 1], 1e-5);
        Assert.Equal(0, fit.Covariance()[0, 1], 1e-9);
        Assert.Equal(survival * Math.Log(2) * Math.Sqrt(12) / exposure, fit["observed_survival(2)"].StandardError, 1e-7);

        // The total shape has the likelihood of 12 failures, whose log falls by 12 (r - 1 - log r) at r times its estimate.
        (double lower, double upper) = fit.ProfileInterval("observed_survival(2)");
        Assert.True(lower < survival && survival < upper);
        Assert.All([lower, upper], end => Assert.Equal(0.5 * 1.6448536269514722 * 1.6448536269514722,
            12 * ((Math.Log(end, survival) - 1) - Math.Log(Math.Log(end, survival))), 1e-5));
    }

    [Fact]
    public void Pairs_solve_the_normal_equations_with_the_corrected_information()
    {
        Pair[] pairs =
            [new(2, true, 3, true, 5), new(5, true, 2, true, 3), new(3, true, 3, true, 4), new(2, true, 4, false, 2), new(6, false, 3, true)];
        var fit = MaximumLikelihood.Fit(new Problem { Model = "bivariate-pareto", Pairs = pairs }.Holding("scale", 1));
        (double one, double two, double common) = (fit["shape1"].Value, fit["shape2"].Value, fit["shape_common"].Value);
        Assert.Equal(pairs.Sum(pair => pair.Count * Math.Log(pair.Time1)), (7 / one) + (3 / (one + common)), 1e-7);
        Assert.Equal(pairs.Sum(pair => pair.Count * Math.Log(Math.Max(pair.Time1, pair.Time2))),
            (4 / common) + (3 / (one + common)) + (5 / (two + common)), 1e-7);
        Assert.Equal(
            (4 / Math.Pow(common, 2)) + (3 / Math.Pow(one + common, 2)) + (5 / Math.Pow(two + common, 2)), fit.ObservedInformation()[2, 2], 1e-4);
        Matrix<double> product = Matrix<double>.Build.DenseOfArray(fit.Covariance()) * Matrix<double>.Build.DenseOfArray(fit.ObservedInformation());
        Assert.True((product - Matrix<double>.Build.DenseIdentity(4)).L1Norm() < 1e-9);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Holding_a_parameter_at_an_end_of_its_profile_interval_lowers_the_likelihood_as_it_should(string name)
    {
        Problem problem = Simulated(name, 1);
        var fit = MaximumLikelihood.Fit(problem);
        Assert.NotEmpty(fit.RegularParameters);
        foreach (string parameter in fit.RegularParameters)
        {
            (double lower, double upper) = fit.ProfileInterval(parameter);
            Assert.InRange(fit[parameter].Value, lower, upper);
            Assert.All([lower, upper],
                end => Assert.Equal(Fall, fit.LogLikelihood - MaximumLikelihood.Fit(problem.Holding(parameter, end)).LogLikelihood, 1e-4));
        }
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void The_results_do_not_depend_on_the_units(string name)
    {
        var plain = MaximumLikelihood.Fit(Simulated(name, 1).Asking("quantile(0.9)"));
        foreach (double unit in new[] { 1e-30, 1e40 })
        {
            var scaled = MaximumLikelihood.Fit(Simulated(name, unit).Asking("quantile(0.9)"));
            foreach (Estimate estimate in plain.Estimates)
            {
                double factor = estimate.Name is "scale" or "limit" or "quantile(0.9)" ? unit : 1;
                Assert.Equal(estimate.Value, scaled[estimate.Name].Value / factor, 1e-6 * Math.Abs(estimate.Value));
                Assert.Equal(estimate.StandardError, scaled[estimate.Name].StandardError / factor, 1e-5 * Math.Abs(estimate.Value));
            }

            Assert.Equal(1, scaled.ProfileInterval("quantile(0.9)").Upper / unit / plain.ProfileInterval("quantile(0.9)").Upper, 1e-5);
        }
    }

    [Fact]
    public void A_category_on_the_Pareto_shape_is_two_separate_fits()
    {
        double[] times = [1.2, 1.9, 3, 1.4, 2, 8, 30];
        var sample = new Sample(times.Select(time => Observation.Failed(time))) { Covariates = [new("site", [0, 0, 0, 0, 1, 1, 1], ["a", "b"])] };
        var fit = MaximumLikelihood.Fit(new Problem { Sample = sample, ShapeCovariates = ["site"] }.Holding("scale", 1));
        Estimate slope = fit.Estimates[^1];
        Assert.Equal(Math.Log(times[..4].Average(Math.Log) / times[4..].Average(Math.Log)), slope.Value, 1e-8);
        Assert.Equal(Math.Sqrt((1.0 / 4) + (1.0 / 3)), slope.StandardError, 1e-7);
    }

    /// <summary>A sample with truncation and censoring, large enough for every family to have a proper maximum.</summary>
    private static Problem Simulated(string name, double unit)
    {
        var random = new RandomStream(TestSeed.Value, 34);
        Family family = Setup.FamilyNamed(name);
        var truth = Distribution.Of(
            family, [.. family.Parameters.Select(each => each.Name switch { "scale" => 2, "limit" => 9, "xi" => 0.3, "power" => 2, _ => 1.2 })]);
        Observation Row(int index)
        {
            double entry = index % 4 == 0 ? truth.Quantile(0.3) : 0, life = unit * truth.Draw(random, entry), end = unit * truth.Quantile(0.8);
            return (index % 3 == 0 && life > end ? Observation.Outlived(end) : Observation.Failed(life)) with { Entry = unit * entry };
        }

        return new() { Model = name, Sample = new(Enumerable.Range(0, 600).Select(Row)) };
    }
}
