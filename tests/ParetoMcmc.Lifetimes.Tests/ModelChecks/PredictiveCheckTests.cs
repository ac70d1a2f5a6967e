using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes.Tests;

public class PredictiveCheckTests
{
    public static TheoryData<string> Schemes => [.. Watched.Names];

    // Even if p were uniform, three of five under 0.01 would come once in 100,000 runs.
    [Theory]
    [MemberData(nameof(Schemes))]
    public void Passes_the_right_family(string scheme) =>
        Assert.True(Enumerable.Range(0, 5)
            .Count(index => Check("weibull", Watched.By(scheme, 60, new RandomStream(TestSeed.Value, index))).Verdict == Adequacy.Poor) < 3);

    [Theory]
    [MemberData(nameof(Schemes))]
    public void Flags_a_wrong_family(string scheme)
    {
        PredictiveCheck check = Check("exponential", Watched.By(scheme, 400, new RandomStream(TestSeed.Value)));

        // The true hazard rises, so a constant one expects too many failures early and too few late.
        Assert.Equal(Adequacy.Poor, check.Verdict);
        Assert.True(check.Periods.MaxBy(period => period.PValue)!.From < check.Periods.MinBy(period => period.PValue)!.From);
    }

    [Fact]
    public void Flags_a_light_tail_fitted_to_a_heavy_one_and_passes_the_heavy_one()
    {
        var random = new RandomStream(TestSeed.Value);
        Sample losses = new(Enumerable.Range(0, 500).Select(_ => (1.1 / random.Uniform()) - 1)
            .Select(loss => (loss < 200 ? Observation.Failed(loss) : Observation.Outlived(200)) with { Entry = 0.1 }));

        Assert.Equal(Adequacy.Poor, Check("exponential", losses).Verdict);
        Assert.True(Check("lomax", losses).PValue > 0);
    }

    [Fact]
    public void Gives_each_row_its_own_distribution()
    {
        var random = new RandomStream(TestSeed.Value);
        double[] loads = [.. Enumerable.Range(0, 300).Select(_ => random.Normal())];
        Sample sample =
            new(loads.Select(load => Observation.Failed(Math.Exp(2 * load) * random.Exponential()))) { Covariates = [new("load", loads)] };

        Assert.Equal(Adequacy.Poor, Check("exponential", new(sample.Rows)).Verdict);
        Assert.True(Check(new() { Model = "exponential", Sample = sample, ScaleCovariates = ["load"] }).PValue > 0);
    }

    [Fact]
    public void Flags_outliers_unless_the_model_has_them()
    {
        var random = new RandomStream(TestSeed.Value);
        var sample = Sample.LifeTest([.. Enumerable.Range(0, 120).Select(unit => (unit < 30 ? 8 : 1) * Math.Pow(random.Uniform(), -1.0 / 6))], 120);

        Assert.Equal(Adequacy.Poor, Check("pareto", sample).Verdict);
        Assert.True(Check(new() { Model = "pareto-outliers", Outliers = 30, Sample = sample }).PValue > 0);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.2)]
    [InlineData(1)]
    public void The_outlier_mixture_has_the_survival_density_and_quantiles_of_its_parts(double share)
    {
        var mixture = Distribution.Of(OutlierMixture.Instance, 2, 3, 4, share);

        Assert.Equal(((1 - share) / 4) + share, mixture.Survival(6), 1e-14);
        Assert.Equal(((1 - share) / 64) + (share / 4), mixture.Survival(24), 1e-14);
        Assert.Equal(2.0 / 24, mixture.Hazard(24), 1e-14);
        Assert.Equal((1 - share) / 12, Math.Exp(mixture.LogDensity(6)), 1e-14);
        Assert.All([0.01, 0.5, 0.74, 0.76, 0.999], probability => Assert.Equal(probability, mixture.Cdf(mixture.Quantile(probability)), 1e-14));
    }

    [Fact]
    public void Does_not_depend_on_the_threads()
    {
        var problem = new Problem { Model = "weibull", Sample = Watched.By("random", 60, new RandomStream(TestSeed.Value)) };

        Assert.Equal(Check(problem, threads: 1).Discrepancies, Check(problem, threads: 3).Discrepancies);
    }

    [Fact]
    public void Takes_a_subsample_of_very_many_units()
    {
        double[] times = [0, 0.5, 0.75, 1, 1.25, double.PositiveInfinity];
        Sample sample = new(times.Zip(times.Skip(1),
            (from, to) => new Observation(from, to, (long)(1e9 * (Watched.Truth.Survival(from) - Watched.Truth.Survival(to))))));

        PredictiveCheck check = Check("exponential", sample);

        Assert.True(check is { IsSubsample: true, Units: > 9000 and < 15_000, Verdict: Adequacy.Poor });
    }

    [Fact]
    public void Refuses_too_few_failures() =>
        Assert.Contains("more failures", Assert.Throws<InputException>(() => Check("exponential", Sample.LifeTest([1, 2, 3, 4, 5], 50))).Message,
            StringComparison.Ordinal);

    private static PredictiveCheck Check(string model, Sample sample) => Check(new() { Model = model, Sample = sample });

    private static PredictiveCheck Check(Problem problem, int threads = 1)
    {
        var built = LifetimeModel.Build(problem);

        // Where almost nothing has failed the posterior is a long curved ridge, which a short chain does not cover.
        int length = problem.Sample.Units >= 1_000_000 ? 4000 : 400;
        return PredictiveCheck.Of(built,
            Sampler.Run(built.Model, new() { Chains = 1, Warmup = length, Draws = length, Seed = TestSeed.Value, Threads = threads })).Single();
    }
}
