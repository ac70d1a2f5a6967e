using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Exact.Tests;

public class MarginalTests
{
    private readonly ExactPosterior lifeTest = ClosedForm.Solve(
        Problems.LifeTest.Asking("survival(9)", "hazard(9)", "survival(12)", "survivor", "quantile(0.1)", "failure(11)", "failure(21)", "mean_life"));

    [Fact]
    public void The_shortest_interval_of_the_shape_has_equal_density_at_its_ends()
    {
        (double lower, double upper) = lifeTest["shape"].ShortestInterval();
        Assert.Equal(0.540052, lower, 1e-6);
        Assert.Equal(2.475478, upper, 1e-6);
        Assert.Equal(lifeTest["shape"].Density(lower), lifeTest["shape"].Density(upper), 1e-7);
    }

    [Fact]
    public void A_shortest_interval_reaches_an_atom_or_an_end_where_the_density_is_highest()
    {
        Assert.Equal((lifeTest["survival(9)"].Quantile(1 - 0.95), 1), lifeTest["survival(9)"].ShortestInterval());
        Assert.Equal(0, lifeTest["hazard(9)"].ShortestInterval().Lower);
        Assert.Equal(16.121, lifeTest["survivor"].ShortestInterval().Lower);
        Assert.Equal((1, 1), lifeTest["survival(9)"].ShortestInterval(0.5));
    }

    [Fact]
    public void Survival_and_hazard_have_atoms_only_below_the_first_failure()
    {
        double scaleIsLarger = 1 - lifeTest["scale"].Cdf(9);
        Atom certain = Assert.Single(lifeTest["survival(9)"].Atoms), safe = Assert.Single(lifeTest["hazard(9)"].Atoms);
        Assert.Equal((1, 0), (certain.Value, safe.Value));
        Assert.Equal(scaleIsLarger, certain.Probability, 1e-9);
        Assert.Equal(scaleIsLarger, safe.Probability, 1e-9);
        Assert.Empty(lifeTest["survival(12)"].Atoms);
    }

    [Theory]
    [InlineData("shape", 1.2)]
    [InlineData("scale", 9.5)]
    [InlineData("survival(9)", 0.9)]
    [InlineData("hazard(9)", 0.1)]
    [InlineData("survivor", 30)]
    [InlineData("quantile(0.1)", 10)]
    [InlineData("quantile(0.1)", 11)]
    public void The_density_is_the_slope_of_the_distribution(string name, double value) =>
        Assert.Equal((lifeTest[name].Cdf(value + 1e-5) - lifeTest[name].Cdf(value - 1e-5)) / 2e-5, lifeTest[name].Density(value), 1e-6);

    [Theory]
    [InlineData("shape", -5.5, true)]
    [InlineData("shape", -5.6, false)]
    [InlineData("scale", -50, true)]
    [InlineData("survivor", 0.1, true)]
    [InlineData("survivor", -1e-9, false)]
    public void Linex_exists_only_when_the_upper_tail_is_light_enough(string name, double asymmetry, bool exists)
    {
        Assert.Equal(exists, lifeTest[name].TryLinex(asymmetry, out double estimate, out string? reason));
        Assert.Equal(exists, double.IsFinite(estimate));
        Assert.Equal(exists, reason is null);
    }

    [Theory]
    [InlineData(1e-12)]
    [InlineData(2e-5)]
    [InlineData(1e-3)]
    public void Linex_tends_to_the_mean(double asymmetry)
    {
        Marginal scale = lifeTest["scale"];
        Assert.True(scale.TryLinex(asymmetry, out double estimate, out _));
        Assert.Equal(scale.Mean - (asymmetry * Math.Pow(scale.StandardDeviation, 2) / 2), estimate, 1e-6);
    }

    [Theory]
    [InlineData("1", false, false)]
    [InlineData("2", true, false)]
    [InlineData("2.01", true, true)]
    public void A_prediction_has_the_moments_that_a_known_shape_allows(string shape, bool hasMean, bool hasSd)
    {
        Marginal life = ClosedForm.Solve(Problems.From("life-test.csv", "--fix", $"shape={shape}").Asking("new_unit"))["new_unit"];
        Assert.Equal((hasMean, hasSd), (double.IsFinite(life.Mean), double.IsFinite(life.StandardDeviation)));
    }

    [Fact]
    public void A_quantity_without_a_closed_form_is_listed_and_the_rest_are_solved()
    {
        Assert.Equal(["failure(11)", "failure(21)", "mean_life"], lifeTest.Unsolved.Keys);
        Assert.Equal(["shape", "scale", "survival(9)", "hazard(9)", "survival(12)", "survivor", "quantile(0.1)"], lifeTest.Names);
        Assert.Contains("no closed form", Assert.Throws<KeyNotFoundException>(() => lifeTest["mean_life"]).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_improper_prior_has_no_evidence() => Assert.Null(lifeTest.LogEvidence);

    [Fact]
    public void A_forced_last_removal_says_nothing_of_the_removal_probability()
    {
        Assert.Equal(["shape", "scale"], ClosedForm.Solve(Problems.From("time,removed;2,5", "--prior", "shape ~ gamma(1, 1)")).Names);

        // Five spare units are offered at the first failure and four at the second; one goes.
        Marginal probability =
            ClosedForm.Solve(Problems.From("time,removed;2,1;3,0;4,4", "--prior", "removal_probability ~ beta(2, 3)"))["removal_probability"];
        Assert.Equal(3.0 / 14, probability.Mean, 1e-10);
    }

    [Fact]
    public void With_no_outliers_the_published_model_is_the_plain_one()
    {
        string[] prior = ["--prior", "shape, scale ~ power_gamma(7, 1, 8, 5)"];
        ExactPosterior plain = ClosedForm.Solve(Problems.From("insulation.csv", prior));
        ExactPosterior none = ClosedForm.Solve(Problems.From(
            "insulation.csv",
            [.. prior, "--model", "pareto-outliers-published", "--outliers", "0", "--prior", "outlier_factor ~ log_uniform(1, 3)"]));
        Assert.All(plain.Names, name => Assert.Equal(plain[name].Mean, none[name].Mean, 1e-9));
        Assert.Equal(plain.LogEvidence!.Value, none.LogEvidence!.Value, 1e-9);
        Assert.Equal(2 / Math.Log(3), none["outlier_factor"].Mean, 1e-9);
    }

    [Fact]
    public void A_thousand_failures_with_fifty_outliers_are_one_group_of_terms()
    {
        Removal[] failures = [.. Enumerable.Range(1, 1000).Select(rank => new Removal(1000.0 / rank, 0, 0))];
        OutlierTerm term = Assert.Single(OutlierTerms.Of(failures, 50, new ConjugatePrior(-1, 0, 0, double.PositiveInfinity), 1)!);
        Assert.Equal(Enumerable.Range(1, 50).Sum(taken => Math.Log((950.0 + taken) / taken)), term.LogCount, 1e-10);
        Assert.Equal((1000, 50), (term.ScalePower, term.FactorPower));
    }
}
