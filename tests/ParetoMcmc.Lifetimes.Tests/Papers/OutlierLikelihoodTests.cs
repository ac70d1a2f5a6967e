using System.Numerics;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes.Tests;

/// <summary>The outlier likelihoods against sums over every subset, on small random tests.</summary>
public class OutlierLikelihoodTests
{
    private readonly RandomStream random = new(TestSeed.Value, 31);

    [Theory]
    [InlineData(0.0, 1)]
    [InlineData(0.5, 1)]
    [InlineData(1.0, 1)]
    [InlineData(0.0, 3000)]
    public void The_experiment_is_the_mean_over_all_sets_of_outliers(double labelledShare, double shapeSize)
    {
        for (int trial = 0; trial < 150; trial++)
        {
            Removal[] removals = Test(labelledShare);
            var likelihood = new OutlierLikelihood(Sample.Progressive(removals));
            OutlierValues at = Values(
                removals, shapeSize, (int)(likelihood.FewestOutliers + random.Index(likelihood.MostOutliers - likelihood.FewestOutliers + 1)));
            (double all, double lastFailureOutlying, double runningOutliers) = Enumerate(removals, at);
            Assert.Equal(all, likelihood.Log(at).Value, 1e-9 * shapeSize);
            if (double.IsFinite(all) && Math.Log(removals[^1].Time) >= at.LogCut)
            {
                Assert.Equal(Math.Exp(lastFailureOutlying - all), likelihood.OutlierProbability(at), 1e-9 * shapeSize);
            }
            else if (double.IsFinite(all))
            {
                const int Draws = 2000;
                double mean = Enumerable.Range(0, Draws).Average(_ => likelihood.DrawRunningOutliers(at, random));
                Assert.Equal(Math.Exp(runningOutliers - all), mean, 1e-9 + (5 * 0.5 * removals[^1].Removed / Math.Sqrt(Draws)));
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3000)]
    public void The_published_form_is_its_sum_over_subsets_of_the_failures(double shapeSize)
    {
        for (int trial = 0; trial < 200; trial++)
        {
            Removal[] removals = Test(1);
            int size = (int)random.Index(removals.Length + 1);
            OutlierValues at = Values(removals, shapeSize, 0);
            double[] terms = [.. Subsets(removals.Length, size).Select(subset => removals.Select((row, i) => ((subset >> i) & 1) == 1
                ? at.LogShape.Value - Math.Log(row.Time) + (at.Shape.Value * (1 + row.RemovedOutliers!.Value) * (at.LogCut.Value - Math.Log(row.Time)))
                : at.LogShape.Value - Math.Log(row.Time)
                    + (at.Shape.Value * (1 + row.Removed - row.RemovedOutliers!.Value) * (at.LogScale.Value - Math.Log(row.Time)))).Sum())];
            Assert.Equal(LogSum(terms) - Math.Log(terms.Length), new PublishedOutlierLikelihood(removals, size).Log(at).Value, 1e-9 * shapeSize);
        }
    }

    [Fact]
    public void A_sum_beyond_the_range_of_doubles_is_right_in_logs()
    {
        // Vandermonde's identity: two groups of one weight are one group.
        var sum = SubsetSum.Begin();
        sum.Add(900, 3000);
        sum.Add(900, 2000);
        Assert.Equal(Special.LogChoose(5000, 700) + (700 * 900), sum.Log(700).Value, 1e-7);
    }

    [Theory]
    [InlineData("pareto-outliers")]
    [InlineData("pareto-outliers-published")]
    public void The_gradient_matches_differences(string name)
    {
        long? none = name == "pareto-outliers" ? null : 0;
        var sample = Sample.Progressive([new(2, 2, none), new(3, 1, 1), new(9, 0, 0), new(20, 3, none), new(50, 2, none)]);
        var density = new UnconstrainedDensity(new State(LifetimeModel.Build(new Problem { Model = name, Sample = sample, Outliers = 3 }).Model));
        double[] position = [-0.5, 1, -2.5, 0.3], gradient = new double[4];
        Assert.Equal(density.Evaluate(position), density.Evaluate(position, gradient), 1e-10);
        for (int i = 0; i < position.Length; i++)
        {
            double At(double step) => density.Evaluate([.. position.Select((value, j) => j == i ? value + step : value)]);
            Assert.Equal((At(1e-6) - At(-1e-6)) / 2e-6, gradient[i], 1e-6);
        }
    }

    private static IEnumerable<int> Subsets(int units, int size) =>
        Enumerable.Range(0, 1 << units).Where(subset => BitOperations.PopCount((uint)subset) == size);

    private static double LogSum(IEnumerable<double> logs) => logs.Aggregate(double.NegativeInfinity, Special.LogSumExp);

    /// <summary>The logs of the likelihood, of its part where the last failure is an outlier, and of its terms times the running outliers.</summary>
    private static (double All, double LastFailureOutlying, double RunningOutliers) Enumerate(Removal[] removals, OutlierValues at)
    {
        (double LogTime, bool Failed, bool? Outlier)[] units =
        [
            .. removals.SelectMany(row => Enumerable.Range(0, (int)row.Removed)
                .Select(i => (Math.Log(row.Time), false, row.RemovedOutliers is { } known ? i < known : (bool?)null))),
            .. removals.Select(row => (Math.Log(row.Time), true, (bool?)null)),
        ];
        double LogOf(int subset) => units.Select((unit, i) =>
        {
            bool outlier = ((subset >> i) & 1) == 1;
            double excess = unit.LogTime - (outlier ? at.LogCut : at.LogScale).Value;
            return (unit.Outlier ?? outlier) != outlier || (unit.Failed && excess < 0) ? double.NegativeInfinity
                : (unit.Failed ? at.LogShape.Value - unit.LogTime : 0) - (at.Shape.Value * Math.Max(excess, 0));
        }).Sum() - Special.LogChoose(units.Length, at.Outliers);
        int Running(int subset) => units.Where((unit, i) => ((subset >> i) & 1) == 1 && !unit.Failed && unit.LogTime == units[^1].LogTime).Count();
        int[] subsets = [.. Subsets(units.Length, at.Outliers)];
        return (LogSum(subsets.Select(LogOf)), LogSum(subsets.Where(subset => subset >> (units.Length - 1) == 1).Select(LogOf)),
            LogSum(subsets.Select(subset => LogOf(subset) + Math.Log(Running(subset)))));
    }

    private Removal[] Test(double labelledShare) =>
        [.. Enumerable.Range(0, 2 + (int)random.Index(3)).Select(_ => Math.Exp(random.Uniform(0, 2))).Order().Select(time =>
            random.Index(3) is var removed && random.Bernoulli(labelledShare)
                ? new Removal(time, removed, random.Index(removed + 1))
                : new Removal(time, removed))];

    private OutlierValues Values(Removal[] removals, double shapeSize, int outliers)
    {
        double shape = shapeSize * random.Uniform(0.2, 3), logScale = Math.Log(removals[0].Time) - random.Uniform(0, 0.3);
        return new(shape, Math.Log(shape), logScale, logScale + random.Uniform(0, 2), outliers);
    }
}
