using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Studies.Tests;

/// <summary>Each design against a value derived by hand. The log of a Pareto lifetime with shape 2 and scale 1 is exponential with rate 2.</summary>
public class SimulationTests
{
    private const string Pareto = "truth.shape = 2; fix.scale = 1; ";

    [Fact]
    public void A_doubly_censored_test_shows_the_order_statistics_asked_for()
    {
        const string Design = Pareto + "units = 6; first_rank = 3; failures = 4";
        Assert.Equal([(Censoring.Left, 2), (Censoring.Exact, 1), (Censoring.Exact, 1), (Censoring.Right, 2)], One(Design).Sample.Rows.Select(row => (row.Kind, (int)row.Count)));
        Expect(((1 / 6.0) + (1 / 5.0) + (1 / 4.0)) / 2, Design, data => Math.Log(data.Sample.Rows[0].Upper));
        Expect(((1 / 6.0) + (1 / 5.0) + (1 / 4.0) + (1 / 3.0)) / 2, Design, data => Math.Log(data.Sample.Rows[^1].Lower));
    }

    [Theory]
    [InlineData("stop_time = 2", 2.25)]
    [InlineData("stop_time = 2; failures = 2", 118 / 64.0)]
    [InlineData("stop_time = 2; failures = 2; hybrid = 'later'", 155 / 64.0)]
    [InlineData("censor_time = 'uniform(1, 2)'", 1.5)]
    [InlineData("entry = 2; stop_time = 4", 2.25)]
    [InlineData("threshold = 3; stop_time = 6", 2.25)]
    public void The_average_number_of_failures_is_the_design_s(string design, double expected) =>
        Expect(expected, $"{Pareto}units = 3; {design}", data => data.Sample.UnitsOf(Censoring.Exact));

    [Fact]
    public void Progressive_failures_have_the_spacings_of_the_units_at_risk()
    {
        Expect(((1 / 8.0) + (1 / 4.0) + (1 / 3.0)) / 2, Pareto + "removals = [3, 0, 2]", data => Math.Log(data.Sample.Removals[2].Time));
        Expect(7 * 0.7 * 0.3, Pareto + "units = 10; failures = 3; removal_probability = 0.3", data => data.Sample.Removals[1].Removed);
    }

    [Fact]
    public void An_inspected_unit_lies_between_its_entry_and_the_next_look()
    {
        const string Design = Pareto + "units = 10; inspections = [1.5, 3, 6]; entry = 2";
        Expect(10 * (1 - (4 / 9.0)), Design, data => data.Sample.Rows.Where(row => row is { Lower: 2, Upper: 3, Entry: 2 }).Sum(row => row.Count));
        Expect(10 / 9.0, Design, data => data.Sample.Rows.Where(row => row is { Lower: 6, Kind: Censoring.Right }).Sum(row => row.Count));
    }

    [Fact]
    public void Random_censoring_takes_its_share_of_the_units() =>
        Expect(10 * 3 / 5.0, Pareto + "model = 'pareto-random-censoring'; truth.censoring_shape = 3; units = 10", data => data.Sample.UnitsOf(Censoring.Right));

    [Fact]
    public void Pairs_tie_and_outlive_as_their_shocks_say()
    {
        const string Pairs = "truth = { shape1 = 1, shape2 = 2, shape_common = 3 }; units = 6; ";
        const string Plain = Pairs + "fix.scale = 2; model = 'bivariate-pareto-any-censoring'";
        Expect(3, Plain, data => data.Pairs.Count(pair => pair.Time1 == pair.Time2));
        Expect(1, Plain, data => data.Pairs.Count(pair => pair.Time1 < pair.Time2));

        // The chance that the first member outlives 2 plus an exponential time is the integral of exp(-t) (1 + t/2)^-4.
        Expect(6 * 0.36979035, Pairs + "fix = { scale = 2, censoring_rate = 1 }; model = 'bivariate-pareto'", data => data.Pairs.Count(pair => !pair.Failed1));
    }

    [Fact]
    public void Outliers_are_withdrawn_at_random_and_lie_above_their_scale()
    {
        const string Outliers = Pareto + "outliers = 2; truth.outlier_factor = 1e6; ";
        Expect(3 * 2 / 9.0, Outliers + "model = 'pareto-outliers'; removals = [3, 5]", data => data.Sample.Removals[0].RemovedOutliers!.Value);
        Assert.Equal(2, One(Outliers + "model = 'pareto-outliers'; units = 9").Sample.Rows.Count(row => row.Lower > 1e6));
        Assert.Null(One(Outliers + "model = 'pareto-outliers'; removals = [3, 5]; blind = true").Sample.Removals[0].RemovedOutliers);
        IReadOnlyList<Removal> paper = One(Outliers + "model = 'pareto-outliers-published'; units = 20; failures = 6; failed_outliers = 1; removal_probability = 0.2").Sample.Removals;
        Assert.Equal((1, 1, 14), (paper.Count(at => at.Time > 1e6), paper.Sum(at => at.RemovedOutliers), paper.Sum(at => at.Removed)));
    }

    [Fact]
    public void Covariates_shift_the_log_of_the_scale_and_are_crossed()
    {
        const string Design = "truth = { shape = 2, intercept = 1, 'slope[x]' = 0.5, 'slope[kind=b]' = -3 }; units = 4; covariates = ['x', 'kind']; values = ['x = 2,4', 'kind = a,b']";
        Assert.Equal([[2, 4, 2, 4], [0, 0, 1, 1]], One(Design).Sample.Covariates.Select(column => column.Values));
        Expect(1 + 1 + 0.5, Design, data => Math.Log(data.Sample.Rows[0].Lower));
        Expect(1 + 2 - 3 + 0.5, Design, data => Math.Log(data.Sample.Rows[3].Lower));
    }

    [Fact]
    public void A_group_s_units_share_one_lognormal_shape()
    {
        const string Design = Pareto + "truth.group_sd = 0.5; units = 4; group = 'batch'; values = ['batch = a,b']";
        Expect(Math.Exp(0.5) / 4, Design, data => Math.Log(data.Sample.Rows[0].Lower) * Math.Log(data.Sample.Rows[2].Lower));
        Expect(Math.Exp(0.25) / 4, Design, data => Math.Log(data.Sample.Rows[0].Lower) * Math.Log(data.Sample.Rows[1].Lower));
    }

    private static Scenario ScenarioOf(string lines) => new(new Settings(TomlFile.Parse(lines.Replace(';', '\n'), "test")));

    private static Problem One(string lines)
    {
        Scenario scenario = ScenarioOf(lines);
        return scenario.Simulate(scenario.TrueValues(), new RandomStream(TestSeed.Value));
    }

    private static void Expect(double expected, string lines, Func<Problem, double> statistic)
    {
        Scenario scenario = ScenarioOf(lines);
        (Dictionary<string, double> truth, RandomStream random, Moments values) = (scenario.TrueValues(), new(TestSeed.Value), new());
        for (int i = 0; i < 10_000; i++)
        {
            values.Add(statistic(scenario.Simulate(truth, random)));
        }

        NormalMeans.Near(expected, values.Mean);
    }
}
