using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>The Lomax, generalized Pareto and exponential likelihoods of exact and right-censored rows.</summary>
internal sealed class ExcessLikelihood(LikelihoodSetting setting, IEnumerable<PlacedRow> rows) : Likelihood
{
    private readonly Family family = setting.Family;
    private readonly double failed = rows.Sum(each => each.Row.Kind == Censoring.Exact ? each.Row.Count : 0);
    private readonly HazardSum failures = new(ValuesOf(rows, Censoring.Exact), setting.Width);
    private readonly HazardSum survivors = new(ValuesOf(rows, Censoring.Right), setting.Width);
    private readonly HazardSum entries = new(rows.Select(each => (each.Row.Entry, each.Row.Count)), setting.Width);

    public override Real At(in FamilyValues values, in Slopes slopes)
    {
        Real xi = family is LomaxFamily ? 1 : family is ExponentialFamily ? 0 : values.Shape;
        Real ofFailures = failures.At(xi, values), exposure = ofFailures + survivors.At(xi, values) - entries.At(xi, values);
        return family is LomaxFamily
            ? (failed * (values.LogShape - values.LogScale)) - ofFailures - (values.Shape * exposure)
            : (-failed * values.LogScale) - (xi * ofFailures) - exposure;
    }

    private static IEnumerable<(double, long)> ValuesOf(IEnumerable<PlacedRow> rows, Censoring kind) =>
        rows.Where(each => each.Row.Kind == kind).Select(each => (each.Row.Lower, each.Row.Count));
}
