namespace ParetoMcmc.Exact;

/// <summary>
/// The posterior of gap = shape ln(bound / scale) given the shape, where bound is the largest possible scale. Its kernel is
/// exp(-units gap) (1 - exp(-gap - lead shape))^early. Written so, Amin's alternating sums become incomplete beta functions.
/// </summary>
/// <param name="units">The units that failed at a known time or outlived one, plus the prior's power of the scale.</param>
/// <param name="early">The left-censored units.</param>
/// <param name="lead">The log of their time over the bound.</param>
internal sealed class GapLaw(double units, double early, double lead)
{
    public double Units => units;

    public double Early => early;

    /// <summary>Whether the gap is independent of the shape. Then exp(-gap) is a beta variable, and the kernel here is its density.</summary>
    public bool IsIndependent => early == 0 || lead == 0;

    /// <summary>The log of the constant that every kernel here is divided by.</summary>
    public double LogUnit { get; } = LogMath.Beta(units, early + 1);

    public double Spread => 1 / Math.Sqrt(early + 1);

    public double Typical(double shape) => Math.Max(LogMath.Log1p((early + 1) / units) - Lead(shape), 1 / (units + 1));

    public double LogKernel(double gap, double shape) =>
        (early == 0 ? 0 : early * LogMath.LogOneMinusExp(gap + Lead(shape))) - (units * gap) - LogUnit;

    /// <summary>The log of the kernel's integral over larger gaps, each weighted by exp(-extraRate) to the power of its excess.</summary>
    public double LogBeyond(double gap, double shape, double extraRate = 0) =>
        LogMath.ShiftedBeta(units + extraRate, early, gap + Lead(shape)) - (units * gap) - LogUnit;

    /// <summary>The log kernel of ln |ln(life / bound)| for a new unit's life, on one side of the bound.</summary>
    public double LogNewUnit(double point, double logShape, bool above)
    {
        double logHazard = point + logShape, hazard = Math.Exp(logHazard);
        return logHazard + (above ? LogBeyond(0, Math.Exp(logShape), 1) - hazard : LogBeyond(hazard, Math.Exp(logShape), 1));
    }

    private double Lead(double shape) => LogMath.Times(lead, shape);
}
