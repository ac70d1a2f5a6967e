using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>Says, in the model's terms, where the usual theory of maximum likelihood fails.</summary>
internal sealed class Regularity
{
    private const string NoMaximum = "the likelihood has no maximum";
    private const string TendsToPareto =
        "There is no finite maximum: the likelihood keeps rising as the scale falls to 0 and the distribution widens, "
        + "so that above the truncation it tends to a Pareto. Use that model, or use fit.";

    private const int FewUnits = 30;

    private readonly Problem problem;
    private readonly Family? family;
    private readonly LikelihoodMaximum maximum;
    private bool hasSeenHigher;

    public Regularity(LikelihoodTarget target, LikelihoodMaximum maximum, DeltaMethod[] parameters)
    {
        (problem, this.maximum) = (target.Built.Problem, maximum);
        family = target.Built.Lifetimes?.Family;
        double xi = target.Xi is null ? 0 : target.Surface.Evaluate(target.Xi, maximum.Position);
        if ((target.Surface.IsAtEndOfRidge(maximum.Position) ? TendsToPareto : Unbounded(target, xi, parameters)) is { } cause)
        {
            Warnings.Add(cause);
            (HasMaximum, NoEstimates) = (false, NoMaximum);
            return;
        }

        Describe(parameters);
        if (xi <= -0.5)
        {
            NoTheory = "xi is -0.5 or less";
            Warnings.Add(Invariant($"xi is {xi:G4}. From -0.5 down the estimates are not asymptotically normal, so there are no standard errors ")
                + "or intervals. Use fit.");
        }

        if (family?.Form is { StartsAtScale: true } form
            && Array.Exists(parameters, found => found.Estimand.Name == form.NameOf(form.Scale) && WhyNoError(found) is null)
            && problem.Sample.UnitsOf(Censoring.Left) + problem.Sample.UnitsOf(Censoring.Interval) < FewUnits)
        {
            Warnings.Add("The scale is where the distribution starts, and only a few censored units bear on it, so its standard error is rough. "
                + "Prefer the profile interval.");
        }
    }

    public List<string> Warnings { get; } = [];

    public bool HasMaximum { get; private set; } = true;

    /// <summary>Why nothing at all can be reported.</summary>
    public string? NoEstimates { get; }

    /// <summary>Why no standard error or interval can be.</summary>
    private string? NoTheory { get; }

    /// <summary>Why an estimand has no profile interval; null if it may have one.</summary>
    public string? WhyNoProfile(DeltaMethod delta) =>
        NoEstimates ?? NoTheory ?? delta.Estimand.NoTheory
        ?? (maximum.IsOnStep && delta.DependsOn(IrregularityKind.Corner) ? "the likelihood has steps along it" : null)
        ?? (delta.IsUnidentified ? "the data cannot tell its values apart"
            : maximum.Irregularities.Count > 1 && maximum.Irregularities.Exists(found => found.Kind == IrregularityKind.Corner)
                && (delta.DependsOn(IrregularityKind.Corner) || delta.DependsOn(IrregularityKind.Edge))
                    ? "it is set by a few rows at the edge of the support"
            : null);

    /// <summary>Why an estimand has no standard error; null if it has one.</summary>
    public string? WhyNoError(DeltaMethod delta) =>
        double.IsNaN(delta.Value) && NoEstimates is null ? "the data do not bound it"
        : WhyNoProfile(delta)
        ?? (double.IsInfinity(delta.Value) ? "it is infinite at the maximum"
            : delta.Divergence != 0 ? $"it {(delta.Divergence > 0 ? "grows" : "falls")} without bound as the likelihood rises"
            : delta.DependsOn(IrregularityKind.Limit) ? "the likelihood is highest in a limit"
            : delta.DependsOn(IrregularityKind.Edge) ? "it depends on an estimate that is on a bound"
            : delta.DependsOn(IrregularityKind.Corner) ? "the likelihood has a corner at the maximum"
            : !(delta.StandardError > 0) || !double.IsFinite(delta.StandardError) ? "it does not vary smoothly with the parameters at the maximum"
            : null);

    /// <summary>Warns of a peak that a likelihood-ratio test would not reject, and that lies far outside the standard errors.</summary>
    public void NoteRivals(PeakSearch.Result search)
    {
        const double Allowance = 2, StandardErrors = 8;
        bool IsFar(double[] position) => maximum.Covariance is { } covariance && maximum.Regular.Index().Any(
            each => Math.Abs(position[each.Item] - maximum.Position[each.Item]) > StandardErrors * Math.Sqrt(covariance[each.Index, each.Index]));
        if (Warnings.Count == 0 && search.Peaks.Exists(peak => peak.Height > maximum.LogLikelihood - Allowance && IsFar(peak.Position)))
        {
            Warnings.Add("The likelihood is about as high far from this maximum, and the intervals describe this peak alone. "
                + "In a mixture the parts may only have changed places; bounds on the parameters settle which is which.");
        }

        if (!search.IsSure && HasMaximum)
        {
            Warnings.Add("The likelihood has many peaks, and the search reached this one only once, so there may be a higher. "
                + "Narrow the ranges of the parameters.");
        }
    }

    /// <summary>Warns, once, that a profile has climbed above the maximum.</summary>
    public void NoteHigher(string name, double logLikelihood)
    {
        if (logLikelihood > maximum.LogLikelihood + 0.01 && HasMaximum && !hasSeenHigher)
        {
            hasSeenHigher = true;
            Warnings.Add($"This is only a local maximum: along the profile of {name} "
                + Invariant($"the log-likelihood reaches {logLikelihood:F2} or more. ")
                + "The estimates, the intervals and the AIC describe this peak. Fix a parameter, choose a simpler model, or use fit.");
        }
    }

