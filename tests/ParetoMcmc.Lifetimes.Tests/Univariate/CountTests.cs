using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static ParetoMcmc.Lifetimes.Tests.Setup;

namespace ParetoMcmc.Lifetimes.Tests;

/// <summary>A regression belongs to the units, however they are gathered into rows.</summary>
public class CountTests
{
    private static readonly string[] Makes = ["unsold", "old", "new"];

    // The first row has no units, and alone has its load and its make.
    private static readonly Sample Counted = new(Rows("9*0 2 3*2 5+ 20*7 10..30*4 45+*9").Rows)
    {
        Covariates = [new("load", [1000, 0, 1, 2, 3, 5, 4]), new("make", [0, 1, 2, 1, 2, 1, 2], Makes)],
    };

    [Theory]
    [InlineData("weibull")]
    [InlineData("pareto")]
    public void Counted_rows_give_the_model_of_one_row_a_unit(string name)
    {
        int[] origins = [.. Counted.Rows.SelectMany((row, index) => Enumerable.Repeat(index, (int)row.Count))];
        var listed = new Sample(origins.Select(row => Counted.Rows[row] with { Count = 1 })) { Covariates = [.. Counted.Covariates.Select(column => column.At([.. origins]))] };
        (LifetimeModel expected, LifetimeModel actual) = (Regress(name, listed), Regress(name, Counted));

        Assert.Equal(expected.Problem.Priors.Select(prior => prior.ToString()), actual.Problem.Priors.Select(prior => prior.ToString()));
        Assert.Equal(expected.Notes, actual.Notes);
        Assert.Equal(Somewhere(expected).LogPosterior(), Somewhere(actual).LogPosterior(), 1e-9);
        Assert.Equal(Median(expected), Median(actual), 1e-9);
    }

    [Fact]
    public void Leaving_a_unit_out_takes_only_its_likelihood_from_the_posterior()
    {
        LifetimeModel whole = Regress("weibull", Counted);
        State state = Somewhere(whole);
        double[] pointwise = Pointwise(state);

        Assert.All([1, 4], row => Assert.Equal(
            state.LogPosterior() - pointwise[row],
            Somewhere(LifetimeModel.Build(whole.Problem with { Sample = Counted.WithoutUnit(row) })).LogPosterior(), 1e-9));
    }

    [Fact]
    public void A_row_without_units_does_not_make_a_covariate_vary()
    {
        var sample = new Sample(Rows("9*0 2 3 5").Rows) { Covariates = [new("load", [7, 1, 1, 1]), new("make", [1, 2, 1, 2], Makes)] };
        Assert.Contains("'load' has the same value", Assert.Throws<InputException>(() => Regress("weibull", sample)).Message);
    }

    private static LifetimeModel Regress(string name, Sample sample) =>
        LifetimeModel.Build(Pose(name, sample) with { ScaleCovariates = ["load", "make"], Quantities = [Quantity.Parse("quantile(0.5)")] });

    private static State Somewhere(LifetimeModel built) => StateAt(built.Model, 0.7, 0.4, -0.1, 0.2);

    private static double Median(LifetimeModel built) => built.Quantities["quantile(0.5)"].Value!(Somewhere(built));
}
