using ParetoMcmc.Engine.Densities;

namespace ParetoMcmc.Engine.Tests;

public class SamplerTests
{
    private readonly Model model = new();
    private readonly Parameter x;

    public SamplerTests()
    {
        x = model.Scalar("x");
        model.LogPrior = p => Normal.LogDensity(p[x], 0, 1);
    }

    [Theory]
    [InlineData(Kernel.Slice)]
    [InlineData(Kernel.Metropolis)]
    [InlineData(Kernel.Nuts)]
    public void A_seed_gives_the_same_draws_at_any_thread_count(Kernel kernel)
    {
        model.Derive("noisy", (state, random) => state[x] + random.Normal());
        SamplerOptions options = Posterior.Options(kernel, 500) with { Chains = 5 };
        Draws single = Sampler.Run(model, options).Draws, several = Sampler.Run(model, options with { Threads = 3 }).Draws;
        Assert.Equal(single["x"], several["x"]);
        Assert.Equal(single["noisy"], several["noisy"]);
        Assert.NotEqual(single.Chain("x", 0).ToArray(), single.Chain("x", 1).ToArray());
        Assert.NotEqual(single["x"].ToArray(), Sampler.Run(model, options with { Seed = options.Seed + 1 }).Draws["x"].ToArray());
    }

    [Fact]
    public void Progress_rises_to_the_total()
    {
        List<SamplerProgress> reports = [];
        Sampler.Run(model, Posterior.Options(draws: 777) with { Threads = 2, Progress = new Listener(reports.Add) });
        Assert.InRange(reports.Count, 100, 500);
        Assert.Equal(reports.OrderBy(report => report.Completed), reports);
        Assert.Equal(new SamplerProgress(4 * 1777, 4 * 1777), reports[^1]);
    }

    [Fact]
    public void Cancellation_stops_every_chain()
    {
        using var source = new CancellationTokenSource();
        long completed = 0;
        var listener = new Listener(report =>
        {
            completed = report.Completed;
            source.Cancel();
        });
        Assert.Throws<OperationCanceledException>(
            () => Sampler.Run(model, Posterior.Options(draws: 999_000) with { Threads = 2, Progress = listener }, source.Token));
        Assert.InRange(completed, 10_000, 20_000);
    }

    [Theory]
    [InlineData(Kernel.Slice)]
    [InlineData(Kernel.Metropolis)]
    [InlineData(Kernel.Nuts)]
    public void A_NaN_is_reported_with_the_values_that_caused_it(Kernel kernel)
    {
        model.LogLikelihood = p => RealMath.Sqrt(p[x] + 2);
        Assert.Matches(@"log-likelihood is NaN at x = -\d", Failure(Posterior.Options(kernel)).Message);
    }

    [Fact]
    public void An_exception_is_reported_with_the_values_that_caused_it()
    {
        model.LogLikelihood = p => p[x] is { Value: > 2 and < 3 } ? throw new InvalidOperationException("no table here") : 0;
        ModelException failure = Failure(Posterior.Options() with { Threads = 2 });
        Assert.Matches(@"InvalidOperationException at x = 2\.\d+: no table here", failure.Message);
        Assert.IsType<InvalidOperationException>(failure.InnerException);
    }

    [Theory]
    [InlineData(double.NegativeInfinity, "is -infinity at x = 0, y = 7")]
    [InlineData(double.NaN, "log-likelihood is NaN at x = 0, y = 7")]
    public void An_impossible_start_is_reported_with_the_values_tried(double density, string expected)
    {
        model.Scalar("y", start: 7);
        model.LogLikelihood = _ => density;
        Assert.Contains(expected, Failure().Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_Gibbs_step_that_leaves_the_support_is_reported()
    {
        Parameter rate = model.Scalar("rate", Constraint.Positive);
        model.Conditional((state, _) => state[rate] = -1, rate);
        Assert.Contains("rate = -1", Failure().Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_quantity_that_is_NaN_is_reported()
    {
        model.Derive("root", (state, _) => Math.Sqrt(state[x]));
        Assert.Contains("'root' is NaN at x = -", Failure().Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Densities_cannot_be_combined_as_delegates()
    {
        model.LogLikelihood += p => p[x];
        Assert.Throws<ModelException>(() => model.LogPrior += p => p[x]);
        Assert.Throws<ModelException>(() => model.LogLikelihood += p => p[x]);
    }

    [Fact]
    public void A_bound_on_a_later_parameter_is_refused()
    {
        Parameter? later = null;
        model.Scalar("early", Constraint.Lower(p => p[later!]));
        later = model.Scalar("later");
        Assert.Contains("declared before", Failure().Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_kernel_that_the_model_cannot_serve_is_refused()
    {
        model.LogPrior = p => -Math.Pow(p[x].Value - 3, 2);
        Assert.Contains("full conditional", Failure(Posterior.Options(Kernel.Gibbs)).Message, StringComparison.Ordinal);
        Assert.Contains("plain doubles", Failure(Posterior.Options(Kernel.Nuts)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void More_draws_than_memory_can_hold_are_refused_at_once() =>
        Assert.Contains("fewer draws", Failure(Posterior.Options(draws: int.MaxValue)).Message, StringComparison.Ordinal);

    [Fact]
    public void An_improper_posterior_that_drifts_to_the_end_of_floating_point_is_warned_of()
    {
        Parameter scale = model.Scalar("scale", Constraint.Positive);
        model.LogLikelihood = p => -p.Log(scale);
        Assert.Contains("improper", Sampler.Run(model, Posterior.Options()).Warnings.Single(), StringComparison.Ordinal);
    }

    private ModelException Failure(SamplerOptions? options = null) =>
        Assert.Throws<ModelException>(() => Sampler.Run(model, options ?? Posterior.Options()));

    private sealed class Listener(Action<SamplerProgress> listen) : IProgress<SamplerProgress>
    {
        public void Report(SamplerProgress value) => listen(value);
    }
}
