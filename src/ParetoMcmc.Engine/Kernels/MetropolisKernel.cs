namespace ParetoMcmc.Engine;

/// <summary>Random-walk Metropolis, with the proposal's shape and size learnt in warm-up.</summary>
internal sealed class MetropolisKernel : ContinuousKernel
{
    // The best random walk gains an effective draw in about four proposals a dimension, so a draw takes that many.
    private const int ProposalsPerDimension = 4;

    private readonly double[] candidate;
    private readonly double[] noise;
    private readonly CovarianceAdapter adapter;
    private double size;
    private double acceptance;
    private int stepsOnThisGeometry;

    public MetropolisKernel(UnconstrainedDensity density, Geometry geometry, bool alone)
        : base(density, geometry, alone)
    {
        candidate = new double[Position.Length];
        noise = new double[Position.Length];
        adapter = new CovarianceAdapter(geometry);
        ResetSize();
    }

    public override void Adapt(WarmupPhase phase)
    {
        double bestAcceptance = 0.234 + (0.206 / Density.Dimension);
        size *= Math.Exp(3 * (acceptance - bestAcceptance) / Math.Pow(++stepsOnThisGeometry, 0.6));
        if (adapter.Observe(Position, phase))
        {
            ResetSize();
        }
    }

    protected override void Move(RandomStream random)
    {
        int proposals = ProposalsPerDimension * Density.Dimension, accepted = 0;
        for (int proposal = 0; proposal < proposals; proposal++)
        {
            for (int i = 0; i < Density.Dimension; i++)
            {
                noise[i] = random.Normal();
            }

            Position.AsSpan().CopyTo(candidate);
            Geometry.Displace(candidate, size, noise);
            double logDensity = Density.Evaluate(candidate);
            if (logDensity >= LogDensity || logDensity - LogDensity > -random.Exponential())
            {
                LogDensity = logDensity;
                candidate.AsSpan().CopyTo(Position);
                accepted++;
            }
        }

        acceptance = (double)accepted / proposals;
        Density.MoveTo(Position);
    }

    private void ResetSize()
    {
        size = 2.38 / Math.Sqrt(Density.Dimension);
        stepsOnThisGeometry = 0;
    }
}
