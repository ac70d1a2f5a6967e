using static System.FormattableString;

namespace ParetoMcmc.Studies;

/// <summary>The posterior mean of any loss, as a function of the estimate: whether it has a minimum, and where.</summary>
internal sealed class ExpectedLoss
{
    /// <summary>A growth of a lower order than this is taken for a logarithm's.</summary>
    private const double LeastPower = 0.1;
    private const string Unbounded = "the expected loss is undefined, infinite or beyond floating point";
    private const int GoldenSteps = 36, MostStepsOutward = 60;

    private static readonly double[] Probabilities = [0.001, 0.02, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.98, 0.999];

    private readonly QuantityPosterior posterior;
    private readonly Func<double, double, double> cost;
    private readonly double centre;
    private readonly double spread;

    /// <param name="posterior">The posterior.</param>
    /// <param name="cost">The loss, of the estimate and the truth.</param>
    public ExpectedLoss(QuantityPosterior posterior, Func<double, double, double> cost)
    {
        (this.posterior, this.cost) = (posterior, cost);
        double lower = posterior.Quantile(0.1), upper = posterior.Quantile(0.9);
        spread = upper > lower ? (upper - lower) / 2.5 : posterior.Unit;

        // Many losses have no value at an estimate of 0, which is the median of a hazard below the support.
        centre = posterior.Median.Value is not 0 and var median ? median : spread;
    }

    /// <summary>
    /// Why there is no estimate; null if none is known. It is the slope of the loss that needs a mean: so the posterior mean
    /// is the estimate under squared error even where the variance is infinite.
    /// </summary>
    public string? Obstacle()
    {
        Func<double, double> slope = SlopeAt(centre, Step(centre, Math.Abs(centre) + spread));
        int[] sides = posterior.Quantile(0) < 0 ? [1, -1] : [1];
        return (posterior.IsBounded ? null : sides.Select(side => TooSteep(slope, side)).FirstOrDefault(cause => cause is not null))
            ?? (double.IsFinite(posterior.Expect(truth => Math.Abs(slope(truth)), centre)) ? null : Unbounded);
    }

    /// <summary>The best of some quantiles, and then a golden-section search between its neighbours. NaN if the loss falls for ever.</summary>
    public double Minimiser()
    {
        Func<double, double> risk = Risk();
        List<(double At, double Risk)> tried =
            [.. Probabilities.Select(posterior.Quantile).Append(centre).Distinct().Order().Select(at => (at, risk(at)))];
        int Best() => tried.IndexOf(tried.MinBy(each => each.Risk));
        for (int step = 0; Best() is var best && (best == 0 || best == tried.Count - 1); step++)
        {
            if (step == MostStepsOutward)
            {
                return double.NaN;
            }

            double at = tried[best].At + Math.ScaleB(best == 0 ? -spread : spread, step);
            tried.Insert(best == 0 ? 0 : tried.Count, (at, risk(at)));
        }

        const double Golden = 0.3819660112501051;
        (double low, (double middle, double least), double high) = (tried[Best() - 1].At, tried[Best()], tried[Best() + 1].At);
        for (int step = 0; step < GoldenSteps; step++)
        {
            double at = middle + (Golden * (high - middle > middle - low ? high - middle : low - middle)), here = risk(at);
            (double worse, middle, least) = here < least ? (middle, at, here) : (at, middle, least);
            (low, high) = worse < middle ? (worse, high) : (low, worse);
        }

        // A search that ends against estimates with no risk has found the edge of the loss, and no minimum.
        return double.IsFinite(least + risk(low) + risk(high)) ? middle : double.NaN;
    }

    public BayesEstimate Judge(double estimate)
    {
        double step = Step(estimate, spread / 2);
        double Curvature()
        {
            Func<double, double> risk = Risk();
            return (risk(estimate + step) - (2 * risk(estimate)) + risk(estimate - step)) / (step * step);
        }

        return double.IsFinite(estimate)
            ? posterior.Vouch(estimate, SlopeAt(estimate, step / 10), Curvature)
            : BayesEstimate.None("the expected loss has no minimum");
    }

    /// <summary>A quarter of a length, and no more than keeps a positive estimate positive.</summary>
    private double Step(double from, double length) => (from > 0 && posterior.Quantile(0) >= 0 ? Math.Min(from, length) : length) / 4;

    private Func<double, double> SlopeAt(double estimate, double step) =>
        truth => (cost(estimate + step, truth) - cost(estimate - step, truth)) / (2 * step);

    /// <summary>The expected loss, less that of one estimate if it is infinite for all. It is infinite where the loss is undefined.</summary>
    private Func<double, double> Risk()
    {
        bool isFinite = double.IsFinite(posterior.Expect(truth => cost(centre, truth), centre));
        return estimate =>
            posterior.Expect(truth => cost(estimate, truth) - (isFinite ? 0 : cost(centre, truth)), estimate) is var risk and not double.NaN
            ? risk
            : double.PositiveInfinity;
    }

    /// <summary>Sets the growth of the slope, far out on one side, against the moments that the posterior is known to lack.</summary>
    private string? TooSteep(Func<double, double> slope, int side)
    {
        double LogSize(double distance) => Math.Log(Math.Abs(slope(side * distance)));
        double size = Math.Abs(centre) + spread, far = 1e8 * size;
        if (LogSize(far) < double.PositiveInfinity)
        {
            double order = Math.Round((LogSize(far) - LogSize(far / 100)) / Math.Log(100), 2);
            return order > LeastPower && posterior.WhyNoMoment(order) is { } cause
                ? Invariant($"it needs the posterior's moment of order {order}, and {cause}")
                : null;
        }

        while (far > size && !(LogSize(far) < double.PositiveInfinity))
        {
            far /= 2;
        }

        double rate = side * (LogSize(far) - LogSize(far / 2)) / (far / 2);
        return rate * side > 0 && posterior.LacksExponentialMoment(rate) ? Invariant($"E[exp({rate:G3} x)] is infinite") : null;
    }
}
