using System.Numerics;

namespace ParetoMcmc.Engine;

/// <summary>
/// Independent proposals, evaluated a strip at a time and screened by rejection, with a slice sweep at fixed intervals. Below the
/// envelope the screening alone gives exact draws, and above it a Metropolis-Hastings step makes up the rest (Tierney, 1994, 2.3.4).
/// Such a chain can look converged without having been where its proposal is too thin, so any sign of such a place abandons the run:
/// a great weight at a proposal, at the end of a sweep, or in the basin where the chain began.
/// </summary>
internal sealed class IndependenceTransition : Transition, IAccepting
{
    /// <summary>A proposal that fits worse is the likelier to leave gaps, and makes sweeps cheaper beside it.</summary>
    private const int ProposalsBetweenSweepsPerDimension = 96;
    private const int StepsBetweenChecks = 64;
    private const int MostSettlingSweeps = 20;

    /// <summary>Under the highest envelope, so many batches in a row have no candidate only if the density has changed since the pilot.</summary>
    private const int MostEmptyBatches = 100;

    private readonly State state;
    private readonly FittedProposal proposal;
    private readonly BatchedDensity density;
    private readonly ProposalBatch batch;
    private readonly SliceTransition slice;
    private readonly int stepsBetweenSweeps;
    private readonly double envelope;
    private RandomStrips? strips;
    private Strip weights;
    private Strip hurdles;

    /// <summary>A bit for each proposal of the batch that passed the screening, and has not had its turn.</summary>
    private ulong candidates;
    private double logDensity;
    private double weight = double.NaN;
    private int untilSweep;
    private long steps;
    private long accepted;
    private bool isWarmingUp = true;

    public IndependenceTransition(KernelContext context, FittedProposal proposal)
    {
        (state, this.proposal, envelope) = (context.State, proposal, proposal.Envelope.Weight);
        density = new BatchedDensity(context.Density, context.Shortcuts);
        batch = new ProposalBatch(density, proposal.Mixture);
        slice = new SliceTransition(context, GeometryOf(proposal.Mixture.Overall));
        double proposalsBetweenSweeps = ProposalsBetweenSweepsPerDimension * (density.Dimension + 1);
        untilSweep = stepsBetweenSweeps = (int)Math.Ceiling(proposalsBetweenSweeps / proposal.Envelope.ProposalsPerStep);
        context.Density.Read(slice.Position);
    }

    public double Acceptance => (double)accepted / (steps * proposal.Envelope.ProposalsPerStep);

    public void EndWarmup() => (isWarmingUp, steps, accepted) = (false, 0, 0);

    public override StepOutcome Step(RandomStream random, Span<double> statistics)
    {
        if (double.IsNaN(weight))
        {
            Settle(random);
        }

        // The pilot has done the tuning, and the chain forgets its start at the rate 1 - 1 / (largest weight) a proposal
        // (Mengersen and Tweedie, 1996), so the rest of a long warm-up has nothing to do.
        if (isWarmingUp && accepted >= 16)
        {
            return new(Acceptance: 1);
        }

        if (--untilSweep == 0)
        {
            untilSweep = stepsBetweenSweeps;
            Sweep(random);
            RequireBearable(weight);
        }

        int moves = Propose(random) ? 1 : 0;
        if (++steps % StepsBetweenChecks == 0)
        {
            density.Verify(slice.Position, logDensity);
        }

        accepted += moves;
        return new(moves);
    }

    private static Geometry GeometryOf(MixtureComponent normal)
    {
        double[] ones = new double[normal.Dimension];
        double[,] factor = new double[normal.Dimension, normal.Dimension];
        for (int i = 0; i < ones.Length; i++)
        {
            ones[i] = 1;
            for (int j = 0; j <= i; j++)
            {
                factor[i, j] = normal.Factor(i, j);
            }
        }

        var geometry = new Geometry(ones);
        geometry.Refine(factor);
        return geometry;
    }

    private bool Propose(RandomStream random)
    {
        for (int refills = 0; candidates == 0; refills++)
        {
            Refill(refills < MostEmptyBatches ? strips ??= new(random) : throw new ShortcutException());
        }

        int point = BitOperations.TrailingZeroCount(candidates);
        candidates &= candidates - 1;
        double offered = weights.Cells[point];
        if (weight > envelope && random.Uniform() * weight >= Math.Max(offered, envelope) && offered < proposal.WeightLimit)
        {
            return false;
        }

        batch.CopyPosition(point, slice.Position);
        density.Points.Load(point, state);
        (logDensity, weight) = (batch.LogPosteriors.Cells[point], offered);
        RequireBearable(weight);
        return true;
    }

    private void Refill(RandomStrips random)
    {
        batch.Refill(random);
        weights.SetLinear(1, batch.LogWeights, -proposal.LogMeanWeight);
        weights.SetExpOrZero(weights);
        random.Uniform(ref hurdles);
        hurdles.SetLinear(envelope, hurdles, 0);
        candidates = batch.MetUndefined ? throw new ShortcutException() : ~weights.Below(hurdles);
    }

    /// <summary>Only local moves may bring a chain within the proposal's reach, so that one which began at another mode shows it.</summary>
    private void Settle(RandomStream random)
    {
        logDensity = slice.Resume();
        Reweigh();
        for (int sweep = 0; sweep < MostSettlingSweeps && !(weight < proposal.WeightLimit / 4); sweep++)
        {
            Sweep(random);
        }

        RequireBearable(weight);
    }

    private void Sweep(RandomStream random)
    {
        slice.Resume();
        slice.Step(random, []);
        logDensity = slice.Resume();
        Reweigh();
    }

    private void Reweigh() => weight = Math.Exp(logDensity - batch.LogProposal(slice.Position) - proposal.LogMeanWeight);

    private void RequireBearable(double found)
    {
        if (!(found < proposal.WeightLimit))
        {
            throw new ShortcutException { Objections = [slice.Position[..density.Dimension]] };
        }
    }
}
