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
        Assert.Equal([(Censoring.Left, 2), (Censoring.Exact, 1), (Censoring.Exact, 1), (Censoring.Right, 2)],
            One(Design).Sample.Rows.Select(row => (row.Kind, (int)row.Count)));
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

    // With u the survival at the first failure and q = 1/4 that at the stop time, the means are 1 - q^3 plus the integral
    // of 3u^2 (1 - q/u), and 2 plus that of 4u^3 (1 - q/u)^2, from q to 1.
    [Theory]
    [InlineData("removals = [1, 0]", 207 / 128.0)]
    [InlineData("removals = [1, 1]; hybrid = 'later'", 629 / 256.0)]
    public void A_progressive_hybrid_test_has_the_failures_that_its_rule_allows(string design, double expected) =>
        Expect(expected, $"{Pareto}stop_time = 2; {design}", data => data.Sample.UnitsOf(Censoring.Exact));

    [Fact]
    public void An_adaptive_test_keeps_its_units_once_it_is_late()
    {
        double late = Math.Pow(1.2, -8);
        Expect(((1 / 4.0) + (1 - late) + (late / 3)) / 2, Pareto + "removals = [2, 0]; stop_time = 1.2; hybrid = 'adaptive'", LastLogFailure);
    }

    [Fact]
    public void A_group_s_first_failure_comes_as_many_times_sooner_as_it_has_units()
    {
        const string Design = Pareto + "removals = [3, 0, 2]; first_failure = 3";
        Assert.Equal((24, 3), (One(Design).Sample.Units, One(Design).Sample.UnitsOf(Censoring.Exact)));
        Expect(((1 / 8.0) + (1 / 4.0) + (1 / 3.0)) / 6, Design, LastLogFailure);
    }

    [Fact]
    public void Samples_in_a_joint_test_fail_by_their_hazards_and_are_withdrawn_by_their_numbers()
    {
        const string Design =
            "truth = { 'shape[A]' = 1, 'shape[B]' = 3 }; fix.scale = 1; separate = 'line'; samples = { A = 2, B = 3 }; removals = [2, 1]";
        Expect(2 / 11.0, Design, data => FromFirstSample(data.Sample, Censoring.Exact));
        Expect(2 * ((2 / 11.0 / 4) + (9 / 11.0 / 2)), Design, data => FromFirstSample(data.Sample, Censoring.Right));

        static double FromFirstSample(Sample sample, Censoring kind) =>
            sample.Rows.Where((row, i) => row.Lower == sample.Rows.Min(each => each.Lower) && row.Kind == kind && sample.Covariates[0].Values[i] == 0)
                .Count();
    }

    [Theory]
    [InlineData("truth.'acceleration[2]' = 4; truth.'acceleration[3]' = 16")]
    [InlineData("stresses = [30, 32, 34]; truth.stress_slope = 0.6931471805599453")]
    public void Under_steps_of_stress_an_exponential_life_has_each_step_s_own_mean(string paces) => Expect(
        (10 * (1 - Math.Exp(-0.5))) + (2.5 * (Math.Exp(-0.5) - Math.Exp(-1.3))) + (0.625 * Math.Exp(-1.3)),
        $"model = 'exponential'; truth.scale = 10; units = 1; stress_changes = [5, 7]; {paces}",
        data => data.Sample.Rows[0].Lower);

    [Theory]
    [InlineData("", 1.5)]
    [InlineData("first_failure = 2", 0.75)]
    public void The_hazard_at_the_third_record_is_a_sum_of_three_exponentials(string groups, double expected) =>
        Expect(expected, $"{Pareto}units = 3; records = 'upper'; {groups}", LastLogFailure);

    [Fact]
    public void The_third_lower_record_s_probability_is_a_product_of_three_uniforms() =>
        Expect(1 / 8.0, Pareto + "units = 3; records = 'lower'", data => 1 - Math.Pow(data.Sample.Rows[2].Lower, -2));

    [Theory]
    [InlineData("units = 4; records = 'lower'")]
    [InlineData("units = 9; failures = 4; first_rank = 2")]
    [InlineData("units = 9; stop_time = 2")]
    [InlineData("units = 9; failures = 4; stop_time = 1.4; hybrid = 'later'")]
    [InlineData("removals = [2, '0*2', 3]")]
    [InlineData("removals = [2, 1, 1, 3]; stop_time = 1.3")]
    [InlineData("removals = [2, 1, 1, 3]; stop_time = 1.3; hybrid = 'later'")]
    [InlineData("removals = [2, 1, 1, 3]; stop_time = 1.1; hybrid = 'adaptive'; first_failure = 2")]
    [InlineData("units = 4; records = 'upper'; first_failure = 3")]
    public void The_failure_times_and_the_design_give_back_the_whole_sample_and_so_does_that_sample(string design)
    {
        static string Tally(Sample sample) => string.Join(
            ' ', sample.Rows.GroupBy(row => row with { Count = 1 }).Select(alike => alike.Key with { Count = alike.Sum(row => row.Count) })
                .Select(row => $"{row}").Order());
        Scenario scenario = ScenarioOf(Pareto + design);
        var random = new RandomStream(TestSeed.Value);
        foreach (Sample whole in Enumerable.Range(0, 100).Select(_ => scenario.Simulate(scenario.TrueValues(), random).Sample))
        {
            var printed = new Sample(whole.Rows.Where(row => row.Kind == Censoring.Exact).Select(row => Observation.Failed(row.Lower)));
            Assert.All([printed, whole], given =>
                Assert.Equal(Tally(whole), Tally(PrintedTest.Complete(TomlFile.Parse(design.Replace(';', '\n'), "test"), given, [], []))));
        }
    }

    [Theory]
    [InlineData("fix.scale = 1; removals = [2, 1, 1, 3]; stop_time = 1.2")]
    [InlineData("fix.scale = 1; removals = [2, 1, 1, 3]; stop_time = 1.5; hybrid = 'later'")]
    [InlineData("fix.scale = 1; removals = [2, 1, 1, 3]; stop_time = 1.1; hybrid = 'adaptive'")]
    [InlineData("fix.scale = 1; removals = [2, 0, 3]; first_failure = 3")]
    [InlineData("fix.scale = 1; units = 5; records = 'upper'")]
    [InlineData("fix.scale = 1; units = 5; records = 'lower'")]
    [InlineData("samples = { A = 6, B = 6 }; separate = 'line'; removals = ['1*6']", ", 'scale ~ lognormal(0, 0.1)'")]
    [InlineData("fix.scale = 1; units = 10; failures = 8; stress_changes = [1.2]", ", 'acceleration ~ gamma(6, 2)'")]
    public void Each_design_calibrates(string design, string otherPriors = "")
    {
        string toml = $"{design}; priors = ['shape ~ gamma(6, 2)'{otherPriors}]; replicates = 100; false_alarm_rate = 1e-5; seed = {TestSeed.Value}";
        CalibrationResult result = BuiltInCalibration.Prepare(TomlFile.Parse(toml.Replace(';', '\n'), "test")).Run();
        Assert.Equal(CalibrationVerdict.Passed, result.Verdict);
        Assert.DoesNotContain(result.Quantities, test => test.Name == "removal_probability");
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
        Expect(10 * 3 / 5.0, Pareto + "model = 'pareto-random-censoring'; "
            + "truth.censoring_shape = 3; units = 10", data => data.Sample.UnitsOf(Censoring.Right));

    [Fact]
    public void Pairs_tie_and_outlive_as_their_shocks_say()
    {
        const string Pairs = "truth = { shape1 = 1, shape2 = 2, shape_common = 3 }; units = 6; ";
        const string Plain = Pairs + "fix.scale = 2; model = 'bivariate-pareto-any-censoring'";
        Expect(3, Plain, data => data.Pairs.Count(pair => pair.Time1 == pair.Time2));
        Expect(1, Plain, data => data.Pairs.Count(pair => pair.Time1 < pair.Time2));

        // The chance that the first member outlives 2 plus an exponential time is the integral of exp(-t) (1 + t/2)^-4.
        Expect(6 * 0.36979035, Pairs + "fix = { scale = 2, censoring_rate = 1 }; model = 'bivariate-pareto'",
            data => data.Pairs.Count(pair => !pair.Failed1));
    }

    [Fact]
    public void Outliers_are_withdrawn_at_random_and_lie_above_their_scale()
    {
        const string Outliers = Pareto + "outliers = 2; truth.outlier_factor = 1e6; ";
        Expect(3 * 2 / 9.0, Outliers + "model = 'pareto-outliers'; removals = [3, 5]", data => data.Sample.Removals[0].RemovedOutliers!.Value);
        Assert.Equal(2, One(Outliers + "model = 'pareto-outliers'; units = 9").Sample.Rows.Count(row => row.Lower > 1e6));
        Assert.Null(One(Outliers + "model = 'pareto-outliers'; removals = [3, 5]; blind = true").Sample.Removals[0].RemovedOutliers);
        IReadOnlyList<Removal> paper = One(Outliers + "model = 'pareto-outliers-published'; units = 20; failures = 6; failed_outliers = 1; "
            + "removal_probability = 0.2").Sample.Removals;
        Assert.Equal((1, 1, 14), (paper.Count(at => at.Time > 1e6), paper.Sum(at => at.RemovedOutliers), paper.Sum(at => at.Removed)));
    }

    [Fact]
    public void Covariates_shift_the_log_of_the_scale_and_are_crossed()
    {
        const string Design = "truth = { shape = 2, intercept = 1, 'slope[x]' = 0.5, 'slope[kind=b]' = -3 }; units = 4; "
            + "covariates = ['x', 'kind']; values = ['x = 2,4', 'kind = a,b']";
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

    private static double LastLogFailure(Problem data) => Math.Log(data.Sample.Rows.Where(row => row.Kind == Censoring.Exact).Max(row => row.Lower));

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
