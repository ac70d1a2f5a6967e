namespace ParetoMcmc.Engine;

/// <summary>One independent proposal a step, evaluated only when its turn comes, since other kernels change the density meanwhile.</summary>
internal sealed class SingleProposalTransition : ContinuousTransition, IAccepting
{
    private readonly ProposalMixture mixture;
    private readonly BatchedDensity proposed;
    private readonly Strip[] pair;
    private readonly Strip[] positions;
    private readonly Strip[] scratch;
    private readonly double[] candidate;
    private RandomStrips? strips;
    private long steps;
    private long accepted;

    public SingleProposalTransition(KernelContext context, ProposalMixture mixture)
        : base(context)
    {
        int dimension = Density.Dimension;
        (this.mixture, proposed) = (mixture, new BatchedDensity(Density, Shortcuts.None));
        (pair, positions, scratch, candidate) = (new Strip[dimension], new Strip[dimension], new Strip[dimension], new double[dimension]);
    }

    public double Acceptance => (double)accepted / steps;

    protected override StepOutcome Move(RandomStream random, Span<double> statistics)
    {
        Strip logProposals = default;
        int turn = (int)(steps++ % Strip.Length);
        if (turn == 0)
        {
            mixture.Draw(strips ??= new(random), positions, ref logProposals, scratch);
        }

        for (int i = 0; i < candidate.Length; i++)
        {
            pair[i].Fill(Position[i]);
            pair[i].Cells[1] = candidate[i] = positions[i].Cells[turn];
        }

        mixture.LogDensity(pair, scratch, ref logProposals);
        double logDensity = proposed.At(candidate);
        if (!(logDensity - logProposals.Cells[1] - (LogDensity - logProposals.Cells[0]) > -random.Exponential()))
        {
            return new(Acceptance: 0);
        }

        candidate.CopyTo(Position, 0);
        LogDensity = logDensity;
        accepted++;
        return new(Acceptance: 1);
    }
}
