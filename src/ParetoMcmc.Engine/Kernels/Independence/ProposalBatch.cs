namespace ParetoMcmc.Engine;

/// <summary>A strip of proposals, and the log of each one's weight: the posterior's density over the proposal's.</summary>
internal sealed class ProposalBatch(BatchedDensity density, ProposalMixture mixture)
{
    private readonly Strip[] scratch = new Strip[density.Dimension];
    private readonly Strip[] single = new Strip[density.Dimension];
    private Strip sources;
    private Strip logPosteriors;
    private Strip logWeights;

    public ProposalMixture Mixture { get; set; } = mixture;

    public Strip[] Positions { get; } = new Strip[density.Dimension];

    public ref Strip LogWeights => ref logWeights;

    public ref Strip LogPosteriors => ref logPosteriors;

    /// <summary>
    /// Whether the density was undefined at a draw from the bulk of the proposal. The defenders visit absurd values,
    /// at which an innocent density overflows, so theirs only count as impossible.
    /// </summary>
    public bool MetUndefined { get; private set; }

    public void Refill(RandomStrips random)
    {
        Mixture.Draw(random, Positions, ref sources, scratch);
        Mixture.LogDensity(Positions, scratch, ref logWeights);
        ulong undefined = density.Evaluate(Positions, Strip.Length, ref logPosteriors);
        logWeights.SetLinear(-1, logWeights, logPosteriors);
        MetUndefined = false;
        for (int point = 0; undefined != 0; point++, undefined >>= 1)
        {
            MetUndefined |= (undefined & 1) == 1 && sources.Cells[point] < Mixture.Parts;
        }
    }

    /// <summary>The proposal's log density at any position.</summary>
    public double LogProposal(double[] position)
    {
        Strip logDensity = default;
        for (int i = 0; i < single.Length; i++)
        {
            single[i].Fill(position[i]);
        }

        Mixture.LogDensity(single, scratch, ref logDensity);
        return logDensity.Cells[0];
    }

    public void CopyPosition(int point, double[] position)
    {
        for (int i = 0; i < Positions.Length; i++)
        {
            position[i] = Positions[i].Cells[point];
        }
    }
}
