using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static ParetoMcmc.Lifetimes.Tests.Questions;

namespace ParetoMcmc.Lifetimes.Tests;

public class PredictionTests
{
    private static readonly Dictionary<string, Sample> Samples = new()
    {
        ["complete"] = FiveFailures,
        ["type II"] = Sample.LifeTest([1.5, 2], 6, firstRank: 2),
        ["progressive"] = Sample.Progressive([new(1.2, 4), new(1.5, 0), new(2, 3)]),
        ["staggered"] = new(
            [Observation.Failed(1.5), Observation.Outlived(1, 5), Observation.Outlived(2, 2), Observation.Outlived(2), Observation.Outlived(7, 0)]),
        ["outlived by a failure"] = new([Observation.Outlived(2), Observation.Failed(3)]),
    };

    // With shape 2 and scale 1, a unit of age 2 outlives 4 with probability 1/4, and one of age 1 outlives 3 with 1/9.
    [Theory]
    [InlineData("complete", "new_unit", 2, 0.25)]
    [InlineData("complete", "remaining_life(3)", 3, 0.25)]
    [InlineData("type II", "survivor", 4, 0.25)]
    [InlineData("staggered", "survivor", 4, 0.25)]
    [InlineData("type II", "failure(4)", 4, 1.0 / 64)]
    [InlineData("type II", "failure(6)", 4, 37.0 / 64)]
    [InlineData("progressive", "failure(5)", 4, 10.0 / 64)]
    [InlineData("progressive", "future_failures(2)", 2, 27.0 / 64)]
    public void Predictions_exceed_a_value_as_often_as_they_should(string sample, string text, double value, double probability) =>
        AssertExceeds(Ask("pareto", Samples[sample], "scale=1", text), value, probability, ("shape", 2));

    [Theory]
    [InlineData("progressive", 3 * 0.75, false)]
    [InlineData("staggered", (3 * 0.75) + (5 * 8.0 / 9), true)]
    public void Expected_failures_count_running_units_each_at_its_own_age(string sample, double expected, bool noted)
    {
        LifetimeModel built = LifetimeModel.Build(Ask("pareto", Samples[sample], "scale=1", "expected_failures(2)"));

        Assert.Equal(expected, built.Quantities["expected_failures(2)"].Value!(StateOf(built, ("shape", 2))), 1e-12);
        Assert.Equal(noted, built.Notes.Any(note => note.Contains("still in service", StringComparison.Ordinal)));
    }

    [Fact]
    public void Withdrawn_units_stay_withdrawn_when_a_threshold_leaves_rows_out()
    {
        Sample test = Sample.Progressive([new(1.2, 4), new(1.5, 5), new(2, 3)]);
        LifetimeModel built = LifetimeModel.Build(Ask("pareto", test, "", "expected_failures(2)") with { Threshold = 1.3 });

        Assert.Equal(3 * 0.75, built.Quantities["expected_failures(2)"].Value!(StateOf(built, ("shape", 2))), 1e-12);
    }

    [Theory]
    [InlineData("failure(3)", 0.5 * 0.25 * 0.25)]
    [InlineData("survivor", (0.5 + 0.25 + 0.25) / 3)]
    [InlineData("survivor(load=0)", 0.5)]
    public void Running_units_keep_their_own_covariates(string text, double probability)
    {
        // The scale is 1 at load 0 and 1/2 at load 1, and the two running units at load 1 share a row.
        var sample = new Sample([Observation.Failed(1), Observation.Failed(2), Observation.Outlived(2), Observation.Outlived(2, 2)]) { Covariates = [new("load", [0, 1, 0, 1])] };
        Problem problem = Ask("exponential", sample, "intercept ~ normal(0, 1e-6); slope ~ normal(-log(2), 1e-6)",
            $"P({text} > 2 + log(2))") with
        { ScaleCovariates = ["load"] };

        QuantitySummary exceeds = Run(problem, chains: 1).Summarize()[problem.Quantities[0].Text];

        Assert.Equal(probability, exceeds.Mean, 5 * exceeds.McseMean);
    }

    [Theory]
    [InlineData("complete", "survivor", "the data have none")]
    [InlineData("complete", "expected_failures(1)", "the data have none")]
    [InlineData("type II", "failure(3)", "from 4 to 6")]
    [InlineData("progressive", "failure(7)", "from 4 to 6")]
    [InlineData("staggered", "failure(2)", "censored at different times")]
    [InlineData("outlived by a failure", "survivor", "all were censored before 3")]
    public void A_prediction_that_the_design_does_not_define_is_refused(string sample, string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => LifetimeModel.Build(Ask("pareto", Samples[sample], "scale=1", text))).Message,
            StringComparison.Ordinal);

    private static void AssertExceeds(Problem problem, double value, double probability, params (string, double)[] parameters)
    {
        const int Count = 40_000;
        LifetimeModel built = LifetimeModel.Build(problem);
        (State state, ModelQuantity prediction) = (StateOf(built, parameters), built.Quantities.Values.Single());
        var random = new RandomStream(TestSeed.Value);

        double share = Enumerable.Range(0, Count).Count(_ => prediction.Draw(state, random) > value) / (double)Count;

        Assert.Null(prediction.Value);
        Assert.Equal(probability, share, 5 * Math.Sqrt(probability * (1 - probability) / Count));
    }
}
