using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Exact;

/// <summary>The bivariate Marshall-Olkin Pareto with a known scale and gamma priors (Abdel Hady and Shalaby).</summary>
internal static class BivariateSolver
{
    private const string CensoringRate = "censoring_rate";
    private const double MaxComponents = 1e8, MaxFailures = 1e6;

    private static readonly string[] Shapes = ["shape1", "shape2", "shape_common"];

    public static Outcome Solve(Problem problem, bool modelsCensoring)
    {
        if (!problem.Fixed.TryGetValue("scale", out double scale))
        {
            return "for pairs unless the scale is fixed";
        }

        string[] censoring = modelsCensoring ? [CensoringRate] : [];
        if (PriorKernel.Stray(problem, [.. Shapes, .. censoring], ["scale", .. censoring]) is { } stray)
        {
            return stray;
        }

        var totals = new PairTotals(problem.Pairs, scale);
        double[] powers = new double[3], rates = new double[3], ambiguous = totals.Ambiguous;
        var posterior = new ExactPosterior { LogEvidence = totals.LogJacobian };
        for (int shock = 0; shock < 3; shock++)
        {
            if (PriorKernel.Of(problem, Shapes[shock]) is not { IsGamma: true } prior)
            {
                return PriorKernel.GammaObstacle(problem, Shapes[shock]);
            }

            (powers[shock], rates[shock]) = GammaUpdate.Update(Shapes[shock], prior, totals.Certain[shock], totals.Exposure[shock]);
            posterior.LogEvidence += prior.LogGammaConstant;
        }

        if ((ambiguous[0] + 1) * (ambiguous[1] + 1) > MaxComponents || ambiguous.Sum() + totals.Certain.Sum() > MaxFailures)
        {
            return Invariant($"of a workable size: the limits are {MaxComponents:N0} gamma components and {MaxFailures:N0} failures");
        }

        var mixture = new BivariateMixture(powers, rates, (int)ambiguous[0], (int)ambiguous[1]);
        posterior.LogEvidence += mixture.LogIntegral;
        for (int shock = 0; shock < 3; shock++)
        {
            posterior.Add(Shapes[shock], mixture.Shape(shock));
        }

        var derived = new BivariateQuantities(mixture, powers, rates, ambiguous);
        string? obstacle = modelsCensoring ? AddCensoring(posterior, problem, totals) : null;
        return obstacle ?? (Outcome)posterior.With(problem.Quantities, quantity => (quantity.Name, quantity.Arguments) switch
        {
            ("prob_first_fails_first", []) => derived.FirstShock(0),
            ("prob_tie", []) => derived.FirstShock(2),
            ("joint_survival", [>= 0 and var first, >= 0 and var second]) => derived.JointSurvival(Math.Log(first / scale), Math.Log(second / scale)),
            _ => null,
        });
    }

    private static string? AddCensoring(ExactPosterior posterior, Problem problem, PairTotals totals)
    {
        if (totals.IrregularRow is { } row)
        {
            return Invariant($"for the censoring rate when a pair does not have one censoring time at or above the scale (row {row})");
        }

        if (problem.Fixed.TryGetValue(CensoringRate, out double rate))
        {
            posterior.LogEvidence += LogMath.Times(totals.Censored, Math.Log(rate)) - (rate * totals.Watched);
            return null;
        }

        return GammaUpdate.Add(posterior, problem, CensoringRate, null, totals.Censored, totals.Watched) is null
            ? PriorKernel.GammaObstacle(problem, CensoringRate)
            : null;
    }
}
