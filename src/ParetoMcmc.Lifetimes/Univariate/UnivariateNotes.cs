using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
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
        notes.Add(Invariant($"Only the {kept} of {problem.Sample.Units} units above the threshold {threshold} are modelled, ")
            + "and every quantity is for a value known to be above it"
            + (problem.Years is not null || Exceedances.WantsShare(problem) ? ", except those for a year or per claim." : ".")
            + (unplaced > 0 ? Invariant($" Of those left out, {unplaced} were right-censored below it.") : ""));
        problem = problem with { Sample = rows.Sample };
        if (ScaleAtThreshold(family, problem) is not { } scale || problem.Priors.Any(prior => !prior.IsDefault && prior.Parameters.Contains(scale)))
        {
            return problem;
        }

        notes.Add($"The {scale} is fixed at the threshold.");
        return problem with { Fixed = new Dictionary<string, double>(problem.Fixed, StringComparer.Ordinal) { [scale] = threshold } };
    }

    /// <summary>The name of a scale that a threshold fixes, unless it has a prior.</summary>
    public static string? ScaleAtThreshold(Family family, Problem problem) =>
        family.Form.StartsAtScale && problem is { Threshold: > 0, ScaleCovariates.Count: 0 }
        && family.Parameters[family.Form.Scale!.Value] is { ForEachLevelOf: null, Name: var name } && !problem.Fixed.ContainsKey(name)
            ? name
            : null;

    public static string Formula(UnivariateParameters declared, ModelledRows rows)
    {
        Family family = declared.Family;
        string? scale = family.Form.NameOf(family.Form.Scale), shape = family.Form.NameOf(family.Form.Shape);
        bool isTruncated = rows.Threshold > 0 && !family.ModelsExcess && !(declared.Of(family.Form.Start)?.Fixed >= rows.Threshold);
        string formula = family.SurvivalFormula
            + (isTruncated ? ", divided by its value at the threshold" : "")
            + (declared.ScaleRegression is null ? "" : $", with log({scale}) = intercept + the sum of slope * covariate")
            + (declared.ShapeRegression is null ? "" : $", with log({shape}) = shape_intercept + the sum of shape_slope * covariate");
        return declared switch
        {
            { Groups: null } => formula,
            { ShapeRegression: not null } => formula + " + a normal(0, group_sd) effect for each group",
            _ when family.Form.HasSignedShape => formula + $", with {shape}[group] ~ normal({shape}, group_sd)",
            _ => formula + $", with log({shape}[group]) ~ normal(log({shape}), group_sd)",
        };
    }

    /// <summary>Where the answer rests on the priors, or on a likelihood that is not bounded.</summary>
    public static IEnumerable<string> Warnings(
        Model model, ParameterSet parameters, UnivariateParameters declared, ModelledRows rows, SampleFacts facts)
    {
        Family family = declared.Family;
        if (facts.Zeros > 0 && family.UpperTail is UpperTail.Power or UpperTail.GeneralizedPareto)
        {
            yield return Invariant($"Failures at exactly 0 ({facts.Zeros} of them) make the likelihood grow without bound as the scale tends to 0. ")
                + "If they were rounded, give them as left-censored.";
        }

        if (family.ModelsExcess && StartsLate(facts))
        {
            string cure = rows.Threshold > 0
                ? "Is the threshold the one above which they were recorded?"
                : "If they are peaks over a threshold, give it with --threshold.";
            yield return Invariant(
                $"Every value is at least {rows.Threshold + facts.SmallestUpper}, but the {family.Name} model describes excesses from ")
                + Invariant($"{rows.Threshold} up, where its density is highest. {cure}");
        }

        if (!parameters.WithPriors)
        {
            yield break;
        }

        bool bothFree = declared is { Scale.IsFixed: false, Shape.IsFixed: false };
        if (Weibayes.Of(family, rows, facts, parameters) is { } unfailed)
        {
            yield return unfailed.Warning;
        }
        else if (facts.Failed == 0 || (facts.LongestExposed == 0 && !family.AllowsNegative))
        {
            yield return "The data bound the lifetimes on one side only, so the priors decide the rest.";
        }
        else if (bothFree && facts.LongestExposed <= facts.SmallestUpper && !family.AllowsNegative)
        {
            yield return $"The data do not show how widely the lifetimes vary, so the prior decides {declared.Shape!.Name}.";
        }
        else if (bothFree && family.Form.HasExponentialLimit && declared.IsPlain && !rows.Sample.HasCeilings
            && ExponentialLimit.FitsBest(family, rows, facts) && ExponentialLimit.RulesOutHeavyTail(declared, model, facts))
        {
            yield return $"The data show no heavy tail: the {family.Name} likelihood keeps rising as it tends to an exponential, "
                + "so the prior decides the shape, and the scale with it. Try weibull or exponential.";
        }

        if (declared.IsScaleHidden)
        {
            yield return Invariant(
                $"Truncation hides the scale: every value up to {facts.SmallestEntry} fits the data equally well, so there the prior decides.");
        }
    }

    public static IEnumerable<string> Of(ParameterSet parameters, UnivariateParameters declared)
    {
        if (declared.Family.UpperTail == UpperTail.TruncatedPower && declared.Of(declared.Family.Form.Limit) is { IsFixed: false } limit
            && parameters.WithPriors)
        {
            yield return $"The data can never rule out a higher {limit.Name}, so its prior decides its upper range.";
        }

        if (parameters.Problem.Sample.HasCeilings)
        {
            yield return "Every quantity is for all units, seen or not. "
                + "No data show how many lie above their ceilings, so that share rests on the model.";
        }

        if (parameters.All.FirstOrDefault(parameter => parameter.Tilt != 0) is { } tilted)
        {
            yield return "Every unit is truncated, so the default priors are those for that case. "
                + $"Together they give {tilted.Name} about the usual lognormal(0, 1.5).";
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

        if (!declared.Traits.IsEmpty && parameters.Problem.Quantities.Count > 0)
        {
            yield return $"Unless it names other values, a quantity of the distribution is at {string.Join(", ", declared.Traits.Defaults())}.";
        }

        if (declared.Groups is not null)
        {
            yield return $"A quantity that names no {declared.Groups.Levels.Column} is for a group at the centre of the population.";
        }
    }

    /// <summary>
    /// Whether far fewer units failed before the first failure than a falling density would allow. An exponential's geometric mean is
    /// 0.56 of its mean, and it leaves a gap in which this many failures were expected once in e^12 samples.
    /// </summary>
    private static bool StartsLate(SampleFacts facts) =>
        facts is { Exact: >= 5, IsAllTruncated: false, SmallestUpper: > 0 and var first }
        && facts.Exact == facts.Failed && 0.56 * facts.Failed * first > 12 * Math.Abs(Math.Exp(facts.LogMoments.Mean) - first);
}
