namespace ParetoMcmc.Exact;

/// <summary>The marginals of the published outlier model, (3.2) to (3.4) of Dixit and Jabbari Nooghabi, summed in log space.</summary>
internal sealed class OutlierPosterior
{
    private readonly OutlierTerm[] terms;
    private readonly double power, bound, lowest, highest, logRange, leastRate, greatestRate;

    /// <summary>The joint kernel is shape^power times the sum of the terms, for an outlier factor between two ends.</summary>
    public OutlierPosterior(OutlierTerm[] terms, double power, double bound, double lowest, double highest)
    {
        (this.terms, this.power, this.bound, this.lowest, this.highest) = (terms, power, bound, lowest, highest);
        logRange = Math.Log(highest / lowest);
        leastRate = terms.Min(term => RateAt(term, highest));
        greatestRate = terms.Max(term => RateAt(term, lowest));
        if (power <= 0 || leastRate <= 0)
        {
            throw ClosedForm.Improper(power <= 0
                ? "there are too few failures to keep the shape from 0 under this prior"
                : "the published likelihood grows without limit in the shape when outlier_factor is large (its rate B5 is not positive); "
                    + "lower that prior's upper end");
        }

        LogIntegral = Sum(term => LogPowerIntegral(power, RateAt(term, highest), term) - Math.Log(term.ScalePower)) + LogMath.Gamma(power);
    }

    /// <summary>The log of the integral of the joint kernel over the shape and the logs of the other two parameters.</summary>
    public double LogIntegral { get; }

    public Marginal Shape()
    {
        double from = Math.Log(power / greatestRate), to = Math.Log(power / leastRate);
        return new(Piece.Costly(Coordinate.Log(1), LogDensity, (from + to) / 2, 1 / Math.Sqrt(power), (from - 1, to + 1))) { TailRate = leastRate };

        double LogDensity(double point)
        {
            double shape = Math.Exp(point);
            return (power * point) - LogIntegral + Sum(term =>
                LogDecayIntegral(LogMath.Times(term.FactorPower, shape)) - (shape * RateAt(term, highest)) - Math.Log(term.ScalePower));
        }
    }

    public Marginal Scale()
    {
        double from = Math.Log(leastRate / (power * terms.Max(term => term.ScalePower)));
        double to = Math.Log(greatestRate / (power * terms.Min(term => term.ScalePower)));
        double logConstant = LogMath.Gamma(power + 1) - LogIntegral;
        return new(Piece.Costly(Coordinate.Below(bound), LogDensity, (from + to) / 2, 1, (from - 1, to + 1)));

        double LogDensity(double point)
        {
            double depth = Math.Exp(point);
            return logConstant + point + Sum(term => LogPowerIntegral(power + 1, RateAt(term, highest) + (term.ScalePower * depth), term));
        }
    }

    public Marginal Factor()
    {
        Coordinate coordinate = Coordinate.Between(lowest, highest);
        double logConstant = LogMath.Gamma(power) - LogIntegral;
        return new(Piece.Costly(coordinate, LogDensity, 0, 1, (-8, 16)));

        double LogDensity(double point)
        {
            double logFactor = coordinate.LogValue(point);
            return logConstant + coordinate.LogSlope(point) - logFactor
                + Sum(term => -(power * Math.Log(term.Rate - (term.FactorPower * logFactor))) - Math.Log(term.ScalePower));
        }
    }

    private static double RateAt(OutlierTerm term, double factor) => term.Rate - (term.FactorPower * Math.Log(factor));

    private double Sum(Func<OutlierTerm, double> logTerm) => LogMath.Sum(terms.Length, i => terms[i].LogCount + logTerm(terms[i]));

    // The log of the integral of exp(-slope u), as u runs down the range of the log of the factor.
    private double LogDecayIntegral(double slope) => Math.Log(logRange) + LogMeanDecay(slope * logRange);

    // The same for (rate + FactorPower u)^-exponent.
    private double LogPowerIntegral(double exponent, double rate, OutlierTerm term)
    {
        double growth = term.FactorPower * logRange / rate, logGrowth = LogMath.Log1p(growth);
        return Math.Log(logRange) - (exponent * Math.Log(rate))
            + (growth == 0 ? 0 : Math.Log(logGrowth / growth) + LogMeanDecay((exponent - 1) * logGrowth));
    }

    // ln((1 - exp(-x)) / x), for x of either sign.
    private static double LogMeanDecay(double x) => x == 0 ? 0 : Math.Log(-LogMath.Expm1(-x) / x);
}
