namespace ParetoMcmc.Studies;

/// <summary>The posterior of one quantity, as a loss reads it.</summary>
internal abstract class QuantityPosterior
{
    public abstract BayesEstimate Mean { get; }

    public abstract BayesEstimate Median { get; }

    /// <summary>Whether it is known to lie within limits, so that its tails need no thought.</summary>
    public abstract bool IsBounded { get; }

    /// <summary>A typical size, in units of which powers neither overflow nor vanish.</summary>
    public double Unit => Math.Abs(Median.Value) is > 0 and var size ? size : 1;

    public abstract BayesEstimate Linex(double asymmetry);

    public abstract double Quantile(double probability);

    /// <summary>The mean of a function, which may have a kink at one value. It is not finite where there is none.</summary>
    public abstract double Expect(Func<double, double> function, double kink);

    /// <summary>Why there is no moment of an order, in words that follow "and"; null unless that is known.</summary>
    public abstract string? WhyNoMoment(double order);

    /// <summary>Whether E[exp(rate x)] is known to be infinite.</summary>
    public abstract bool LacksExponentialMoment(double rate);

    /// <summary>An estimate at which the mean of <paramref name="slope"/> is 0, with its error, or withheld if that mean is out of reach.</summary>
    /// <param name="estimate">The estimate.</param>
    /// <param name="slope">The slope of the loss by the estimate, as a function of the truth.</param>
    /// <param name="curvature">Gives the second derivative of the expected loss.</param>
    public abstract BayesEstimate Vouch(double estimate, Func<double, double> slope, Func<double> curvature);

    /// <summary>E[(x / <see cref="Unit"/>)^order].</summary>
    public double ScaledMoment(double order)
    {
        double unit = Unit;
        return Expect(value => Math.Pow(value / unit, order), double.NaN);
    }

    /// <summary>E[x^order]^(1 / order).</summary>
    public double PowerMean(double order) => Unit * Math.Pow(ScaledMoment(order), 1 / order);

    protected static BayesEstimate AsMean(double mean, double mcse) =>
        double.IsFinite(mean) ? new(mean, mcse) : BayesEstimate.None("the posterior has no finite mean");
}
