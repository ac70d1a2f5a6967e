namespace ParetoMcmc.Engine;

/// <summary>Ways to judge a fitted model: how it predicts, how probable it made the data, and how much its prior matters.</summary>
public static class Judgements
{
    /// <summary>
    /// Leave-one-out cross-validation by Pareto-smoothed importance sampling.
    /// The model needs a <see cref="Model.Pointwise"/> that is -infinity outside the support.
    /// </summary>
    /// <param name="fit">The fit to all the data.</param>
    /// <param name="withoutRow">
    /// Builds the same model with one unit of a row left out of its likelihood and its constraints, or gives null where
    /// it cannot. Rows that importance sampling cannot score are refitted with it, and are otherwise warned of.
    /// </param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="ModelException">The model has no pointwise log-likelihood, or no units.</exception>
    public static LeaveOneOut LeaveOneOut(this Fit fit, Func<int, Model?>? withoutRow = null, CancellationToken cancellation = default) =>
        fit.CrossValidate(new CrossValidationOptions { WithoutRow = withoutRow }, cancellation);

    /// <summary>As <see cref="LeaveOneOut"/>, with names for the rows and a report of progress.</summary>
    /// <exception cref="ModelException">The model has no pointwise log-likelihood, or no units.</exception>
    public static LeaveOneOut CrossValidate(this Fit fit, CrossValidationOptions options, CancellationToken cancellation = default) =>
        new CrossValidation(fit, cancellation) { Describe = options.Describe, Progress = options.Progress }.Run(options.WithoutRow);

    /// <summary>Refuses, before any time is spent on sampling, a model that cross-validation would refuse.</summary>
    /// <exception cref="ModelException">The model has no pointwise log-likelihood, or no units.</exception>
    public static void RequireCrossValidation(this Model model) => CrossValidation.ScorablePointwise(model);

    /// <summary>
    /// The log marginal likelihood by bridge sampling. The log prior and log-likelihood must keep their constants.
    /// Unless the model declares <see cref="Model.PriorIsNormalised"/>, the prior is sampled first, and refused if that
    /// shows it to be improper or to have a mass above 1.
    /// </summary>
    /// <exception cref="ModelException">The prior is improper or unnormalised, or there are too few draws.</exception>
    public static Evidence LogEvidence(this Fit fit, CancellationToken cancellation = default)
    {
        List<string> warnings = fit.Model.PriorIsNormalised ? [] : PriorMass.Check(fit, cancellation);
        Evidence evidence = BridgeSampling.Estimate(fit, cancellation);
        return evidence with { Warnings = [.. warnings, .. evidence.Warnings] };
    }

    /// <summary>How each parameter's posterior responds when the prior, or the likelihood, is raised to a power near 1.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="logPrior">
    /// The part of the log prior to vary, such as the top level of a hierarchy. By default it is all of it, as a
    /// density for the logs of positive parameters, so that 1/x counts as saying nothing.
    /// </param>
    public static PriorSensitivity PriorSensitivity(this Fit fit, Func<State, double>? logPrior = null) =>
        fit.PowerScale(new PowerScalingOptions { LogPrior = logPrior is null ? null : (state, _) => logPrior(state) });

    /// <summary>As <see cref="PriorSensitivity"/>, for chosen columns and for priors that set limits.</summary>
    public static PriorSensitivity PowerScale(this Fit fit, PowerScalingOptions options)
    {
        var scaling = new PowerScaling(fit)
        {
            IsPriorLimit = options.IsPriorLimit ?? ((_, _) => false),
            FillsPrior = options.FillsPrior ?? (_ => true),
        };
        double[] logPrior = scaling.Evaluate(options.LogPrior ?? ((state, _) => LogPriorOfLogs(state)));
        return scaling.Judge(options.Names ?? fit.Model.ParameterNames(), logPrior);
    }

    private static double LogPriorOfLogs(State state)
    {
        double sum = state.Evaluate(state.Model.LogPrior);
        foreach (Variable variable in state.Model.Declared)
        {
            for (int i = 0; i < variable.Size && variable.Constraint is { Kind: ConstraintKind.Bounded, Minimum: >= 0 }; i++)
            {
                sum += Math.Log(Math.Max(state.Values[variable.Slot + i], double.Epsilon));
            }
        }

        return sum;
    }
}
