using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The likelihood of exact and right-censored rows whose cumulative hazard is multiple × log(1 + xi x / scale) / xi.
/// The generalized Pareto has no multiple, the Lomax has xi = 1, and the exponential xi = 0.
/// </summary>
internal sealed class ExcessLikelihood(LikelihoodRows rows) : Likelihood
{
    private readonly int scale = rows.Setting.Family.Form.Scale!.Value;
    private readonly int? multiple = rows.Setting.Family.Form.Multiple;
    private readonly int? index = rows.Setting.Family.Form.Xi;
    private readonly double failed = rows.Placed.Sum(each => each.Row.Kind == Censoring.Exact ? each.Row.Count : 0);
    private readonly HazardSum failures = SumOver(rows, Censoring.Exact);
    private readonly HazardSum survivors = SumOver(rows, Censoring.Right);
    private readonly HazardSum entries = new(rows.Placed.Select(each => (each.Row.Entry, each.Row.Count)), rows.Setting.Width);

    public override Real At(FamilyValues values, in Slopes slopes)
    {
        Real xi = index is { } own ? values[own] : multiple.HasValue ? 1 : 0, logScale = values.Log(scale);
        double scaleValue = values[scale].Value;
        Real ofFailures = failures.At(xi, scaleValue, logScale);
        Real exposure = ofFailures + survivors.At(xi, scaleValue, logScale) - entries.At(xi, scaleValue, logScale);
        return multiple is { } shape
            ? (failed * (values.Log(shape) - logScale)) - ofFailures - (values[shape] * exposure)
            : (-failed * logScale) - (xi * ofFailures) - exposure;
    }

    private static HazardSum SumOver(LikelihoodRows rows, Censoring kind) =>
        new(rows.Placed.Where(each => each.Row.Kind == kind).Select(each => (each.Row.Lower, each.Row.Count)), rows.Setting.Width);
}
