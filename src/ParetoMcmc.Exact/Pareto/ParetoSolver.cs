using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Exact;

/// <summary>The Pareto model under complete, Type I, Type II, double and progressive censoring, with a conjugate prior.</summary>
internal sealed class ParetoSolver(SampleTotals totals, ConjugatePrior prior)
{
    private readonly ExactPosterior posterior = new();

    public static Outcome Solve(Problem problem)
    {
        string[] parameters = ["shape", "scale", RemovalProbability.Name];
        if (PriorKernel.Stray(problem, parameters, parameters) is { } stray)
        {
            return stray;
        }

        if (ConjugatePrior.Read(problem, out string obstacle) is not { } prior)
        {
            return obstacle;
        }

        var totals = new SampleTotals(problem.Sample);
        return totals.Obstacle ?? new ParetoSolver(totals, prior).SolveFor(problem);
    }

    private Outcome SolveFor(Problem problem)
    {
        bool shapeKnown = problem.Fixed.TryGetValue("shape", out double shape), scaleKnown = problem.Fixed.TryGetValue("scale", out double scale);
        double bound = Math.Min(totals.FirstFailure, prior.Cap);
        totals.CheckScale(scale);
        if (shapeKnown && scaleKnown)
        {
            return "to give when shape and scale are both fixed";
        }

        if (!scaleKnown && double.IsInfinity(bound))
        {
            throw ClosedForm.Improper("no unit failed, and the prior puts no upper limit on the scale");
        }

        if (!scaleKnown && totals.FirstCensoring < bound)
        {
            return "for an unknown scale when a unit is withdrawn before the first failure";
        }

        IParetoPosterior pareto = scaleKnown ? WithKnownScale(scale) : shapeKnown ? WithKnownShape(shape, bound) : WithBothFree(bound);
        return RemovalProbability.AddTo(posterior, problem) ?? (Outcome)posterior.With(
            problem.Quantities,
            quantity => ParetoQuantities.OfNewUnits(pareto, quantity)
                ?? ParetoQuantities.OfSurvivors(pareto, quantity, totals, problem.Sample.HasWithdrawals));
    }

    private KnownScalePosterior WithKnownScale(double scale)
    {
        if (scale > prior.Cap)
        {
            throw new InputException(FormattableString.Invariant($"The scale is fixed at {scale}, above its prior's limit of {prior.Cap}."));
        }

        (double exposure, double logJacobian) = Exposure(scale);
        var kernel = new PriorKernel(prior.Power + 1, prior.RateAt(scale));
        double early = totals.Early, lead = Lead(scale), power = kernel.Shape + totals.Failed, rate = kernel.Rate + exposure;
        CheckProper(power + early, rate);
        var shape = new ShapeLaw(power, rate, early == 0 ? null : value => early * LogMath.LogOneMinusExp(lead * value));
        posterior.Add("shape", shape.Times(1));
        posterior.LogEvidence = kernel.LogGammaConstant + shape.LogIntegral + logJacobian;
        return new KnownScalePosterior(shape, scale);
    }

    private KnownShapePosterior WithKnownShape(double shape, double bound)
    {
        GapLaw gap = Gap(bound);
        var pareto = new KnownShapePosterior(shape, gap, bound);
        posterior.Add("scale", pareto.TimeAt(0));
        if (prior.ScalePower > 0)
        {
            (double exposure, double logJacobian) = Exposure(bound);
            posterior.LogEvidence = Math.Log(prior.ScalePower) + (totals.Failed * Math.Log(shape)) + logJacobian + gap.LogUnit + pareto.LogIntegral
                - (shape * (exposure + (prior.ScalePower * Math.Log(prior.Cap / bound))));
        }

        return pareto;
    }

    private TwoParameterPosterior WithBothFree(double bound)
    {
        (double exposure, double logJacobian) = Exposure(bound);
        double power = prior.Power + totals.Failed, rate = prior.RateAt(bound) + exposure;
        CheckProper(power, rate);
        GapLaw gap = Gap(bound);
        var shape = new ShapeLaw(power, rate, gap.IsIndependent ? null : value => gap.LogBeyond(0, value));
        var pareto = new TwoParameterPosterior(shape, gap, bound);
        posterior.Add("shape", shape.Times(1));
        posterior.Add("scale", pareto.Scale());
        posterior.LogEvidence = prior.LogConstant + shape.LogIntegral + gap.LogUnit + logJacobian;
        return pareto;
    }

    private GapLaw Gap(double bound) => prior.ScalePower + totals.Failed + totals.Censored is > 0 and var units
        ? new GapLaw(units, totals.Early, Lead(bound))
        : throw ClosedForm.Improper("no unit is known to have lasted any time, so nothing keeps the scale from 0");

    private double Lead(double scale) => totals.Early == 0 ? 0 : Math.Log(totals.EarlyTime / scale);

    // The total log exposure above a scale, and the log of the product of 1 / time over the failures.
    private (double Exposure, double LogJacobian) Exposure(double scale)
    {
        (double failed, double censored) = totals.LogExposure(scale);
        return (failed + censored, -failed - (totals.Failed * Math.Log(scale)));
    }

    private static void CheckProper(double power, double rate)
    {
        if (power <= 0 || rate <= 0)
        {
            throw ClosedForm.Improper(power <= 0
                ? "too few failure times are known to keep the shape from 0 under this prior"
                : "no time lies above the largest possible scale, so nothing limits the shape under this prior");
        }
    }
}
