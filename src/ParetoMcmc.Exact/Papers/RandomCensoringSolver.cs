using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Exact;

/// <summary>Pareto lifetimes under Pareto censoring with one known scale (Smadi and others). The two shapes are independent gammas.</summary>
internal static class RandomCensoringSolver
{
    public static Outcome Solve(Problem problem)
    {
        if (!problem.Fixed.TryGetValue("scale", out double scale))
        {
            return "for random censoring unless the scale is fixed";
        }

        var totals = new SampleTotals(problem.Sample);
        if ((PriorKernel.Stray(problem, ["shape", "censoring_shape"], ["scale"]) ?? totals.Obstacle) is { } obstacle)
        {
            return obstacle;
        }

        if (totals.Early > 0 || problem.Sample.Removals.Count > 0)
        {
            return "for random censoring with left-censored units or planned removals";
        }

        totals.CheckScale(scale);
        if (totals.FirstCensoring < scale)
        {
            throw new InputException(FormattableString.Invariant(
                $"A unit was censored at {totals.FirstCensoring}, but this model's censoring times are not below the scale, {scale}."));
        }

        (double failed, double censored) = totals.LogExposure(scale);
        double exposure = failed + censored;
        var posterior = new ExactPosterior { LogEvidence = -exposure - (problem.Sample.Units * Math.Log(scale)) };
        if (GammaUpdate.Add(posterior, problem, "shape", PriorKernel.Jeffreys, totals.Failed, exposure) is not { } lifetime)
        {
            return PriorKernel.GammaObstacle(problem, "shape");
        }

        if (GammaUpdate.Add(posterior, problem, "censoring_shape", PriorKernel.Jeffreys, totals.Censored, exposure) is not { } censoring)
        {
            return PriorKernel.GammaObstacle(problem, "censoring_shape");
        }

        var pareto = new KnownScalePosterior(lifetime, scale);
        return posterior.With(problem.Quantities, quantity => (quantity.Name, quantity.Arguments) switch
        {
            ("censoring_survival", [>= 0 and var time]) => censoring.Survival(Math.Log(time / scale)),
            ("observed_survival", [>= 0 and var time]) => ObservedSurvival(lifetime, censoring, Math.Log(time / scale)),
            _ => ParetoQuantities.OfNewUnits(pareto, quantity),
        });
    }

    // The chance of neither failure nor censoring, exp(-exposure (shape + censoring_shape)), by convolution.
    private static Marginal ObservedSurvival(ShapeLaw lifetime, ShapeLaw censoring, double exposure)
    {
        double shift = Math.Log(exposure), spread = Math.Max(lifetime.Spread, censoring.Spread);
        return exposure <= 0 ? Marginal.Certain(1) : new(Piece.Costly(
            Coordinate.Below(1),
            point => Integral.LogOf(
                logOdds =>
                    lifetime.LogDensity(point - shift + LogMath.Logistic(logOdds)) + censoring.LogDensity(point - shift + LogMath.Logistic(-logOdds)),
                lifetime.Centre - censoring.Centre,
                spread),
            shift + LogMath.Add(lifetime.Centre, censoring.Centre),
            spread));
    }
}
