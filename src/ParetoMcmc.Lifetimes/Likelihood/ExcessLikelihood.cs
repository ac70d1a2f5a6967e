using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The likelihood of exact and right-censored single units whose cumulative hazard is multiple × log(1 + xi x / scale) / xi.
/// The generalized Pareto has no multiple, the Lomax has xi = 1, and the exponential xi = 0. It is written by hand because it bounds its
/// terms, and so multiplies many between two rescalings, where the compiled sum rescales each. See docs/performance.md.
/// </summary>
internal sealed class ExcessLikelihood(LikelihoodRows rows) : Likelihood
{
    private readonly int scale = rows.Setting.Family.Form.Scale!.Value;
    private readonly int? multiple = rows.Setting.Family.Form.Multiple;
    private readonly int? index = rows.Setting.Family.Form.Xi;
    private readonly double failed = rows.Count(row => row.Kind == Censoring.Exact);
    private readonly HazardSum failures = SumOver(rows, row => row.Kind == Censoring.Exact ? row.Lower : 0);
    private readonly HazardSum survivors = SumOver(rows, row => row.Kind == Censoring.Right ? row.Lower : 0);
    private readonly HazardSum entries = SumOver(rows, row => row.Entry);

    internal override double Cost { get; } = 60 + (0.06 * rows.Count());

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

    private static HazardSum SumOver(LikelihoodRows rows, Func<Observation, double> time) =>
        new([.. rows.Select(time).Where(value => value > 0)], rows.Setting.Width.Resolve());
}
