namespace ParetoMcmc.Engine;

/// <summary>
/// Raises the prior or the likelihood to a power (Kallioinen, Paananen, Bürkner and Vehtari, 2024). At a power of 1,
/// the derivative of any posterior mean is its covariance with the log of the scaled density, so no refit or weights are needed.
/// Parameters enter by their normal scores, so that heavy tails and units do not matter.
/// </summary>
internal sealed class PowerScaling(Fit fit)
{
    private const int MostDraws = 10_000;

    /// <summary>A share of the precision above this decides the answer.</summary>
    private const double DecidingShare = 2.0 / 3;

    /// <summary>The prior's and the data's own estimates conflict when this many standard errors apart.</summary>
    private const double ConflictingGap = 3;

    /// <summary>A shift of fewer SDs than this is not worth a warning, however far away a weak prior lies.</summary>
    private const double NotableShift = 0.5;

    public Thinning Kept { get; } = new(fit.Draws, MostDraws);

    /// <summary>
    /// Whether a parameter's upper end (true) or lower end (false) is a limit that its prior sets. No power moves
    /// such a limit, so it conflicts when the likelihood presses the posterior against it.
    /// </summary>
    public Func<string, bool, bool> IsPriorLimit { get; init; } = (_, _) => false;

    /// <inheritdoc cref="PowerScalingOptions.FillsPrior"/>
    public Func<string, bool> FillsPrior { get; init; } = _ => true;

    private ChainLayout Layout => new(Kept.Chains, Kept.DrawsPerChain);

    /// <summary>A function of the parameters at each draw that is kept.</summary>
    public double[] Evaluate(Func<State, int, double> function)
    {
        var state = new State(fit.Model);
        double[] values = new double[Kept.Count];
        for (int draw = 0; draw < values.Length; draw++)
        {
            fit.Load(Kept[draw], state);
            values[draw] = function(state, Kept[draw]);
        }

        return values;
    }

    public PriorSensitivity Judge(IEnumerable<string> names, double[] logPrior)
    {
        double[] logLikelihood = Evaluate((state, _) => state.Evaluate(fit.Model.LogLikelihood));
        var diagnostics = ColumnDiagnostics.For(Kept.Chains, Kept.DrawsPerChain);
        double[] scores = new double[Kept.Count];
        List<ParameterSensitivity> parameters = [];
        foreach (string name in names)
        {
            double[] column = fit.Draws.Column(name);
            for (int draw = 0; draw < scores.Length; draw++)
            {
                scores[draw] = column[Kept[draw]];
            }

            if (!Mixing.IsConstant(scores))
            {
                diagnostics.Load(scores);
                diagnostics.Standardise(scores);
                Response prior = Respond(scores, logPrior), likelihood = Respond(scores, logLikelihood);
                parameters.Add(new(name, prior.Shift, prior.Share, likelihood.Shift, likelihood.Share, Diagnose(name, prior, likelihood)));
            }
        }

        return new PriorSensitivity(parameters);
    }

    /// <summary>Each test allows two Monte Carlo errors, so that noise alone seldom warns.</summary>
    private PriorInfluence Diagnose(string name, Response prior, Response likelihood)
    {
        // For normal densities, shift / sqrt(share * (1 - share)) is the gap between the two estimates in standard errors.
        double share = Math.Clamp(prior.Share, 0, 1), conflicting = Math.Max(ConflictingGap * Math.Sqrt(share * (1 - share)), NotableShift);
        bool pressesLimit = likelihood.LeastShift > (1 + NotableShift) / 2 && IsPriorLimit(name, likelihood.Shift > 0);
        if (pressesLimit || (prior.LeastShift > conflicting && likelihood.LeastShift > NotableShift && prior.Shift * likelihood.Shift < 0))
        {
            return PriorInfluence.Conflicts;
        }

        bool dataAreMute = likelihood.Share + (2 * likelihood.ShareError) < 1 - DecidingShare && Math.Abs(likelihood.Shift) < NotableShift;
        return (dataAreMute && FillsPrior(name)) || prior.Share - (2 * prior.ShareError) > Math.Max(DecidingShare, likelihood.Share)
            ? PriorInfluence.Decides
            : PriorInfluence.Modest;
    }

    private Response Respond(double[] scores, double[] logDensity)
    {
        double centre = DrawSums.Mean(logDensity);
        double[] terms = new double[scores.Length];
        for (int i = 0; i < terms.Length; i++)
        {
            terms[i] = scores[i] * (logDensity[i] - centre);
        }

        double shift = DrawSums.Mean(terms), shiftError = MonteCarloError.OfMean(terms, Layout), skew = 0;
        foreach (double score in scores)
        {
            skew += score * score * score / scores.Length;
        }

        // The part of the square that is linear in the score would only add noise when the shift is large.
        for (int i = 0; i < terms.Length; i++)
        {
            terms[i] = (1 + (skew * scores[i]) - (scores[i] * scores[i])) * (logDensity[i] - centre - (shift * scores[i]));
        }

        return new Response(shift, Math.Abs(shift) - (2 * shiftError), DrawSums.Mean(terms), MonteCarloError.OfMean(terms, Layout));
    }

    private readonly record struct Response(double Shift, double LeastShift, double Share, double ShareError);
}
