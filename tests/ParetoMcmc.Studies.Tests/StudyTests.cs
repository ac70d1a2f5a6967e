using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static ParetoMcmc.Studies.Tests.NormalMeans;

namespace ParetoMcmc.Studies.Tests;

public class StudyTests
{
    [Fact]
    public void Measures_and_their_errors_equal_the_theory_of_a_normal_mean()
    {
        const int Count = 40_000;
        StudyResult result = new Study<double[]>
        {
            Cells = [Cell(3)],
            Estimators = [Average],
            Losses = [Loss.Squared, Loss.Absolute, Loss.Linex(0.5)],
            Replicates = Count,
            Seed = TestSeed.Value,
        }.Run();
        Performance mean = result.Rows[0].Quantities["mean"];
        Check(mean.Mean, 3, 1);
        Check(mean.Bias, 0, 1);
        Check(mean.StandardDeviation, 1, 0.5);
        Check(mean.MeanSquaredError, 1, 2);
        Check(mean.RootMeanSquaredError, 1, 0.5);
        Check(mean.Coverage, 0.95, 0.95 * 0.05);
        Check(mean.Lower, 3 - 1.959964, 1);
        Check(result.Rows[1].Quantities["mean"].Risk, Math.Sqrt(2 / Math.PI), 1 - (2 / Math.PI));
        Near(Math.Exp(0.125) - 1, result.Rows[2].Quantities["mean"].Risk);
        Assert.Equal(2 * 1.959964, mean.Length.Value, 1e-9);
        Assert.Empty(result.Warnings);

        // An estimated error is itself uncertain, here by under 2% in every case.
        static void Check(Measure measure, double expected, double variance)
        {
            Near(expected, measure);
            Assert.InRange(measure.Error / Math.Sqrt(variance / Count), 0.9, 1.1);
        }
    }

    [Fact]
    public void The_generalized_variance_has_the_value_and_error_of_normal_theory()
    {
        const int Count = 2000, Repeats = 40;
        var random = new RandomStream(TestSeed.Value);
        Moments values = new(), squaredErrors = new();
        for (int repeat = 0; repeat < Repeats; repeat++)
        {
            var variance = new GeneralizedVariance(2);
            for (int i = 0; i < Count; i++)
            {
                double shared = random.Normal();
                variance.Add([1e8 + (3 * shared), shared + (2 * random.Normal())]);
            }

            values.Add(variance.Result().Value);
            squaredErrors.Add(Math.Pow(variance.Result().Error, 2));
        }

        Near(36, values.Mean);
        Near(36 * 36 * 4.0 / Count, squaredErrors.Mean);
    }

    [Fact]
    public void Sampled_estimates_equal_the_closed_form_on_the_same_data_under_each_loss()
    {
        // With a standard normal prior the posterior has half the average as its mean, and variance 1/2.
        var exact = new Estimator<double[]>(
            "exact", (data, _) => new StudyEstimate(data.Average() / 2, (data.Average() / 2) - 1.385904, (data.Average() / 2) + 1.385904));
        StudyResult result = new Study<double[]>
        {
            Cells = [Cell(1)],
            Estimators = [exact, new("mcmc", data => Model(data, 1))],
            Losses = [Loss.Squared, Loss.Absolute, Loss.Linex(1), Loss.Linex(-0.5)],
            Replicates = 200,
            Seed = TestSeed.Value,
        }.Run();
        double closed = result.Rows[0].Quantities["mean"].Mean.Value, error = 1.3 * Math.Sqrt(0.5 / 1000 / 200);
        Assert.All(new[] { 0, 0, -0.25, 0.125 }.Index(),
            shift => Assert.Equal(closed + shift.Item, result.Rows[4 + shift.Index].Quantities["mean"].Mean.Value, 5 * error));
        Assert.Equal(2 * 1.385904, result.Rows[4].Quantities["mean"].Length.Value, 0.01 + (5 * result.Rows[4].Quantities["mean"].Length.Error));
        Assert.True(result.Rows[4].SmallestEffectiveSampleSize >= 1000);
        Assert.Equal(0, result.Rows[4].Unconverged);
    }

    [Fact]
    public void A_slow_kernel_runs_on_until_it_has_enough_effective_draws()
    {
        StudyRow row = Study(10, null, new Estimator<double[]>("walk", data => Model(data, 1), new() { Kernel = Kernel.Metropolis })).Run().Rows[1];
        Assert.True(row.SmallestEffectiveSampleSize >= 1000);
        Assert.Equal(0, row.Unconverged);
    }

