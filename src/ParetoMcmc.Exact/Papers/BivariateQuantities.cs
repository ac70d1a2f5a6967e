namespace ParetoMcmc.Exact;

/// <summary>
/// Quantities of all three shapes. The joint kernel is a homogeneous function times exp(-rates . shapes), so the shapes'
/// overall size integrates out as a gamma function, and what is left is a density on the triangle of their shares.
/// </summary>
internal sealed class BivariateQuantities(BivariateMixture mixture, double[] powers, double[] rates, double[] ambiguous)
{
    private readonly double totalPower = powers.Sum() + ambiguous.Sum();
    private readonly double[] logRates = [.. rates.Select(rate => Math.Log(rate))];

    private double Spread => 1 / Math.Sqrt(Math.Max(powers.Min(), 1));

    /// <summary>The chance that a shock comes first, which is its shape's share of the three.</summary>
    public Marginal FirstShock(int shock)
    {
        int[] order = [shock, (shock + 1) % 3, (shock + 2) % 3];
        double[] centres = [.. order.Select(mixture.Centre)];
        double logConstant = LogMath.Gamma(totalPower) - mixture.LogIntegral;
        return new(Piece.Costly(
            Coordinate.Between(0, 1),
            point => AcrossTriangle(LogDensity, order, 0, point, centres[1] - centres[2]),
            centres[0] - LogMath.Add(centres[1], centres[2]),
            Spread));

        double LogDensity(double[] logShares) =>
            logConstant + LogHomogeneous(logShares[0], logShares[1], logShares[2])
            - (totalPower * Math.Log(
                (rates[0] * Math.Exp(logShares[0])) + (rates[1] * Math.Exp(logShares[1])) + (rates[2] * Math.Exp(logShares[2]))));
    }

    /// <summary>The chance that both members outlive their times, given as ln(time / scale).</summary>
    public Marginal JointSurvival(double firstExposure, double secondExposure)
    {
        // The cumulative hazard is a gamma variable times an independent average of these ratios, weighted by the shares of rate x shape.
        double[] ratios =
            [Math.Max(firstExposure, 0) / rates[0], Math.Max(secondExposure, 0) / rates[1], Math.Max(firstExposure, secondExposure) / rates[2]];
        if (ratios[2] <= 0)
        {
            return Marginal.Certain(1);
        }

        int[] order = [.. Enumerable.Range(0, 3).OrderByDescending(shock => ratios[shock])];
        double least = ratios[order[2]], range = ratios[order[0]] - least, middle = range == 0 ? 0 : (ratios[order[1]] - least) / range;
        double[] centres = [.. order.Select(shock => Math.Exp(mixture.Centre(shock)) * rates[shock])];
        double start = Math.Log((centres[0] + (middle * centres[1])) / (centres[2] + ((1 - middle) * centres[1])));
        double logConstant = LogMath.Gamma(totalPower) - mixture.LogIntegral - logRates.Sum();
        var average = new Interpolant(point => AcrossTriangle(LogDensity, order, middle, point, 0), start, Math.Min(1.5, 12 * Spread));
        var size = new ShapeLaw(totalPower, 1);
        return new(Piece.Costly(
            Coordinate.Below(1),
            point => Integral.LogOf(place => average.At(place) + size.LogDensity(point - LogAverage(place)), start, Spread),
            size.Centre + LogAverage(start),
            Spread));

        double LogAverage(double place) => LogMath.Add(Math.Log(least), Math.Log(range) + LogMath.Logistic(place));

        double LogDensity(double[] logShares) =>
            logConstant + LogHomogeneous(logShares[0] - logRates[0], logShares[1] - logRates[1], logShares[2] - logRates[2]);
    }

    // The log density of the log odds of share[order[0]] + middle x share[order[1]], by integrating along the line on which it is constant.
    private double AcrossTriangle(Func<double[], double> logDensity, int[] order, double middle, double logOdds, double start)
    {
        double logLevel = LogMath.Logistic(logOdds), logRest = LogMath.Logistic(-logOdds);
        double topRoom = logLevel - Math.Log(middle), bottomRoom = logRest - LogMath.Log1p(-middle), logLength = Math.Min(topRoom, bottomRoom);
        double[] logShares = new double[3];
        return logLevel + logRest + Integral.LogOf(
            place =>
            {
                double logUsed = LogMath.Logistic(place), logLeft = LogMath.Logistic(-place);
                logShares[order[0]] = logLevel + LogUnused(topRoom - logLength, logLeft);
                logShares[order[1]] = logLength + logUsed;
                logShares[order[2]] = logRest + LogUnused(bottomRoom - logLength, logLeft);
                return logDensity(logShares) + logLength + logUsed + logLeft;
            },
            start,
            Spread);

        static double LogUnused(double slack, double logLeft) => LogMath.Add(LogMath.LogOneMinusExp(slack), logLeft - slack);
    }

    private double LogHomogeneous(double first, double second, double common) =>
        ((powers[0] - 1) * first) + ((powers[1] - 1) * second) + ((powers[2] - 1) * common)
        + (ambiguous[0] * LogMath.Add(first, common)) + (ambiguous[1] * LogMath.Add(second, common));
}
