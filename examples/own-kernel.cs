#:project ../src/ParetoMcmc.Engine

// A kernel of your own: the Metropolis-adjusted Langevin algorithm (Roberts and Tweedie, 1996), with its step size tuned in warm-up.
using ParetoMcmc.Engine;
using ParetoMcmc.Engine.Densities;

// The exact posteriors are gamma(2 + 12, 1 + 4) for the rate and beta(1 + 3, 1 + 7) for the chance.
double[] counts = [2, 4, 1, 5];

var model = new Model();
var rate = model.Scalar("rate", Constraint.Positive);
var chance = model.Scalar("chance", Constraint.Interval(0, 1));
model.LogPrior = p => Gamma.LogDensity(p[rate], 2, 1);
model.LogLikelihood = p => Poisson.LogDensity(counts, p[rate]) + Binomial.LogDensity(3, 10, p[chance]);

Fit fit = Sampler.Run(model, new SamplerOptions { CustomKernel = new Langevin(), Draws = 20_000 });
Console.WriteLine(string.Join('\n', fit.Kernels));
Console.WriteLine(fit.Summarize());

sealed class Langevin : TransitionKernel
{
    public override string Name => "Langevin";

    public override bool UsesGradient => true;

    public override IReadOnlyList<string> Statistics => ["accept_stat"];

    public override ChainKernel Start(KernelContext context)
    {
        var transition = new LangevinTransition(context);
        return new(transition, new StepSizeTuner(transition));
    }

    public override KernelReport Report(KernelTrace trace) => new LangevinReport(trace);
}

sealed class LangevinTransition(KernelContext context) : ContinuousTransition(context)
{
    private readonly double[] scales = [.. context.Scales];
    private readonly double[] proposal = new double[context.Density.Dimension];
    private double[] gradient = new double[context.Density.Dimension];
    private double[] proposalGradient = new double[context.Density.Dimension];

    public double StepSize { get; set; } = 1;

    protected override double EvaluateStart() => Density.Evaluate(Position, gradient);

    protected override StepOutcome Move(RandomStream random, Span<double> statistics)
    {
        for (int i = 0; i < proposal.Length; i++)
        {
            proposal[i] = random.Normal(Drifted(Position, gradient, i), StepSize * scales[i]);
        }

        double logDensity = Density.Evaluate(proposal, proposalGradient);
        double logRatio = logDensity - LogDensity + LogProposal(proposal, proposalGradient, Position) - LogProposal(Position, gradient, proposal);
        double acceptance = statistics[0] = double.IsNaN(logRatio) ? 0 : Math.Min(1, Math.Exp(logRatio));
        if (random.Bernoulli(acceptance))
        {
            proposal.CopyTo(Position, 0);
            LogDensity = logDensity;
            (gradient, proposalGradient) = (proposalGradient, gradient);
        }

        return new(acceptance);
    }

    private double Drifted(double[] from, double[] slope, int i) => from[i] + (Math.Pow(StepSize * scales[i], 2) * slope[i] / 2);

    private double LogProposal(double[] from, double[] slope, double[] to) =>
        -Enumerable.Range(0, to.Length).Sum(i => Math.Pow((to[i] - Drifted(from, slope, i)) / (StepSize * scales[i]), 2)) / 2;
}

// The best acceptance rate is 0.574 (Roberts and Rosenthal, 1998).
sealed class StepSizeTuner(LangevinTransition transition) : Adaptation
{
    private int steps;

    public override void Observe(StepOutcome outcome, WarmupPhase phase) =>
        transition.StepSize *= Math.Exp((outcome.Acceptance - 0.574) / Math.Sqrt(++steps));
}

sealed class LangevinReport(KernelTrace trace) : KernelReport(trace)
{
    private double Acceptance => Statistics!["accept_stat"].ToArray().Average();

    public override string Description => $"{Acceptance:P0} accepted";

    public override IEnumerable<string> Warnings() => Acceptance < 0.1 ? ["Few Langevin proposals were accepted. Use more warm-up."] : [];
}
