using MathNet.Numerics.LinearAlgebra;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// An end of a profile interval by the iteration of Venzon and Moolgavkar (1988), with the curvature held at the maximum's.
/// It takes a few gradients where the likelihood is nearly normal, and gives up elsewhere.
/// </summary>
internal static class NearlyNormalProfile
{
    private const int MostSteps = 60;

    /// <summary>With fewer coordinates the general search is quick, and it also looks for a second ridge.</summary>
    private const int ManyCoordinates = 8;

    /// <summary>With fewer, the squared slope at the end may differ from a normal likelihood's by this factor.</summary>
    private const double MostDistortion = 1.5;

    /// <summary>The position of the end; null if the likelihood is not seen to fall by the right amount at a nearby one.</summary>
    public static double[]? End(LikelihoodSurface surface, LikelihoodMaximum maximum, Func<double[], double[]> slopes, double fall, int direction)
    {
        if (maximum is not { Irregularities: [], Covariance: { } covariance })
        {
            return null;
        }

        var position = Vector<double>.Build.DenseOfArray(maximum.Position);
        double[] gradient = new double[position.Count];
        for (int step = 0; step < MostSteps; step++)
        {
            double spare = surface.LogLikelihood(position.AsArray(), gradient) - (maximum.LogLikelihood - fall);
            var uphill = Vector<double>.Build.Dense(gradient);
            var outward = Vector<double>.Build.Dense(slopes(position.AsArray()));
            double steepness = uphill * covariance * uphill;
            Vector<double> pull = uphill + (direction * Math.Sqrt((steepness + (2 * spare)) / (outward * covariance * outward)) * outward);
            Vector<double> move = covariance * pull;
            if (!double.IsFinite(move * pull))
            {
                return null;
            }

            if (move * pull < 1e-10 && Math.Abs(spare) < 1e-6)
            {
                bool isNearlyNormal = Math.Abs(Math.Log(steepness / (2 * fall))) < Math.Log(MostDistortion);
                return isNearlyNormal || position.Count >= ManyCoordinates ? position.AsArray() : null;
            }

            position += move;
        }

        return null;
    }
}
