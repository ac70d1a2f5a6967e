namespace ParetoMcmc.Engine;

/// <summary>Scores one unit by a fit to all the others.</summary>
/// <param name="whole">The fit to all the data.</param>
/// <param name="row">The unit's row.</param>
/// <param name="without">The model without the unit.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class Refit(Fit whole, int row, Model without, CancellationToken cancellation)
{
    private const double SmallError = 0.01;
    private const double LargestError = 0.25;
    private const int DrawsCompared = 8;

    private readonly PointwiseLikelihood pointwise = whole.Model.Pointwise!;
    private readonly double[] rows = new double[whole.Model.Pointwise!.Rows];

    /// <summary>The unit's log predictive density; NaN when the fit does not converge or cannot pin it down.</summary>
    public double Score()
    {
        // Blocks and extra quantities hold the whole model's parameters, which this one does not know.
        SamplerOptions options = whole.Options with { Blocks = [], ExtraQuantities = [], Progress = null };

        // Where the whole fit needed no jumps, a survey of each refit would only repeat its own.
        options = options with { LooksBeyondChains = options.Jumps is not null, Jumps = null };
        Fit fit = Sampler.Run(without, options with { Seed = unchecked(options.Seed + row + 1) }, cancellation);
        if (!fit.Summarize().Converged)
        {
            return double.NaN;
        }

        double? lacking = ConstantLacking();
        (double score, double error) = Average(fit, lacking is null ? without.Pointwise : pointwise);

        // Few of the new draws, or none, allow a unit far from the rest. Its density is also the ratio of the two posteriors'
        // masses, in which even an improper prior's constant cancels.
        if (!(error < SmallError) && lacking is { } constant)
        {
            (Evidence all, Evidence rest) = (BridgeSampling.Estimate(whole, cancellation), BridgeSampling.Estimate(fit, cancellation));
            double bridgeError = double.Hypot(all.StandardError, rest.StandardError);
            (score, error) = error < bridgeError ? (score, error) : (all.Log - rest.Log + constant, bridgeError);
        }

        return error <= LargestError ? score : double.NaN;
    }

    private double Unit(PointwiseLikelihood scorer, State state)
    {
        cancellation.ThrowIfCancellationRequested();
        scorer.Evaluate(state, rows);
        return rows[row];
    }

    /// <summary>
    /// What the two log posteriors' difference lacks of the unit's log-likelihood, since either may drop constants.
    /// It is null when that varies, which shows that the two models mean different things by their parameters.
    /// </summary>
    private double? ConstantLacking()
    {
        if (without.Slots != whole.Model.Slots)
        {
            return null;
        }

        State full = new(whole.Model), reduced = new(without);
        double[] lacking = new double[DrawsCompared];
        for (int i = 0; i < lacking.Length; i++)
        {
            whole.Load((int)((long)i * whole.Count / lacking.Length), full);
            full.Values.CopyTo(reduced.Values, 0);
            lacking[i] = Unit(pointwise, full) - (full.LogPosterior() - reduced.LogPosterior());
        }

        return lacking.Max() - lacking.Min() < 1e-6 ? lacking[0] : null;
    }

    private (double Score, double Error) Average(Fit fit, PointwiseLikelihood? scorer)
    {
        if (scorer?.Rows != pointwise.Rows)
        {
            throw new ModelException(
                "A model without one row must have the same parameters as the whole one, or keep every row in its pointwise log-likelihood.");
        }

        double[] scores = fit.Evaluate(state => Unit(scorer, state));
        double highest = scores.Max();
        double[] densities = Array.ConvertAll(scores, score => Math.Exp(score - highest));
        double mean = DrawSums.Mean(densities);
        return (highest + Math.Log(mean), MonteCarloError.OfMean(densities, new ChainLayout(fit.Draws.Chains, fit.Draws.DrawsPerChain)) / mean);
    }
}
