using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Studies.Tests;

public class CalibrationTests
{
    [Fact]
    public void A_right_model_passes_even_with_ties_and_a_sticky_kernel()
    {
        CalibrationResult result = Run(Kernel.Metropolis, 300, data =>
        {
            Model model = NormalMeans.Model(data, 1);
            model.Derive("positive", (state, _) => state[(Parameter)model.Variables[0]] > 0 ? 1 : 0);
            model.Derive("constant", (_, _) => 7);
            return model;
        });
        Assert.Equal(CalibrationVerdict.Passed, result.Verdict);
        Assert.Equal(["mean", "positive", "constant", "log_likelihood"], result.Quantities.Select(test => test.Name));
    }

    [Theory]
    [InlineData(0.7, 0, "too narrow")]
    [InlineData(2, 1, "too high")]
    [InlineData(2, -1, "too low")]
    public void A_wrong_model_fails_and_its_symptom_is_named(double dataSd, double shift, string symptom)
    {
        CalibrationResult result = Run(Kernel.Auto, 600, data => NormalMeans.Model([.. data.Select(value => value + shift)], 1, dataSd));
        Assert.Equal(CalibrationVerdict.Failed, result.Verdict);
        Assert.EndsWith(symptom, result.Quantities[0].Symptom);
    }

    [Fact]
    public void Only_the_log_likelihood_shows_a_sampler_that_ignores_the_data()
    {
        CalibrationResult result = Run(Kernel.Auto, 1000, data =>
        {
            Model prior = NormalMeans.Model([], 1);
            prior.LogLikelihood = point => -Math.Pow(data.Average() - point[(Parameter)prior.Variables[0]].Value, 2) / 2;
            return prior;
        });
        Assert.Equal([true, false], result.Quantities.Select(test => test.Passed));
    }

    [Fact]
    public void Many_failed_replicates_leave_it_undecided_and_all_are_a_refusal()
    {
        CalibrationResult result = Run(
            Kernel.Auto, 100, data => data[0] > 0 ? throw new InvalidOperationException("Positive.") : NormalMeans.Model(data, 1));
        Assert.Equal(CalibrationVerdict.Undecided, result.Verdict);
        Assert.Equal(100, result.Failed + result.Quantities[0].Counts.Sum());
        Assert.Equal(
            "Never.", Assert.Throws<InputException>(() => Run(Kernel.Auto, 100, _ => throw new InvalidOperationException("Never."))).Message);
    }

    [Fact]
    public void The_band_s_false_alarm_rate_equals_a_count_over_every_possible_outcome()
    {
        const int Replicates = 9, Ranks = 4;
        var band = EcdfBand.For(Replicates, Ranks, 0.1);
        int outside = Enumerable.Range(0, 1 << (2 * Replicates))
            .Count(code => Leaves(band, Enumerable.Range(0, Replicates).Select(i => (code >> (2 * i)) & 3)));
        Assert.Equal(outside / Math.Pow(Ranks, Replicates), band.FalseAlarmRate, 1e-12);
        Assert.InRange(band.FalseAlarmRate, 0.02, 0.1);
    }

    [Fact]
    public void Uniform_ranks_leave_the_band_at_the_stated_rate()
    {
        const int Trials = 10_000;
        var band = EcdfBand.For(500, 100, 0.05);
        var random = new RandomStream(TestSeed.Value);
        int outside = Enumerable.Range(0, Trials).Count(_ => Leaves(band, Enumerable.Range(0, 500).Select(_ => (int)random.Index(100))));
        Assert.InRange(band.FalseAlarmRate, 0.048, 0.05);
        Assert.Equal(band.FalseAlarmRate, (double)outside / Trials, 5 * Math.Sqrt(0.05 * 0.95 / Trials));
        Assert.InRange(EcdfBand.For(20_000, 100, 1e-7).FalseAlarmRate, 0.9e-7, 1e-7);
    }

    private static bool Leaves(EcdfBand band, IEnumerable<int> ranks)
    {
        int[] counts = new int[band.Limits.Count];
        foreach (int rank in ranks)
        {
            counts[rank]++;
        }

        int cumulative = 0;
        return counts.Where((count, rank) => (cumulative += count) < band.Limits[rank].Lower || cumulative > band.Limits[rank].Upper).Any();
    }

    private static CalibrationResult Run(Kernel kernel, int replicates, Func<double[], Model> model) => new Calibration(random =>
    {
        double mean = random.Normal();
        return new(model([.. Enumerable.Range(0, 4).Select(_ => random.Normal(mean, 2))]), new Dictionary<string, double> { ["mean"] = mean });
    })
    { Replicates = replicates, Seed = TestSeed.Value, FalseAlarmRate = 1e-5, Sampling = new() { Kernel = kernel, EffectiveDraws = 400 } }.Run();
}
