namespace ParetoMcmc.Engine;

/// <summary>Draws from a proposal with their importance weights, which show how well it fits and how to mend it.</summary>
internal sealed class WeightedSample
{
    private const double LargestSquaredRankScore = 9;

    private readonly Strip[] logWeights;
    private readonly Strip[] logPosteriors;

    public WeightedSample(ProposalBatch batch, int strips, RandomStrips random, CancellationToken cancellation)
    {
        (Positions, logWeights, Weights) = (new Strip[strips][], new Strip[strips], new Strip[strips]);
        logPosteriors = new Strip[strips];
        double highest = double.NegativeInfinity;
        for (int strip = 0; strip < strips; strip++)
        {
            cancellation.ThrowIfCancellationRequested();
            batch.Refill(random);
            (Positions[strip], logWeights[strip]) = ([.. batch.Positions], batch.LogWeights);
            logPosteriors[strip] = batch.LogPosteriors;
            MetUndefined |= batch.MetUndefined;
            int point = logWeights[strip].IndexOfLargest();
            if (logWeights[strip].Cells[point] > highest)
            {
                (highest, Heaviest) = (logWeights[strip].Cells[point], (strip * Strip.Length) + point);
            }
        }

        (double sum, EffectiveSize) = Weigh(1, -highest);
        LogMeanWeight = highest + Math.Log(sum / Count);
        LargestWeight = Count / sum;
        Weigh(1, -LogMeanWeight);
    }

    public Strip[][] Positions { get; }

    /// <summary>They have mean 1 until <see cref="PrepareForFitting"/>.</summary>
    public Strip[] Weights { get; }

    public int Count => Positions.Length * Strip.Length;

    /// <summary>Kish's; 0 when no draw has any weight.</summary>
    public double EffectiveSize { get; }

    public double Efficiency => EffectiveSize / Count;

    /// <summary>An estimate of the log of the posterior's normalising constant.</summary>
    public double LogMeanWeight { get; }

    /// <summary>As a multiple of the mean.</summary>
    public double LargestWeight { get; }

    /// <summary>The draw with the largest weight.</summary>
    public int Heaviest { get; }

    public double LogDensityOfHeaviest => logPosteriors[Heaviest / Strip.Length].Cells[Heaviest % Strip.Length];

    public bool MetUndefined { get; }

    public double[] PositionOf(int draw) => Array.ConvertAll(Positions[draw / Strip.Length], coordinate => coordinate.Cells[draw % Strip.Length]);

    /// <summary>
    /// Reweights the draws for the posterior raised to a power below 1, whose fit reaches further into the tails. Then flattens the
    /// weights until enough draws count (Koblents and Míguez, 2015), and makes their sum the effective size.
    /// </summary>
    public void PrepareForFitting(double tempering, double fewestEffective)
    {
        double power = 1, highest = double.NegativeInfinity;
        for (int strip = 0; strip < logWeights.Length; strip++)
        {
            logWeights[strip].SetLinear(tempering - 1, logPosteriors[strip], logWeights[strip]);
            logWeights[strip].SetOutside(logPosteriors[strip], double.NegativeInfinity, double.PositiveInfinity, double.NegativeInfinity);
            highest = Math.Max(highest, logWeights[strip].Cells[logWeights[strip].IndexOfLargest()]);
        }

        (double sum, double effective) = Weigh(power, -highest);
        while (effective < fewestEffective && power > 1e-6)
        {
            (sum, effective) = Weigh(power *= 0.6, -highest);
        }

        foreach (ref Strip weights in Weights.AsSpan())
        {
            weights.SetLinear(Math.Sqrt(effective * EffectiveSize) / sum, weights, 0);
        }
    }

    /// <summary>
    /// The lowest envelope that brings the autocorrelation time down to a goal, times a margin. Under an envelope c, a step takes
    /// k(c) = c / E min(w, c) proposals, and leaves a point of weight w above c with chance a = k(c) / k(w). Holding there multiplies
    /// that point's share of a variance by 2 / a - 1 (Liu, 1996). The heavy points tend to lie far out, where they have a large share.
    /// </summary>
    public Envelope EnvelopeFor(double goal, double margin, MixtureComponent overall)
    {
        // The draws that matter are the heavy ones, and classes a sixteenth of an octave wide place them well enough.
        const int Classes = 256, ClassesPerOctave = 16, ClassOfOne = 96, HighestEnvelope = ClassOfOne + (4 * ClassesPerOctave);
        Span<double> masses = stackalloc double[Classes], counts = stackalloc double[Classes], proposals = stackalloc double[Classes];
        for (int strip = 0; strip < logWeights.Length; strip++)
        {
            Strip squares = overall.LargestSquaredScores(Positions[strip]);
            for (int point = 0; point < Strip.Length; point++)
            {
                double place = ((logWeights[strip].Cells[point] - LogMeanWeight) * (ClassesPerOctave / Special.LogTwo)) + ClassOfOne + 0.5;
                int i = (int)Math.Clamp(place, 0, Classes - 1);
                counts[i] += 1.0 / Count;
                masses[i] += Weights[strip].Cells[point] * Math.Min(squares.Cells[point], LargestSquaredRankScore);
            }
        }

        double lighter = 0, heavier = 1, weight = Math.Pow(2, -ClassOfOne / ClassesPerOctave), ratio = Math.Pow(2, 1.0 / ClassesPerOctave);
        for (int i = 0; i < Classes; i++, weight *= ratio)
        {
            proposals[i] = 1 / (heavier + (lighter / weight));
            (lighter, heavier) = (lighter + (counts[i] * weight), heavier - counts[i]);
        }

        int chosen = Classes - 1;
        for (double above = 0, holds = 0, allowed = (goal - 1) / 2 * Spans.Sum(masses); chosen > ClassOfOne; chosen--)
        {
            (above, holds) = (above + masses[chosen], holds + (masses[chosen] * proposals[chosen]));
            if ((holds / proposals[chosen - 1]) - above > allowed)
            {
                break;
            }
        }

        chosen = Math.Min(chosen + (int)(ClassesPerOctave * Math.Log2(margin)), HighestEnvelope);
        return new(Math.Pow(ratio, chosen - ClassOfOne), proposals[chosen]);
    }

    private (double Sum, double EffectiveSize) Weigh(double power, double logScale)
    {
        double sum = 0, squares = 0;
        for (int strip = 0; strip < Weights.Length; strip++)
        {
            Weights[strip].SetLinear(power, logWeights[strip], power * logScale);
            Weights[strip].SetExpOrZero(Weights[strip]);
            (sum, squares) = (sum + Weights[strip].Sum(), squares + Weights[strip].Dot(Weights[strip]));
        }

        return (sum, sum > 0 ? sum * sum / squares : 0);
    }
}
