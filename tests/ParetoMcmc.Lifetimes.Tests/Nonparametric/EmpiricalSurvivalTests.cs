using System.Globalization;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes.Tests;

public class EmpiricalSurvivalTests
{
    [Theory]
    [InlineData("right", "Kaplan-Meier", 1e-13)]
    [InlineData("truncated", "Kaplan-Meier", 1e-13)]
    [InlineData("current-status", "Turnbull", 1e-6)]
    [InlineData("own-inspections", "Turnbull", 1e-6)]
    [InlineData("doubly-censored", "Turnbull", 1e-6)]
    public void Agrees_with_the_survival_package_of_R(string name, string method, double tolerance)
    {
        var estimate = EmpiricalSurvival.Of(FixtureSample(name));

        Assert.Equal(method, estimate.Method);
        Assert.True(estimate.Converged);
        Assert.NotEmpty(Fixture("survival.csv", name));
        Assert.All(Fixture("survival.csv", name), point => Assert.Equal(point[1], estimate.At(point[0]), tolerance));
    }

    [Theory]
    [InlineData("right")]
    [InlineData("truncated")]
    public void Turnbull_reduces_to_Kaplan_Meier(string name)
    {
        Sample sample = FixtureSample(name);
        var turnbull = new Turnbull(new InnermostIntervals(sample.Rows));

        Assert.True(turnbull.Maximise(CancellationToken.None));
        Assert.Equal(
            KaplanMeier.Steps(sample.Rows), turnbull.Steps(), (a, b) => (a.From, a.To) == (b.From, b.To) && Math.Abs(a.Survival - b.Survival) < 1e-9);
    }

    [Fact]
    public void Failures_before_the_first_rank_fall_with_it()
    {
        var estimate = EmpiricalSurvival.Of(Sample.LifeTest([10, 11, 12], units: 10, firstRank: 3));

        Assert.Equal([10, 11, 12], estimate.Steps.Select(step => step.From));
        Assert.Equal([0.7, 0.6, 0.5], estimate.Steps.Select(step => Math.Round(step.Survival, 6)));
    }

    [Fact]
    public void A_unit_that_fails_as_it_enters_is_at_risk_and_an_empty_row_is_not()
    {
        var estimate = EmpiricalSurvival.Of(new([new(5, 5, 1, Entry: 5), new(8, 8, 3, Entry: 2), new(1, 1, 0)]));

        Assert.Equal([new(5, 5, 0.75), new SurvivalStep(8, 8, 0)], estimate.Steps);
        Assert.Equal((2, 8, false), (estimate.Start, estimate.End, estimate.EndsBeforeLaterEntries));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0.5)]
    public void Says_when_all_at_risk_failed_before_others_entered(double lower)
    {
        var estimate = EmpiricalSurvival.Of(new([new(lower, 1), new(5, 5, 1, Entry: 2)]));

        Assert.Equal([new SurvivalStep(lower, 1, 0)], estimate.Steps);
        Assert.True(estimate.EndsBeforeLaterEntries);
    }

    // R has no estimate for truncated intervals. The likelihood is concave in the hazards, so it is enough that no single one can gain.
    [Fact]
    public void No_change_of_hazard_raises_the_likelihood_of_truncated_intervals()
    {
        for (int replicate = 0; replicate < 100; replicate++)
        {
            Sample sample = Inspected(30, exactShare: replicate % 3 * 0.2, new RandomStream(TestSeed.Value, replicate));
            var estimate = EmpiricalSurvival.Of(sample);
            Assert.True(estimate.Converged);
            if (estimate.EndsBeforeLaterEntries)
            {
                continue;
            }

            double best = LogLikelihood(sample, estimate.At);
            Assert.True(double.IsFinite(best));
            foreach (double time in sample.Rows.SelectMany(row => new[] { row.Lower, row.Upper, row.Entry }).Where(time => time > 0))
            {
                Assert.True(LogLikelihood(sample, x => estimate.At(x) * (x >= time ? 0.999 : 1)) <= best + 1e-7);
            }

            foreach (SurvivalStep step in estimate.Steps.Where(step => step.Survival > 0))
            {
                double raised = Math.Min(1.001, estimate.At(Math.BitDecrement(step.To)) / step.Survival);
                Assert.True(LogLikelihood(sample, x => estimate.At(x) * (x >= step.To ? raised : 1)) <= best + 1e-7);
            }
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(1)]
    public void Recovers_the_truth_from_100000_truncated_rows(double exactShare)
    {
        var estimate = EmpiricalSurvival.Of(Inspected(100_000, exactShare, new RandomStream(TestSeed.Value)));

        // With no exact times the error shrinks as the cube root of the size: its SD is under 0.01 here. Ignoring entry gives 0.1.
        Assert.True(estimate.Converged);
        Assert.All([0.5, 1, 2], time => Assert.Equal(Math.Exp(-time), estimate.At(time), 0.04));
    }

    [Fact]
    public void A_subsample_keeps_the_same_share_of_large_and_small_rows()
    {
        Sample sample = Sample.LifeTest([.. Enumerable.Range(1, 20_000).Select(time => (double)time)], units: 1_020_000);

        var rows = Subsample.Within(sample, 2000, _ => 1, new RandomStream(TestSeed.Value));

        Assert.Equal(2000, rows.Count, 5 * Math.Sqrt(2000));
        Assert.Equal(100_000, rows[^1].Row.Count, 5 * Math.Sqrt(100_000));
        Assert.All(rows, kept => Assert.Equal(sample.Rows[kept.Index].Lower, kept.Row.Lower));
    }

    /// <summary>Unit exponential lifetimes, half of which enter late, each inspected at its own pace.</summary>
    private static Sample Inspected(int rows, double exactShare, RandomStream random) => new(Enumerable.Range(0, rows).Select(_ =>
    {
        double entry = random.Bernoulli(0.5) ? 0 : random.Uniform(), gap = random.Uniform(0.1, 1), age = random.Exponential();
        double lower = entry + (Math.Floor(age / gap) * gap);
        long count = 1 + random.Index(3);
        return age >= 5 * gap ? new(entry + (5 * gap), double.PositiveInfinity, count, entry)
            : random.Bernoulli(exactShare) ? new(entry + age, entry + age, count, entry)
            : new Observation(lower, lower + gap, count, entry);
    }));

    private static double LogLikelihood(Sample sample, Func<double, double> survival) => sample.Rows.Sum(row => row.Count * Math.Log(
        (survival(row.Kind == Censoring.Exact ? Math.BitDecrement(row.Lower) : row.Lower) - (row.Kind == Censoring.Right ? 0 : survival(row.Upper)))
        / survival(row.Entry)));

    private static Sample FixtureSample(string name) =>
        new(Fixture("rows.csv", name).Select(row => new Observation(row[0], row[1], (long)row[2], row[3])));

    private static IEnumerable<double[]> Fixture(string file, string name) =>
        File.ReadLines(Repository.File($"tests/ParetoMcmc.Lifetimes.Tests/Nonparametric/Fixtures/{file}"))
            .Select(line => line.Split(','))
            .Where(cells => cells[0] == name)
            .Select(cells =>
                Array.ConvertAll(cells[1..], cell => cell == "Inf" ? double.PositiveInfinity : double.Parse(cell, CultureInfo.InvariantCulture)));
}
