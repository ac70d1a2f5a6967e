using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>What the reader of a univariate fit must be told.</summary>
internal static class UnivariateNotes
{
    /// <summary>The problem on the rows above its threshold, where a Pareto starts unless the user says otherwise.</summary>
    public static Problem ApplyThreshold(Family family, Problem problem, ModelledRows rows, List<string> notes)
    {
        if (problem.Threshold is not { } threshold)
        {
            return problem;
        }

        long kept = rows.Sample.Units, unplaced = problem.Sample.UnitsOf(Censoring.Right) - rows.Sample.UnitsOf(Censoring.Right);
        notes.Add(Invariant($"Only the {kept} of {problem.Sample.Units} units above the threshold {threshold} are modelled, and every quantity is for a value known to be above it.")
            + (unplaced > 0 ? Invariant($" Of those left out, {unplaced} were right-censored below it.") : ""));
        problem = problem with { Sample = rows.Sample };
        if (!family.StartsAtScale || threshold == 0 || problem.ScaleCovariates.Count > 0 || problem.Fixed.ContainsKey("scale")
            || problem.Priors.Any(prior => !prior.IsDefault && prior.Parameters.Contains("scale")))
        {
            return problem;
        }

        notes.Add("The scale is fixed at the threshold.");
        return problem with { Fixed = new Dictionary<string, double>(problem.Fixed, StringComparer.Ordinal) { ["scale"] = threshold } };
    }

    public static string Formula(UnivariateParameters declared, ModelledRows rows)
    {
        Family family = declared.Family;
        string formula = family.SurvivalFormula;
        formula += rows.Threshold > 0 && !family.ModelsExcess && !(family.StartsAtScale && declared.Scale.Fixed >= rows.Threshold) ? ", divided by its value at the threshold" : "";
        formula += declared.ScaleRegression is null ? "" : ", with log(scale) = intercept + the sum of slope * covariate";
        formula += declared.ShapeRegression is null ? "" : ", with log(shape) = shape_intercept + the sum of shape_slope * covariate";
        if (declared.Groups is null)
        {
            return formula;
        }

        string shape = family.Parameters[0].Name;
        return formula + (declared.ShapeRegression is not null ? " + a normal(0, group_sd) effect for each group"
            : family is GeneralizedParetoFamily ? ", with xi[group] ~ normal(xi, group_sd)"
            : $", with log({shape}[group]) ~ normal(log({shape}), group_sd)");
    }

    /// <summary>Where the answer rests on the priors, or on a likelihood that is not bounded.</summary>
    public static IEnumerable<string> Warnings(ParameterSet parameters, UnivariateParameters declared, ModelledRows rows, SampleFacts facts)
    {
        if (facts.Zeros > 0 && declared.Family is not ExponentialFamily)
        {
            yield return Invariant($"Failures at exactly 0 ({facts.Zeros} of them) make the likelihood grow without bound as the scale tends to 0. If they were rounded, give them as left-censored.");
        }

        if (!parameters.WithPriors)
        {
            yield break;
        }

        bool bothFree = declared is { Scale.IsFixed: false, Shape.IsFixed: false };
        if (facts.Failed == 0 || facts.LongestExposed == 0)
        {
            yield return "The data bound the lifetimes on one side only, so the priors decide the rest.";
        }
        else if (bothFree && facts.LongestExposed <= facts.SmallestUpper)
        {
            yield return $"The data do not show how widely the lifetimes vary, so the prior decides {declared.Shape!.Name}.";
        }
        else if (bothFree && declared.Family is LomaxFamily && declared.IsPlain && ExponentialLimit.FitsBest(rows, facts))
        {
            yield return "The data show no heavy tail: the Lomax likelihood keeps rising as it tends to an exponential, so the prior decides the shape, and the scale with it. Try weibull or exponential.";
        }

        if (declared.IsScaleHidden)
        {
            yield return Invariant($"Truncation hides the scale: every value up to {facts.SmallestEntry} fits the data equally well, so there the prior decides.");
        }
    }

    public static IEnumerable<string> Of(ParameterSet parameters, UnivariateParameters declared)
    {
        if (declared.Extra is { IsFixed: false } && declared.Family is UpperLimitParetoFamily && parameters.WithPriors)
        {
            yield return "The data can never rule out a higher limit, so its prior decides its upper range.";
        }

        string[] baselines = [.. (declared.ScaleRegression?.Design.Baselines ?? []).Union(declared.ShapeRegression?.Design.Baselines ?? [])];
        if (baselines.Length > 0)
        {
            yield return $"Categories are measured against {string.Join(", ", baselines)}.";
        }

        if (declared.ScaleRegression is not null || declared.ShapeRegression is not null)
        {
            yield return "A quantity that names no value for a covariate is at its mean, or at its baseline category.";
        }

        if (declared.Groups is not null)
        {
            yield return $"A quantity that names no {declared.Groups.Column} is for a group at the centre of the population.";
        }
    }
}
