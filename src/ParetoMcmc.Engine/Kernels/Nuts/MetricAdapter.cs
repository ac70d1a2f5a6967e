namespace ParetoMcmc.Engine;

/// <summary>Learns the <see cref="FisherMetric"/> for NUTS, in the form that the options ask for or the dimension allows.</summary>
internal sealed class MetricAdapter
{
    private readonly Geometry geometry;
    private readonly Metric metric;
    private readonly bool dense;
    private readonly RunningCovariance draws;
    private readonly RunningCovariance gradients;
    private readonly WindowCoordinates coordinates;
    private readonly LowRankWindow? lowRank;

    public MetricAdapter(Geometry geometry, Metric metric, State state)
    {
        this.geometry = geometry;
        this.metric = metric;
        dense = metric == Metric.Dense || (metric == Metric.Auto && geometry.Dimension is > 1 and <= Geometry.DenseLimit);
        draws = new(geometry.Dimension, dense);
        gradients = new(geometry.Dimension, dense);
        coordinates = new(geometry);
        if (metric == Metric.LowRank || (metric == Metric.Auto && geometry.Dimension > Geometry.DenseLimit))
        {
            lowRank = new(geometry.Dimension, () => state.Tape.Work);
        }
    }

    /// <summary>Takes one warm-up draw, and says whether the geometry changed.</summary>
    public bool Observe(double[] position, double[] whitenedGradient, WarmupPhase phase)
    {
        if (phase != WarmupPhase.Tune && lowRank is not null)
        {
            lowRank.Add(position, whitenedGradient, geometry);
        }
        else if (phase != WarmupPhase.Tune)
        {
            draws.Add(coordinates.Of(position, draws.Count == 0));
            gradients.Add(whitenedGradient);
        }

        if (phase != WarmupPhase.EndWindow)
        {
            return false;
        }

        if (lowRank is not null)
        {
            lowRank.Conclude(geometry);
            return true;
        }

        int dimension = geometry.Dimension;
        if (dense && draws.Count >= 2 * dimension && DenseFactor() is { } factor)
        {
            geometry.Refine(factor);

            // Weak correlations do not repay a dense product, and some of what is seen is the estimate's noise.
            geometry.DropCorrelationsBelow(metric == Metric.Auto ? 0.5 + ((double)dimension * dimension / draws.Count) : double.NegativeInfinity);
        }
        else
        {
            for (int axis = 0; axis < dimension; axis++)
            {
                geometry.Stretch(axis, FisherMetric.Scale(draws.Variance(axis), gradients.Variance(axis)));
            }
        }

        draws.Reset();
        gradients.Reset();
        return true;
    }

    private double[,]? DenseFactor()
    {
        const double PriorDraws = 0.1;
        return FisherMetric.Covariance(draws.Covariance(PriorDraws), gradients.Covariance(PriorDraws)) is { } covariance
            ? SmallCholesky.Factor(covariance.ToArray())
            : null;
    }
}
