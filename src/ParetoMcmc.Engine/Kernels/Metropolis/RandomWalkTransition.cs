namespace ParetoMcmc.Engine;

/// <summary>Random-walk Metropolis (Metropolis and others, 1953) with normal proposals of the geometry's shape.</summary>
internal sealed class RandomWalkTransition(KernelContext context, Geometry geometry) : ContinuousTransition(context, geometry.PaddedDimension)
{
    // The best random walk gains an effective draw in about four proposals a dimension, so a draw takes that many.
    private const int ProposalsPerDimension = 4;

    private readonly double[] candidate = new double[geometry.PaddedDimension];
    private readonly double[] noise = new double[geometry.PaddedDimension];

    public double Size { get; set; }

    protected override StepOutcome Move(RandomStream random, Span<double> statistics)
    {
        int proposals = ProposalsPerDimension * Density.Dimension, accepted = 0;
        for (int proposal = 0; proposal < proposals; proposal++)
        {
            for (int i = 0; i < Density.Dimension; i++)
            {
                noise[i] = random.Normal();
            }

            Position.AsSpan().CopyTo(candidate);
            geometry.Displace(candidate, Size, noise);
            double logDensity = Density.Evaluate(candidate);
            if (logDensity >= LogDensity || logDensity - LogDensity > -random.Exponential())
            {
                LogDensity = logDensity;
                candidate.AsSpan().CopyTo(Position);
                accepted++;
            }
        }

        return new((double)accepted / proposals);
    }
}
