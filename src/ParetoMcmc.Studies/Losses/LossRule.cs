namespace ParetoMcmc.Studies;

/// <summary>The cost of an estimate, given the truth and the maximum-likelihood estimate.</summary>
internal delegate double Cost(double estimate, double truth, double mle);

/// <summary>A Bayes estimate, or why there is none.</summary>
/// <param name="Value">NaN where there is none.</param>
/// <param name="Mcse">Its Monte Carlo error; NaN for a closed form.</param>
/// <param name="Note">Why it is missing or rough.</param>
internal readonly record struct BayesEstimate(double Value, double Mcse = double.NaN, string? Note = null)
{
    /// <summary>Whether it is missing only because the draws cannot give it, and so may yet exist.</summary>
    public bool IsWithheld { get; init; }

    public static BayesEstimate None(string cause) => new(double.NaN, Note: cause);
}

/// <summary>All that there is to say of a loss. The cost is enough; the rest only spares a search.</summary>
internal sealed record LossRule(Cost Cost)
{
    /// <summary>The estimate where a summary of the posterior already holds it, with its own word on whether it exists.</summary>
    public Func<QuantityPosterior, double, BayesEstimate>? Summarised { get; init; }

    /// <summary>The estimate that minimises the expected cost, provided that there is one.</summary>
    public Func<QuantityPosterior, double>? Minimiser { get; init; }

    public bool NeedsMle { get; init; }

    public bool NeedsPositive { get; init; }

    /// <summary>The constant of a LINEX loss; null for the others.</summary>
    public double? Asymmetry { get; init; }

    public BayesEstimate Estimate(QuantityPosterior posterior, double mle)
    {
        if (NeedsMle && !double.IsFinite(mle))
        {
            return BayesEstimate.None("there is no maximum-likelihood estimate to balance it with");
        }

        if (Summarised is not null)
        {
            return Summarised(posterior, mle);
        }

        if (NeedsPositive && posterior.Quantile(0) < 0)
        {
            return BayesEstimate.None("the loss is only for a quantity that cannot be negative");
        }

        var expected = new ExpectedLoss(posterior, (estimate, truth) => Cost(estimate, truth, mle));
        return expected.Obstacle() is { } cause ? BayesEstimate.None(cause) : expected.Judge(Minimiser?.Invoke(posterior) ?? expected.Minimiser());
    }
}
