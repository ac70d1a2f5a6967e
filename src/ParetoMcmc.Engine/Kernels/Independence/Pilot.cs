namespace ParetoMcmc.Engine;

/// <summary>How proposals are screened before the chain sees them.</summary>
/// <param name="Weight">A proposal is kept with a chance of its weight over this.</param>
/// <param name="ProposalsPerStep">How many that takes for each one kept.</param>
internal readonly record struct Envelope(double Weight, double ProposalsPerStep);

/// <summary>A proposal, and what its last sample showed.</summary>
/// <param name="Mixture">The proposal.</param>
/// <param name="LogMeanWeight">The log of the mean weight.</param>
/// <param name="Efficiency">The effective share of a weighted sample.</param>
/// <param name="Envelope">The screening that makes one draw nearly independent of the last.</param>
/// <param name="WeightLimit">The largest multiple of the mean weight that a run can bear.</param>
/// <param name="IsSound">Whether the chains may rely on it.</param>
internal sealed record FittedProposal(
    ProposalMixture Mixture, double LogMeanWeight, double Efficiency, Envelope Envelope, double WeightLimit, bool IsSound);

/// <summary>
/// The part of warm-up that the chains share. It fits a proposal at the mode, and then to its own weighted draws for as long as
/// that helps. Every decision rests on counts and weights, and none on the clock.
/// </summary>
internal sealed class Pilot(BatchedDensity density, SamplerOptions options, RandomStrips random, CancellationToken cancellation)
{
    private const int MostRounds = 30;
    private const int MostParts = 8;
    private const int MostPartsTimesDimension = 32;
    private const int SamplesKept = 4;
    private const int StepsOfEm = 3;
    private const int MostPoorRounds = 12;
    private const int LargestSample = 8192;
    private const double LeastEfficiency = 0.2;
    private const double PoorEfficiency = 0.05;
    private const int DrawsPerCoefficient = 4;
    private const double Growth = 1.3;
    private const double ShareOfRun = 0.6;
    private const double AutocorrelationTime = 1.1;
    private const double MarginAtMode = 1.15, MarginAfterFitting = 1.3;
    private const double CautionAfterObjection = 2;

    /// <summary>Fitting to a normal posterior raised to 1 - this / √d costs about the same share of efficiency in any dimension d.</summary>
    private const double Tempering = 0.7;

    private readonly List<WeightedSample> samples = [];

    /// <summary>Points that have had great weights. A later sample may miss their region by luck, so each proposal must cover them.</summary>
    private readonly List<(double[] Position, double LogDensity)> witnesses = [];
    private readonly int dimension = density.Dimension;
    private readonly long iterations = options.Chains * (long)options.Draws * options.Thin;
    private int poorRounds;

    /// <summary>The numbers that describe one component.</summary>
    private int Coefficients => dimension * (dimension + 3) / 2;

    private double GoodEfficiency => dimension <= 10 ? 0.7 : 0.45;

    public FittedProposal Run(double[] position, double[] scales)
    {
        MixtureComponent atMode = new LaplaceFit(density, cancellation).Run(MixtureComponent.Diagonal(position, scales, degrees: 4 * dimension));
        var batch = new ProposalBatch(density, new ProposalMixture(atMode));
        witnesses.AddRange(options.Objections.Where(point => point.Length == dimension).Select(point => (point, density.At(point))));
        double caution = witnesses.Count == 0 ? 1 : CautionAfterObjection;
        long budget = Math.Clamp(4 * iterations * dimension, 6000, 50_000), ample = 15_000 + (iterations / 16), spent = 0;
        int size = (int)Math.Clamp(iterations / 16, dimension <= 3 ? 256 : 512, 1024), smallSize = Math.Clamp(12 * Coefficients, 512, 2048);
        for (int round = 1; ; round++)
        {
            var sample = new WeightedSample(batch, size / Strip.Length, random, cancellation);
            CheckBatch(batch);
            FittedProposal fitted = Judge(batch.Mixture, sample, margin: caution * (round == 1 ? MarginAtMode : MarginAfterFitting));
            witnesses.Add((sample.PositionOf(sample.Heaviest), sample.LogDensityOfHeaviest));
            fitted = fitted with { IsSound = fitted.IsSound && Uncovered(batch, fitted.LogMeanWeight, fitted.WeightLimit) is null };
            spent += size;

            // The run will meet larger weights than a small sample does. So unless the posterior is nearly normal, fitting goes on
            // until it has cost a good share of what the run will.
            double proposals = fitted.Envelope.ProposalsPerStep;
            bool isNearlyNormal = round <= 2 && sample.Efficiency > GoodEfficiency && proposals <= 2 + (dimension / 8.0);
            bool isEnough = fitted.IsSound && (isNearlyNormal || spent > Math.Min(ShareOfRun * proposals * iterations, ample));
            bool isPoor = sample.Efficiency < PoorEfficiency;
            poorRounds += isPoor ? 1 : 0;
            if (isEnough || sample.EffectiveSize == 0 || poorRounds == MostPoorRounds || spent > budget || round == MostRounds)
            {
                return fitted;
            }

            batch.Mixture = Refit(batch.Mixture, sample, isFirst: round == 1);
            if (!isPoor && batch.Mixture.Parts <= MostParts && Uncovered(batch, fitted.LogMeanWeight, fitted.WeightLimit / 4) is { } witness)
            {
                batch.Mixture = MixtureFit.Extend(batch.Mixture, witness);
            }

            size = isPoor && batch.Mixture.Parts == 1 ? smallSize : (int)Math.Clamp(Growth * size, smallSize, LargestSample);
        }
    }

