using ParetoMcmc.Engine.Densities;

namespace ParetoMcmc.Engine.Tests;

public class RetryTests
{
    private static readonly SamplerOptions Open = new() { Seed = TestSeed.Value, Threads = 1 };

    [Fact]
    public void Eight_schools_converges_with_nothing_set()
    {
        double[] effect = [28, 8, -3, 7, -1, 1, 18, 12], error = [15, 10, 16, 11, 9, 11, 10, 18];
        var model = new Model();
        Parameter mu = model.Scalar("mu"), tau = model.Scalar("tau", Constraint.Positive);
        VectorParameter z = model.Vector("z", effect.Length);
        model.LogPrior = p => Normal.LogDensity(p[mu], 0, 5) + Cauchy.LogDensity(p[tau], 0, 5) + Normal.LogDensity(p[z], 0, 1);
        model.LogLikelihood = p => Normal.LogDensity(effect, p[mu] + (p[tau] * p[z]), error);
        Assert.All([0, 1, 2], offset =>
        {
            Fit fit = Sampler.Run(model, Open with { Seed = TestSeed.Value + offset });
            Assert.Empty(fit.Warnings);
            Posterior.AssertMean(3.597705, fit, state => state[tau]);
        });
    }

    [Fact]
    public void Divergences_bring_smaller_steps_unless_the_caller_chose_them()
    {
        var walled = new Model();
        Parameter x = walled.Scalar("x");
        walled.LogPrior = p => p[x] > 0 ? -p[x] * p[x] : double.NegativeInfinity;
        SamplerOptions options = Posterior.Options(Kernel.Nuts, draws: 100) with { Warmup = 100, MaxTreeDepth = 6 };
        Fit fit = Sampler.Run(walled, options);
        Assert.Equal(["with smaller steps"], fit.Retries);
        Assert.Equal((0.99, 100), (fit.Options.TargetAcceptance, fit.Draws.DrawsPerChain));
        Assert.False(fit.Summarize().Converged);
        Assert.Empty(Sampler.Run(walled, options with { TargetAcceptance = 0.8 }).Retries);
        Assert.Empty(Sampler.Run(walled, options with { MaxRuns = 1 }).Retries);
    }

    [Fact]
    public void A_narrow_failure_brings_a_longer_run_of_the_same_number_of_draws()
    {
        List<SamplerProgress> reports = [];
        Model model = Autoregression(0.97);
        Fit fit = Sampler.Run(model, Open with { Progress = new Listener(reports.Add) });
        Assert.Equal(["for longer"], fit.Retries);
        Assert.Equal((2500, 5), (fit.Draws.DrawsPerChain, fit.Options.Thin));
        Assert.InRange(fit.Summarize()["x"].EssBulk, 400, 1200);
        Assert.Equal(fit.Draws["x"], Sampler.Run(model, fit.Options with { Progress = null }).Draws["x"]);

        Assert.All(reports.Zip(reports.Skip(1)), pair => Assert.True(pair.First.Completed < pair.Second.Completed));
        Assert.Equal((4 * (3500 + 13_500), 1, "for longer"), (reports[^1].Completed, reports[^1].Share, reports[^1].Retry));
    }

    [Fact]
    public void A_length_that_the_caller_set_stays_even_when_it_is_the_default()
    {
        Fit fit = Sampler.Run(Autoregression(0.97), Open with { Draws = 2500 });
        Assert.Empty(fit.Retries);
        Assert.False(fit.Summarize().Converged);
    }

    [Fact]
    public void Chains_that_are_far_apart_are_not_run_again() => Assert.Empty(Sampler.Run(Autoregression(0.999999), Open).Retries);

    [Fact]
    public void A_goal_is_reached_or_warned_of()
    {
        Fit fit = Sampler.Run(Autoregression(0.6), Open with { EffectiveDraws = 3000 });
        Assert.NotEmpty(fit.Retries);
        Assert.InRange(fit.Summarize()["x"].EssBulk, 3000, 12_000);

        Summary stopped = Sampler.Run(Autoregression(0.6), Open with { EffectiveDraws = 30_000, MaxRuns = 1 }).Summarize();
        Assert.False(stopped.Converged);
        Assert.Contains("of 30000", stopped.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_summary_is_reused_only_while_it_holds()
    {
        Model model = Autoregression(0);
        Fit fit = Sampler.Run(model, Open);
        Assert.Same(fit.Summarize(), fit.Summarize(new SummaryOptions()));

        var narrower = new SummaryOptions { Level = 0.5 };
        Assert.Equal(fit.Draws.Summarize(narrower).ToString(), fit.Summarize(narrower).ToString());
        model.DeclareTails("x", new Tails { InfiniteVariance = true });
        Assert.Equal(double.PositiveInfinity, fit.Summarize(narrower)["x"].Sd);
    }

    /// <summary>A standard normal, whose draws are worth (1 - correlation) / (1 + correlation) independent ones each.</summary>
    private static Model Autoregression(double correlation)
    {
        var model = new Model();
        Parameter x = model.Scalar("x");
        model.LogPrior = p => Normal.LogDensity(p[x], 0, 1);
        model.Conditional((state, random) => state[x] = random.Normal(correlation * state[x], Math.Sqrt(1 - (correlation * correlation))), x);
        return model;
    }

    private sealed class Listener(Action<SamplerProgress> listen) : IProgress<SamplerProgress>
    {
        public void Report(SamplerProgress value) => listen(value);
    }
}
