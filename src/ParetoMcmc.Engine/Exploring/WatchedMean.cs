using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>
/// A column whose mean might be set by values that the draws seldom or never reach. The draws are trusted for the mean of the column
/// held within their own 1% and 99% points. What lies beyond those is measured twice: by the draws, and by a weighted sample.
/// </summary>
internal sealed class WatchedMean
{
    /// <summary>A shortfall matters when it is this many Monte Carlo errors, and this share of the draws' SD.</summary>
    private const double LeastErrors = 3, LeastShareOfSd = 0.04;

    private const double LeastVarianceRatio = 4;

    /// <summary>Where one point carries an estimate its error says nothing, but Markov's inequality still bounds how much too large it is.</summary>
    private const double MostOverstatement = 8;

    private readonly double lower, upper, drawnMean, drawnExcess, drawnError, drawnSd, plainSd;
    private double mean, error, farVariance;

    private WatchedMean(QuantitySummary drawn, double[] draws, Func<State, RandomStream, double> compute)
    {
        (Name, Compute) = (drawn.Name, compute);
        (lower, upper) = drawn.OuterPercentiles;
        (drawnMean, drawnError, plainSd) = (drawn.Mean, drawn.McseMean, drawn.Sd);
        drawnSd = drawnError * Math.Sqrt(drawn.EssBulk);
        foreach (double draw in draws)
        {
            drawnExcess += draw < lower || draw > upper ? Excess(draw) / draws.Length : 0;
        }
    }

    public string Name { get; }

    /// <summary>Whether it is a derived quantity, which may soar away from every crest.</summary>
    public bool IsDerived { get; private init; }

    public Func<State, RandomStream, double> Compute { get; }

    /// <summary>The least change in the mean that matters.</summary>
    public double Threshold => Math.Max(LeastErrors * drawnError, LeastShareOfSd * drawnSd);

    public string Warning => Invariant($"The mean of {Name} is set by values that the draws seldom or never reach: they average {drawnMean:G4}. ")
        + (double.IsNaN(mean) ? "It is not given, nor is the SD" : "It is estimated roughly from weighted points there, with no SD")
        + ". Use the median and the interval.";

    /// <summary>The columns that have a finite mean and no bound, up to a number of them.</summary>
    public static List<WatchedMean> Of(Fit fit, Summary summary, int most)
    {
        List<WatchedMean> watched = [];
        void Watch(string name, Func<State, RandomStream, double> compute, bool isDerived)
        {
            if (watched.Count < most && !fit.Model.TailsOf(name).Bounded && summary[name] is { McseMean: > 0, EssBulk: > 0 } drawn)
            {
                watched.Add(new(drawn, fit.Draws.Column(name), compute) { IsDerived = isDerived });
            }
        }

        foreach (Variable variable in fit.Model.Declared)
        {
            for (int i = 0; i < variable.Size && variable.IsContinuous && !variable.Hidden; i++)
            {
                int slot = variable.Slot + i;
                Watch(variable.ElementName(i), (state, _) => state.Values[slot], isDerived: false);
            }
        }

        foreach (DerivedQuantity quantity in fit.Model.Derived)
        {
            Watch(quantity.Name, quantity.Compute, isDerived: true);
        }

        return watched;
    }

    /// <summary>How far a value lies beyond the draws' 1% or 99% point, with its sign. One that overflowed counts as the largest double.</summary>
    public double Excess(double value) =>
        double.IsNaN(value) ? 0 : Math.Clamp(value - Math.Clamp(value, lower, upper), -double.MaxValue, double.MaxValue);

    /// <summary>The log of the size of <see cref="Excess"/> in the draws' SDs. It is -infinity in their bulk, to keep a climb out.</summary>
    public double LogExcess(double value) => Math.Log(Math.Abs(Excess(value))) - Math.Log(drawnSd);

    /// <summary>What the tail adds to the mean, or if that is too little to matter, the least that would.</summary>
    public double ScaleOfTail(SurveySample sample, int column) =>
        Math.Max(Threshold, Math.Abs(sample.Average(point => Excess(point.Values[column])).Mean));

    /// <summary>Whether the tail holds plainly more than the draws found in it. If so, the mean is estimated afresh.</summary>
    public bool IsBeyondDraws(SurveySample sample, int column)
    {
        (double excess, double excessError) = sample.Average(point => Excess(point.Values[column]));
        double sign = Math.Sign(excess), size = Math.Abs(excess);
        if (!(AtLeast(size, excessError) - (sign * drawnExcess) > Threshold))
        {
            return false;
        }

        mean = excessError < size / 4 && size < 1e290 ? drawnMean - drawnExcess + excess : double.NaN;
        error = double.Hypot(drawnError, excessError);
        return true;
    }

    /// <summary>Notes the value in a part of the posterior that holds a share of its mass.</summary>
    public void Meet(double value, double share) => farVariance = Math.Max(farVariance, share * SquaredExcess(value));

    /// <summary>Whether the tail alone holds several times the variance of the draws. The search is for the mean, so it may miss that.</summary>
    public bool HasFarVariance(SurveySample sample, int column)
    {
        (double variance, double varianceError) = sample.Average(point => SquaredExcess(point.Values[column]));
        return Math.Max(AtLeast(variance, varianceError), farVariance / MostOverstatement) > LeastVarianceRatio;
    }

    /// <summary>Puts the fresh estimate in place of the draws' own.</summary>
    public void Amend(QuantitySummary summary)
    {
        if (double.IsFinite(summary.Mean))
        {
            (summary.Mean, summary.McseMean, summary.MeanIsBeyondDraws) = (mean, double.IsNaN(mean) ? double.NaN : error, true);
            summary.Sd = double.IsInfinity(summary.Sd) ? summary.Sd : double.NaN;
            summary.AddNote("the mean is set by values that the draws seldom or never reach");
        }
    }

    private static double AtLeast(double estimate, double estimateError) => Math.Max(estimate - (2 * estimateError), estimate / MostOverstatement);

    private double SquaredExcess(double value) => Math.Pow(Math.Min(Math.Abs(Excess(value)) / plainSd, 1e150), 2);
}