    /// <summary>No gradient leads over a step, so a walk along a profile would stop short of its end. It warns if that is so.</summary>
    public bool StepsBarProfiles()
    {
        if (maximum.IsOnStep)
        {
            WarnOnce("There are no profile intervals, since a profile cannot be followed over the likelihood's steps. "
                + "The standard errors take the place of the step as known. Use fit, which allows for it.");
        }

        return maximum.IsOnStep;
    }

    public void NoteWithheld(string name, double lower, double upper)
    {
        if (double.IsNaN(lower) || double.IsNaN(upper))
        {
            string part = !double.IsNaN(upper) ? "lower end of the " : !double.IsNaN(lower) ? "upper end of the " : "";
            WarnOnce($"The {part}profile interval of {name} is withheld: "
                + "the likelihood was not seen to fall by the right amount anywhere that could be computed.");
        }
    }

    private static string Names(IEnumerable<DeltaMethod> parameters) =>
        parameters.Select(parameter => parameter.Estimand.Name).ToArray() is [_, ..] names
            ? string.Join(", ", names[..^1]) + (names.Length > 1 ? " and " : "") + names[^1]
            : "";

    private void WarnOnce(string warning)
    {
        if (!Warnings.Contains(warning))
        {
            Warnings.Add(warning);
        }
    }

    private string? Unbounded(LikelihoodTarget target, double xi, DeltaMethod[] parameters)
    {
        if (xi < -0.999 && parameters.Length > 0 && (xi < -1 || !target.IsXiFixed))
        {
            return "There is no finite maximum: the likelihood rises as xi falls to -1, "
                + "and below that it grows without bound as the end of the distribution nears the largest value. Use fit.";
        }

        if (target.Surface.PoleAt(maximum.Position) is { } pole)
        {
            return $"There is no finite maximum: the likelihood grows without bound as {pole.Name} nears the bound that the data set, "
                + "and no peak was found away from it. Fix that parameter, or use fit.";
        }

        bool sharp = maximum.Spreads.Any(spread => spread < 1e-10)
            || maximum.Irregularities.Exists(found => found.Kind == IrregularityKind.Corner && Math.Abs(maximum.Position[found.Coordinate]) > 25);
        if (sharp && problem.Sample.Rows.Where(row => row.Kind != Censoring.Right).DistinctBy(row => row.Upper).Count() <= 2 * parameters.Length)
        {
            return "There is no finite maximum: the likelihood grows without bound as the distribution closes in on one value. "
                + "The data have too few distinct failures for this model.";
        }

        return maximum.Settled && !sharp
            ? null
            : "No maximum was found: the likelihood was still rising when the parameters reached extreme values, "
                + "so there is probably no finite one. Fix a parameter, choose a simpler model, or use fit.";
    }

    private void Describe(DeltaMethod[] parameters)
    {
        string Those(Func<DeltaMethod, bool> test) => Names(parameters.Where(test));
        if (Those(found => found.IsUnidentified || double.IsNaN(found.Value)) is { Length: > 0 } unidentified)
        {
            HasMaximum = false;
            Warnings.Add($"There is no single maximum: the likelihood is level along {unidentified}, so the data cannot estimate that. "
                + "Fix a value, or use fit with a prior.");
        }

        if (Those(found => found.Divergence != 0 && !found.IsUnidentified) is { Length: > 0 } diverging)
        {
            HasMaximum = false;
            Warnings.Add($"There is no finite maximum: the likelihood keeps rising with the size of {diverging}.{LimitingFamily(diverging)}");
        }
        else if (Those(found => found.Value == 0 && found.DependsOn(IrregularityKind.Limit)) is { Length: > 0 } vanishing)
        {
            Warnings.Add($"The maximum is on the boundary, with {vanishing} at 0. "
                + "The estimates that depend on that are not asymptotically normal, and have no standard error.");
        }

        if (Those(found => found.DependsOn(IrregularityKind.Edge)) is { Length: > 0 } atEdge)
        {
            Warnings.Add($"The maximum is on a bound of {atEdge} that the data set. "
                + "Such an estimate is biased and not asymptotically normal, so it has no standard error.");
        }

        if (Those(found => found.DependsOn(IrregularityKind.Corner) && !found.DependsOn(IrregularityKind.Edge)) is { Length: > 0 } atCorner)
        {
            Warnings.Add(
                $"The likelihood has a corner at its maximum along {atCorner}, where there is no observed information and so no standard error.");
        }
    }

    private string LimitingFamily(string diverging)
    {
        if (family is not { Form: { HasDeclaredEdges: true } form })
        {
            return "";
        }

        if (form.HasWeibullLimit && diverging.StartsWith(form.NameOf(form.Multiple)!, StringComparison.Ordinal))
        {
            return form.HasExponentialLimit
                ? $" The {family.Name} model tends to an exponential: these data have no heavy tail. "
                    + "Use the exponential model; in a Bayesian fit, the prior decides the shape."
                : $" The {family.Name} model tends to a Weibull. Use that model.";
        }

        if (form.HasWeibullLimit && diverging == form.NameOf(form.Power))
        {
            return $" The {family.Name} model tends to a Pareto. Use that model.";
        }

        return diverging == form.NameOf(form.Limit) ? " The data show no upper limit. Use the pareto model." : "";
    }
}
