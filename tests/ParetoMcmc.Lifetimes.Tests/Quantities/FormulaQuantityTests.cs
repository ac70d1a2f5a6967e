using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static ParetoMcmc.Lifetimes.Tests.Questions;

namespace ParetoMcmc.Lifetimes.Tests;

public class FormulaQuantityTests
{
    [Fact]
    public void A_formula_may_use_parameters_quantities_and_earlier_formulas()
    {
        LifetimeModel built = LifetimeModel.Build(
            Ask("pareto", FiveFailures, "scale=1", "gini = 1 / (2 * shape - 1)", "scale - survival(2)", "both = gini * quantile(0.75)"));
        State state = StateOf(built, ("shape", 2));
        Assert.Equal(["gini", "scale - survival(2)", "both"], built.Quantities.Keys);
        Assert.Equal([1.0 / 3, 0.75, 2.0 / 3], built.Quantities.Values.Select(each => each.Value!(state)), (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Fact]
    public void A_prediction_named_twice_is_one_draw()
    {
        Fit fit = Run(Ask("pareto", FiveFailures, "scale=1", "P(new_unit > 2 and new_unit < 1.5)", "P(new_unit > 2)"), draws: 300);
        Assert.Equal(0, fit.Draws["P(new_unit > 2 and new_unit < 1.5)"].ToArray().Max());
        Assert.Equal(1, fit.Draws["P(new_unit > 2)"].ToArray().Max());
    }

    [Theory]
    [InlineData("gamma(2, 1)", "1 / (2 * shape - 1)", "none")]
    [InlineData("gamma(2, 1) on (1, inf)", "1 / (2 * shape - 1)", "both")]
    [InlineData("gamma(2, 1)", "1 / (shape - 3)^2", "infinite")]
    [InlineData("gamma(2, 1)", "1 / abs(shape - 3)^0.7", "mean")]
    [InlineData("gamma(2, 1)", "1 / shape", "both")]
    [InlineData("gamma(2, 1)", "shape^-4", "mean")]
    [InlineData("gamma(2, 1)", "shape^-8", "infinite")]
    [InlineData("gamma(2, 1)", "log(shape)", "both")]
    [InlineData("gamma(2, 1)", "exp(shape)", "both")]
    [InlineData("gamma(2, 1)", "exp(4 * shape)", "mean")]
    [InlineData("gamma(2, 1)", "exp(7 * shape)", "infinite")]
    [InlineData("gamma(2, 1)", "2 * quantile(0.9)", "infinite")]
    [InlineData("gamma(2, 1)", "log(quantile(0.9))", "both")]
    [InlineData("gamma(2, 1)", "mean_life - 1", "infinite")]
    [InlineData("gamma(2, 1)", "min(new_unit, 100)", "both")]
    [InlineData("gamma(2, 1) on (3, inf)", "new_unit^2", "mean")]
    public void Its_moments_are_claimed_only_where_they_exist(string prior, string formula, string finite)
    {
        // The posterior of the shape is gamma(7, 5.58), cut as the prior is.
        Tails tails = LifetimeModel.Build(Ask("pareto", FiveFailures, $"scale=1; shape ~ {prior}", formula)).Model.TailsOf(formula);
        Assert.Equal(finite, tails switch
        {
            { MeanIsUndefined: true } => "none",
            { InfiniteMean: true } => "infinite",
            { InfiniteVariance: true } => "mean",
            _ => "both",
        });
    }

    [Fact]
    public void Maximum_likelihood_gives_it_a_standard_error_and_a_profile_interval()
    {
        var fit = MaximumLikelihood.Fit(Ask("pareto", FiveFailures, "scale=1", "gap = 1 - 2 * shape"));
        (double lower, double upper) = fit.ProfileInterval("shape");
        Assert.Equal(2 * fit["shape"].StandardError, fit["gap"].StandardError, 1e-6);
        Assert.Equal(1 - (2 * upper), fit.ProfileInterval("gap").Lower, 1e-4);
        Assert.Equal(1 - (2 * lower), fit.ProfileInterval("gap").Upper, 1e-4);
        Assert.Throws<InputException>(() => MaximumLikelihood.Fit(Ask("pareto", FiveFailures, "scale=1", "2 * new_unit")));
    }
}
