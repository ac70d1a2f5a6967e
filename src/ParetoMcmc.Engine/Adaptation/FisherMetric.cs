using MathNet.Numerics.LinearAlgebra;

namespace ParetoMcmc.Engine;

/// <summary>
/// The covariance whose whitening brings a posterior nearest to a standard normal in Fisher divergence, E|z + ∇ log p(z)|²:
/// the geometric mean of the draws' covariance and the inverse covariance of their gradients, as in the nutpie sampler.
/// For a normal posterior it is exact from a handful of draws, however little the chain has moved.
/// </summary>
internal static class FisherMetric
{
    /// <summary>The scale of one coordinate. It falls back on the draws' spread, and then on 1.</summary>
    public static double Scale(double drawVariance, double gradientVariance)
    {
        double sd = Math.Sqrt(drawVariance), balanced = Math.Sqrt(sd / Math.Sqrt(gradientVariance));
        double unbalanced = double.IsNormal(sd) ? sd : 1;
        return double.IsNormal(balanced) ? balanced : unbalanced;
    }

    /// <summary>With R Rᵀ the gradients' covariance and A the draws', it is R⁻ᵀ (Rᵀ A R)^½ R⁻¹; null if either is singular.</summary>
    public static Matrix<double>? Covariance(double[,] ofDraws, double[,] ofGradients)
    {
        if (SmallCholesky.Factor(ofDraws) is null || SmallCholesky.Factor(ofGradients) is not { } factor)
        {
            return null;
        }

        Matrix<double> root = CreateMatrix.DenseOfArray(factor);
        var eigen = (root.Transpose() * CreateMatrix.DenseOfArray(ofDraws) * root).Evd(Symmetricity.Symmetric);
        Matrix<double> axes = root.Transpose().Solve(eigen.EigenVectors);
        return axes * eigen.D.PointwiseSqrt() * axes.Transpose();
    }
}
