using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>Refuses options that a univariate model lacks, impossible values, and data that cannot inform it.</summary>
internal static class Refusals
{
    public static void CheckOptions(Family family, Problem problem, Purpose purpose) => Refuse(problem switch
    {
        { Pairs.Count: > 0 } => $"The data are pairs, and the model {family.Name} is for single values. Use bivariate-pareto.",
        { Outliers: not null } => $"The model {family.Name} has no outliers. Use pareto-outliers, or leave out their number.",
        { Sample.Units: 0 } => "The data have no units, so there is nothing to learn from.",
        _ when family.Form.StructureFault(problem) is { } fault => fault,
        { Group: not null } when purpose == Purpose.Likelihood =>
            "Pooled groups have no maximum-likelihood fit, since the pooling is a prior. Use fit, or give the column as a covariate.",
        { Group: { } group } when problem.ShapeCovariates.Contains(group) =>
            $"'{group}' cannot be both the group and a covariate of the shape. Choose one.",
        _ => null,
    });

    public static void CheckSupport(Family family, Problem problem, ModelledRows rows, SampleFacts facts)
    {
        FamilyForm form = family.Form;
        double? Held(int? parameter) => form.NameOf(parameter) is { } name && problem.Fixed.TryGetValue(name, out double value) ? value : null;
        if (facts.Zeros > 0 && !family.AllowsZero && !family.AllowsNegative)
        {
            Refuse($"The model {family.Name} needs failures above 0, but {rows.Describe(facts.SmallestUpperRow)}. "
                + "If it was too small to measure, give it as left-censored.");
        }

        if (Held(form.Start) is { } start && facts.Failed > 0 && problem.ScaleCovariates.Count == 0
            && (facts.SmallestUpper < start || (facts.SmallestUpper == start && rows[facts.SmallestUpperRow].Kind != Censoring.Exact)))
        {
            Refuse(Invariant($"No value can lie below the {form.NameOf(form.Start)}, which is fixed at {start}, but ")
                + Invariant($"{rows.Describe(facts.SmallestUpperRow)}."));
        }

        if (Held(form.Limit) is not { } limit)
        {
            return;
        }

        if (facts.LargestLower > limit || (facts.LargestLower == limit && facts.OthersAtLargest > 0))
        {
            Refuse(Invariant($"No value can lie above the {form.NameOf(form.Limit)}, which is fixed at {limit}, but ")
                + Invariant($"{rows.Describe(facts.LargestLowerRow)}."));
        }

        if (Held(form.Start) is { } least && least >= limit)
        {
            Refuse(Invariant($"The {form.NameOf(form.Limit)}, {limit}, must be above the {form.NameOf(form.Start)}, {least}."));
        }
    }

    /// <summary>Data that say nothing of a parameter are accepted only under priors that the user chose.</summary>
    public static void CheckInformation(ParameterSet parameters, UnivariateParameters declared, ModelledRows rows, SampleFacts facts)
    {
        bool Chosen(ModelParameter parameter) => parameter.Prior is not { Source.IsDefault: true };
        string remedy = parameters.WithPriors ? " To let priors answer, give a proper one to every parameter." : "";
        if (facts.Failed == 0 && !parameters.All.All(Chosen) && Weibayes.Of(declared.Family, rows, facts, parameters) is null)
        {
            Refuse("No unit failed: every row is right-censored, so there is nothing to learn from but a lower bound." + remedy
                + " For that bound under a known shape, use fit with --model weibull --fix shape=B, or with --model exponential.");
        }

        if (facts.LongestExposed == 0 && !declared.Family.AllowsNegative && !parameters.All.All(Chosen))
        {
            Refuse("No unit is known to have lived for any time: every row is left-censored or fails at its entry, "
                + "so there is nothing to learn from but an upper bound." + remedy);
        }

        if (declared is { IsScaleHidden: true, Scale: { } scale }
            && (!Chosen(scale) || (parameters.Joint is not { Lambda: > 0 } && !scale.AtLower.Integrable())))
        {
            string cure = declared.ScaleLevel is not null
                ? "Put the covariates on the shape instead."
                : Invariant($"Fix it, as in --fix {scale.Name}={facts.SmallestEntry}{(parameters.WithPriors ? ", or give it a proper prior" : "")}.");
            Refuse(Invariant($"Truncation hides the scale: no unit was watched below {facts.SmallestEntry}, ")
                + "so every scale up to that fits the data equally well. " + cure);
        }

        foreach (Regression? regression in (ReadOnlySpan<Regression?>)[declared.ScaleRegression, declared.ShapeRegression])
        {
            if (regression is not null && !regression.Slopes.All(Chosen)
                && regression.Design.FirstDependent(regression.Design.Occupied) is { } column)
            {
                Refuse($"The covariate '{column.Label}' is a linear function of those before it, so the data cannot tell their effects apart. "
                    + "Leave one out.");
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
