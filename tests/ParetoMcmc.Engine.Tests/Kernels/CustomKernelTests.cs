using ParetoMcmc.Engine.Densities;

namespace ParetoMcmc.Engine.Tests;

public class CustomKernelTests
{
    private readonly Model model = new();
    private readonly Parameter rate, count, reading;

    public CustomKernelTests()
    {
        rate = model.Scalar("rate", Constraint.Positive);
        count = model.Scalar("count", Constraint.Integer(0, 60));
        reading = model.Scalar("reading");
        model.LogPrior = p => Gamma.LogDensity(p[rate], 6, 2) + Poisson.LogDensity(p[count].Value, p[rate]);
        model.LogLikelihood = p => Normal.LogDensity(p[reading], p[count], 2);
    }

    [Theory]
    [InlineData(false, "discrete slice on count|walk on rate, reading")]
    [InlineData(true, "walk on rate|discrete slice on count|slice on reading (few dimensions)")]
    public void A_kernel_samples_all_parameters_or_a_block(bool inBlock, string kernels)
    {
        SamplerOptions options = Posterior.Options(draws: 30_000);
        options = inBlock ? options with { Blocks = [new Block(new Walk(1), rate)] } : options with { CustomKernel = new Walk(1) };
        Fit fit = Sampler.Run(model, options);
        Assert.Equal(kernels.Split('|'), fit.Kernels);
        Posterior.AssertMoments(3, Math.Sqrt(1.5), fit, s => s[rate]);
        Posterior.AssertMoments(3, Math.Sqrt(8.5), fit, s => s[reading]);
    }

    [Fact]
    public void Adaptation_sees_every_step_of_warm_up_and_no_other()
    {
        Fit fit = Sampler.Run(model, Posterior.Options(draws: 10) with { CustomKernel = new Walk(1), Warmup = 37, Thin = 3 });
        Draws statistics = fit.Reports[^1].Statistics!;
        Assert.All(statistics["tunings"].ToArray(), tunings => Assert.Equal(37, tunings));
        Assert.Equal(Enumerable.Range(1, 10).Select(draw => 37.0 + (3 * draw)), statistics.Chain("step", 2).ToArray());
    }

    [Fact]
    public void A_failed_step_is_a_warning_even_when_thinning_drops_it()
    {
        SamplerOptions options = Posterior.Options(draws: 10) with { Chains = 2, Warmup = 0, Thin = 3, MaxRuns = 1 };
        Fit fit = Sampler.Run(model, options with { CustomKernel = new Walk(1) { FailingStep = 4 } });
        Assert.Equal([1, 11], fit.Reports[^1].FailedDraws);
        Assert.Equal(4, fit.Reports[^1].Statistics!["step"][1]);
        Assert.StartsWith("2 of 60 walk steps failed", Assert.Single(fit.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_kernel_that_the_model_names_can_ask_for_its_own_retry()
    {
        model.ExtraMove(new Block(new Walk(1) { FailingStep = 1500 }, rate));
        Fit fit = Sampler.Run(model, Posterior.Options(draws: 1000));
        Assert.Equal(["with a shorter stride"], fit.Retries);
        Assert.Empty(fit.Warnings);
        Assert.Equal(fit.Draws["rate"], Sampler.Run(model, fit.Options with { MaxRuns = 1 }).Draws["rate"]);
    }

    [Fact]
    public void A_draws_file_takes_its_columns_and_settings_from_the_kernels()
    {
        Block[] blocks = [new(new Walk(1), rate), new(new Walk(2), reading)];
        var text = new StringWriter();
        StanCsv.Write(Sampler.Run(model, Posterior.Options(draws: 5) with { Blocks = blocks }), 0, text);
        string[] lines = text.ToString().Split('\n');
        Assert.Contains("lp__,step__,tunings__,step_2__,tunings_2__,rate,count,reading,lprior", lines);
        Assert.Contains("# stride = 1", lines);
        Assert.Equal("# thin = 1", Assert.Single(lines, line => line.StartsWith("# thin", StringComparison.Ordinal)));
        Assert.Equal(5, StanReaders.Read(text.ToString()).Draws);
    }

    [Fact]
    public void Two_kernels_for_the_same_parameters_are_refused() =>
        Assert.Throws<ArgumentException>(() => Sampler.Run(model, Posterior.Options(Kernel.Slice) with { CustomKernel = new Walk(1) }));

    /// <summary>A random walk written on the public extension point alone.</summary>
    private sealed class Walk(double stride) : TransitionKernel
    {
        public double Stride => stride;

        public int FailingStep { get; init; }

        public override string Name => "walk";

        public override IReadOnlyList<string> Statistics => ["step", "tunings"];

        public override ChainKernel Start(KernelContext context)
        {
            var counter = new TuningCounter();
            return new(new WalkTransition(this, context, counter), counter);
        }

        public override KernelReport Report(KernelTrace trace) => new WalkReport(this, trace);
    }

    private sealed class WalkTransition(Walk walk, KernelContext context, TuningCounter counter) : ContinuousTransition(context)
    {
        private int steps;

        protected override StepOutcome Move(RandomStream random, Span<double> statistics)
        {
            double[] proposal = [.. Position.Select((value, i) => random.Normal(value, 2 * walk.Stride * Context.Scales[i]))];
            double logDensity = Density.Evaluate(proposal);
            bool accepted = logDensity - LogDensity > -random.Exponential();
            if (accepted)
            {
                proposal.CopyTo(Position, 0);
                LogDensity = logDensity;
            }

            (statistics[0], statistics[1]) = (++steps, counter.Count);
            return new(accepted ? 1 : 0, steps == walk.FailingStep);
        }
    }

    private sealed class TuningCounter : Adaptation
    {
        public int Count { get; private set; }

        public override void Observe(StepOutcome outcome, WarmupPhase phase) => Count++;
    }

    private sealed class WalkReport(Walk walk, KernelTrace trace) : KernelReport(trace)
    {
        public override IReadOnlyList<(string Name, string Value)> Settings => [("stride", $"{walk.Stride}"), ("thin", "7")];

        public override IEnumerable<string> Tuning(int chain) => ["Step size = none\n1,2,3"];

        public override Retry? Retry(SamplerOptions next, SamplerOptions asked) =>
            FailedDraws.Count == 0 ? null : new(next.Replacing(walk, new Walk(walk.Stride / 2)), "with a shorter stride");
    }
}