    [Fact]
    public void Failed_and_unconverged_replicates_are_counted_and_explained()
    {
        var fragile = new Estimator<double[]>(
            "fragile", (data, _) => data[0] > 3 ? throw new InvalidOperationException("Too large.") : new StudyEstimate(0));
        var brief = new Estimator<double[]>("brief", data => Model(data, 1), new() { Draws = 20 });
        StudyResult result = Study(400, null, fragile, brief).Run();
        Assert.InRange(result.Rows[1].Failed, 150, 250);
        Assert.Equal(400, result.Rows[1].Failed + result.Rows[1].Quantities["mean"].Estimates);
        Assert.Equal((400, 400), (result.Rows[2].Unconverged, result.Rows[2].Quantities["mean"].Estimates));
        Assert.Contains(result.Warnings, warning => warning.Contains($"{result.Rows[1].Failed} of 400 replicates failed")
            && warning.EndsWith("Too large.", StringComparison.Ordinal));
        Assert.Contains(result.Warnings, warning => warning.Contains("400 of 400 replicates did not converge"));
    }

    [Fact]
    public void Missing_estimates_and_a_mean_that_one_replicate_decides_are_flagged()
    {
        int calls = 0;
        var wild = new Estimator<double[]>(
            "wild", (_, _) => new StudyEstimate(Interlocked.Increment(ref calls) switch { 1 => 1e6, 2 => double.PositiveInfinity, _ => 0 }));
        StudyResult result = Study(300, null, wild).Run();
        Assert.Contains(result.Warnings, warning => warning.Contains("over half of the MSE"));
        Assert.Contains(result.Warnings, warning => warning.Contains("In 1 of 300 fits, mean has no finite estimate"));
    }

    [Fact]
    public void The_result_is_the_same_at_any_thread_count_and_sharding()
    {
        Study<double[]> study = Study(41, null, new Estimator<double[]>("mcmc", data => Model(data, 1)));
        string alone = Bits(study.Run(new() { Threads = 1 }));
        Assert.Equal(alone, Bits(study.Run(new() { Threads = 5 })));
        foreach (int shards in new[] { 3, 100 })
        {
            using var folder = new ScratchFolder();
            Parallel.For(1, shards + 1, shard => study.RunShard(shard, shards, new() { Folder = folder.Root, Threads = 2 }));
            Assert.Equal(alone, Bits(study.ToExperiment().Merge(new SavedRun(folder.Root))));
        }
    }

    [Fact]
    public void A_cell_gives_the_same_numbers_alone_as_in_a_grid()
    {
        var alone = new Study<double[]> { Cells = [Cell(-1)], Estimators = [Average], Replicates = 50, Seed = TestSeed.Value };
        Assert.Equal(Study(50).Run().Rows[1].Quantities["mean"], alone.Run().Rows[0].Quantities["mean"]);
    }

    [Fact]
    public void Threads_wait_for_a_slow_task_so_that_finished_ones_do_not_pile_up()
    {
        using var windowFull = new ManualResetEventSlim();
        long accepted = 0, furthestAhead = 0;
        var work = new Workload(5000, (task, cancellation) =>
        {
            if (task == 0)
            {
                windowFull.Wait(cancellation);
                Thread.Sleep(50);
                return [];
            }

            InterlockedMax(ref furthestAhead, task - Interlocked.Read(ref accepted));
            if (task == 511)
            {
                windowFull.Set();
            }

            return [];
        });
        OrderedRunner.Run(work, 0, work.Count, 2, _ => Interlocked.Increment(ref accepted), CancellationToken.None);
        Assert.Equal((5000, 511), (accepted, furthestAhead));

        static void InterlockedMax(ref long largest, long value)
        {
            for (long seen = largest; seen < value; seen = Interlocked.Read(ref largest))
            {
                Interlocked.CompareExchange(ref largest, value, seen);
            }
        }
    }

    [Fact]
    public void Neither_data_nor_outcomes_are_kept()
    {
        List<WeakReference> seen = [];
        Experiment<StudyResult> experiment = Study(2000).ToExperiment();
        int alive = -1;
        Workload watched = experiment.Work with
        {
            Run = (task, cancellation) =>
            {
                Outcome[] outcomes = experiment.Work.Run(task, cancellation);
                seen.Add(new WeakReference(outcomes[1].Values));
                if (task == 3999)
                {
                    GC.Collect();
                    alive = seen.Count(each => each.IsAlive);
                }

                return outcomes;
            },
        };
        (experiment with { Work = watched }).Run(new() { Threads = 1 });
        Assert.InRange(alive, 1, 3);
    }

    [Fact]
    public void Repeated_names_are_refused() =>
        Assert.Contains("'average' occurs twice", Assert.Throws<InputException>(() => Study(10, null, Average).Run()).Message);
}