    /// <summary>The heaviest witness under the batch's present proposal, if its weight is beyond a limit.</summary>
    private double[]? Uncovered(ProposalBatch batch, double logMeanWeight, double limit)
    {
        (double[] position, double logWeight) = witnesses
            .Select(witness => (witness.Position, LogWeight: witness.LogDensity - batch.LogProposal(witness.Position)))
            .MaxBy(witness => witness.LogWeight);
        return logWeight - logMeanWeight > Math.Log(limit) ? position : null;
    }

    /// <summary>At the most plausible point, since far out in the tails large terms may cancel.</summary>
    private void CheckBatch(ProposalBatch batch)
    {
        double[] position = new double[dimension];
        int point = batch.LogPosteriors.IndexOfLargest();
        batch.CopyPosition(point, position);
        density.Verify(position, batch.LogPosteriors.Cells[point]);
    }

    private FittedProposal Judge(ProposalMixture mixture, WeightedSample sample, double margin)
    {
        if (sample.EffectiveSize == 0)
        {
            return new(mixture, 0, 0, new(1, 1), 0, IsSound: false);
        }

        Envelope envelope = sample.EnvelopeFor(AutocorrelationTime, margin, mixture.Overall);

        // A chain is held at a point for about its weight in proposals. A hold of √draws moves an estimate by its Monte Carlo error.
        double limit = envelope.ProposalsPerStep * options.Thin * Math.Max(10, Math.Sqrt(options.Chains * (double)options.Draws));
        bool isSound = sample.Efficiency >= LeastEfficiency && sample.LargestWeight < limit && !sample.MetUndefined;
        return new(mixture, sample.LogMeanWeight, sample.Efficiency, envelope, limit, isSound);
    }

    private ProposalMixture Refit(ProposalMixture mixture, WeightedSample sample, bool isFirst)
    {
        sample.PrepareForFitting(1 - (Tempering / Math.Sqrt(dimension)), Math.Min((4 * dimension) + 10, sample.Count / 8));

        // While one component is still on its way to the bulk, earlier samples would only hold it back.
        samples.RemoveAll(earlier => earlier.Efficiency < PoorEfficiency && mixture.Parts == 1);
        samples.Add(sample);
        if (isFirst)
        {
            mixture = new ProposalMixture(mixture.Overall.Scaled(mixture.Overall.Mean, 1, dimension + 3));
        }

        samples.RemoveRange(0, Math.Max(0, samples.Count - SamplesKept));
        double effective = samples.Sum(each => each.EffectiveSize);
        bool hasRoom = mixture.Parts < Math.Min(MostParts, MostPartsTimesDimension / dimension);
        if (!isFirst && hasRoom && effective > DrawsPerCoefficient * Coefficients * (mixture.Parts + 1))
        {
            mixture = MixtureFit.Extend(mixture, sample.PositionOf(sample.Heaviest));
        }

        if (mixture.Parts == 1)
        {
            // Fitting p numbers to n draws leaves log weights of variance p / n, and an efficiency of exp(-p / n).
            return MixtureFit.Step(mixture, samples, Coefficients / (0.1 - (3 * Math.Log(sample.Efficiency))));
        }

        for (int step = 0; step < StepsOfEm; step++)
        {
            mixture = MixtureFit.Step(mixture, samples, dimension + 1);
        }

        return mixture;
    }
}
