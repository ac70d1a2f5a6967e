using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>Refuses options that a univariate model lacks, impossible values, and data that cannot inform it.</summary>
internal static class Refusals
{
    public static void CheckOptions(Family family, Problem problem, Purpose purpose) => Refuse(
        problem.Pairs.Count > 0 ? $"The data are pairs, and the model {family.Name} is for single values. Use bivariate-pareto."
        : problem.Outliers is not null ? $"The model {family.Name} has no outliers. Use pareto-outliers, or leave out their number."
        : problem.Sample.Units == 0 ? "The data have no units, so there is nothing to learn from."
        : problem.ShapeCovariates.Count > 0 && family is not ParetoFamily ? $"Only the pareto model takes covariates on its shape, and {family.Name} takes them on its scale."
        : problem.Group is null ? null
        : family is ExponentialFamily ? "Groups pool their shapes, and the exponential has none. Give the column as a covariate, or use weibull."
        : purpose == Purpose.Likelihood ? "Pooled groups have no maximum-likelihood fit, since the pooling is a prior. Use fit, or give the column as a covariate."
        : problem.ShapeCovariates.Contains(problem.Group) ? $"'{problem.Group}' cannot be both the group and a covariate of the shape. Choose one."
        : null);

    public static void CheckSupport(Family family, Problem problem, ModelledRows rows, SampleFacts facts)
    {
        if (facts.Zeros > 0 && !family.AllowsZero)
        {
            Refuse($"The model {family.Name} needs failures above 0, but {rows.Describe(facts.SmallestUpperRow)}. If it was too small to measure, give it as left-censored.");
        }

        if (family.StartsAtScale && facts.Failed > 0 && problem.ScaleCovariates.Count == 0 && problem.Fixed.TryGetValue("scale", out double scale)
            && (facts.SmallestUpper < scale || (facts.SmallestUpper == scale && rows[facts.SmallestUpperRow].Kind != Censoring.Exact)))
        {
            Refuse(Invariant($"No value can lie below the scale, which is fixed at {scale}, but {rows.Describe(facts.SmallestUpperRow)}."));
        }

        if (family is UpperLimitParetoFamily && problem.Fixed.TryGetValue("limit", out double limit))
        {
            Refuse(
                facts.LargestLower > limit || (facts.LargestLower == limit && facts.OthersAtLargest > 0)
                    ? Invariant($"No value can lie above the limit, which is fixed at {limit}, but {rows.Describe(facts.LargestLowerRow)}.")
                : problem.Fixed.TryGetValue("scale", out scale) && scale >= limit ? Invariant($"The limit, {limit}, must be above the scale, {scale}.")
                : null);
        }
    }

    /// <summary>Data that say nothing of a parameter are accepted only under priors that the user chose.</summary>
    public static void CheckInformation(ParameterSet parameters, UnivariateParameters declared, ModelledRows rows, SampleFacts facts)
    {
        bool Chosen(ModelParameter parameter) => parameter.Prior is not { Source.IsDefault: true };
        string remedy = parameters.WithPriors ? " To let priors answer, give a proper one to every parameter." : "";
        if (!parameters.All.All(Chosen))
        {
            Refuse(
                facts.Failed == 0 ? "No unit failed: every row is right-censored, so there is nothing to learn from but a lower bound." + remedy
                : facts.LongestExposed == 0 ? "No unit is known to have lived for any time: every row is left-censored or fails at its entry, so there is nothing to learn from but an upper bound." + remedy
                : null);
        }

        if (declared.IsScaleHidden && (!Chosen(declared.Scale) || (parameters.Joint is not { Lambda: > 0 } && !declared.Scale.AtLower.Integrable())))
        {
            Refuse(Invariant($"Truncation hides the scale: no unit was watched below {facts.SmallestEntry}, so every scale up to that fits the data equally well. ")
                + (declared.ScaleLevel is not null ? "Put the covariates on the shape instead."
                    : Invariant($"Fix it, as in --fix scale={facts.SmallestEntry}{(parameters.WithPriors ? ", or give it a proper prior" : "")}.")));
        }

        foreach (Regression? regression in (ReadOnlySpan<Regression?>)[declared.ScaleRegression, declared.ShapeRegression])
        {
            if (regression is not null && !regression.Slopes.All(Chosen) && regression.Design.FirstDependent(regression.Design.Occupied) is { } column)
            {
                Refuse($"The covariate '{column.Label}' is a linear function of those before it, so the data cannot tell their effects apart. Leave one out.");
            }
        }
    }

    private static void Refuse(string? cause)
    {
        if (cause is not null)
        {
            throw new InputException(cause);
        }
    }
}
