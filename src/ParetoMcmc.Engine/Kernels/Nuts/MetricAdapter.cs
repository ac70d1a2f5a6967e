using MathNet.Numerics.LinearAlgebra;

namespace ParetoMcmc.Engine;

/// <summary>
/// Learns the metric of NUTS as the geometric mean of the draws' covariance and the inverse covariance of their
/// gradients, as the nutpie sampler does; it minimises the Fisher divergence. For a normal posterior that is
/// exact from a handful of draws, however little the chain has moved.
/// </summary>
internal sealed class MetricAdapter
{
    private readonly Geometry geometry;
    private readonly Metric metric;
    private readonly bool dense;
    private readonly RunningCovariance draws;
    private readonly RunningCovariance gradients;
    private readonly WindowCoordinates coordinates;

    public MetricAdapter(Geometry geometry, Metric metric)
    {
        this.geometry = geometry;
        this.metric = metric;
        dense = metric == Metric.Dense || (metric == Metric.Auto && geometry.Dimension is > 1 and <= Geometry.DenseLimit);
        draws = new(geometry.Dimension, dense);
        gradients = new(geometry.Dimension, dense);
        coordinates = new(geometry);
    }

    /// <summary>Takes one warm-up draw, and says whether the geometry changed.</summary>
    public bool Observe(double[] position, double[] whitenedGradient, WarmupPhase phase)
    {
        if (phase != WarmupPhase.Tune)
        {
            draws.Add(coordinates.Of(position, draws.Count == 0));
            gradients.Add(whitenedGradient);
        }

        if (phase != WarmupPhase.EndWindow)
        {
            return false;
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
                double sd = Math.Sqrt(draws.Variance(axis)), balanced = Math.Sqrt(sd / Math.Sqrt(gradients.Variance(axis)));
                double unbalanced = double.IsNormal(sd) ? sd : 1;
                geometry.Stretch(axis, double.IsNormal(balanced) ? balanced : unbalanced);
            }
        }

        draws.Reset();
        gradients.Reset();
        return true;
    }

    // With R Rᵀ the gradients' covariance and A the draws', the geometric mean is R⁻ᵀ (Rᵀ A R)^½ R⁻¹.
    private double[,]? DenseFactor()
    {
        const double PriorDraws = 0.1;
        double[,] covariance = draws.Covariance(PriorDraws);
        if (Cholesky.Factor(covariance) is null || Cholesky.Factor(gradients.Covariance(PriorDraws)) is not { } factor)
        {
            return null;
        }

        Matrix<double> root = CreateMatrix.DenseOfArray(factor);
        var eigen = (root.Transpose() * CreateMatrix.DenseOfArray(covariance) * root).Evd(Symmetricity.Symmetric);
        Matrix<double> axes = root.Transpose().Solve(eigen.EigenVectors);
        return Cholesky.Factor((axes * eigen.D.PointwiseSqrt() * axes.Transpose()).ToArray());
    }
}
