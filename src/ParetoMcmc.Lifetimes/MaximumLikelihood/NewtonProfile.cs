using MathNet.Numerics.LinearAlgebra;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// An end of a profile interval by the iteration of Venzon and Moolgavkar (1988), with the covariance C at the maximum in place of
/// each step's own. With g the likelihood's gradient and a the function's, the step C (g + m a) reaches the profile of the quadratic
/// model, whose height there is L + (g'Cg - m² a'Ca) / 2. That fixes m.
/// </summary>
internal static class NewtonProfile
{
    /// <summary>With fewer coordinates the general search is quick, and it also looks for a second ridge.</summary>
    private const int FewestCoordinates = 8;

    private const int MostSteps = 60;

    /// <summary>The end; null unless the likelihood is near enough to a quadratic for every step to be shorter than the last.</summary>
    public static double? End(LikelihoodSurface surface, LikelihoodMaximum maximum, Func<double[], double> function, double fall, int direction)
    {
        if (maximum is not { Irregularities.Count: 0, Covariance: { } covariance, Position.Length: >= FewestCoordinates })
        {
            return null;
        }

        double[] position = [.. maximum.Position], gradient = new double[position.Length];
        Vector<double> at = Vector<double>.Build.Dense(position), uphill = Vector<double>.Build.Dense(gradient);
        double last = double.PositiveInfinity;
        for (int iteration = 0; iteration < MostSteps; iteration++)
        {
            double spare = surface.LogLikelihood(position, gradient) - (maximum.LogLikelihood - fall);
            Vector<double> slopes = Vector<double>.Build.Dense(position.Length, i => Slope(function, position, i, 1e-4 * maximum.Spreads[i]));
            Vector<double> climb = covariance * uphill, along = covariance * slopes;
            double multiplier = direction * Math.Sqrt(((2 * spare) + (uphill * climb)) / (slopes * along));
            Vector<double> step = climb + (multiplier * along);
            double squaredLength = (uphill + (multiplier * slopes)) * step;
            if (!(squaredLength < last))
            {
                return null;
            }

            at.Add(step, at);
            last = squaredLength;
            if (squaredLength < 1e-12)
            {
                return function(position);
            }
        }

        return null;
    }

    private static double Slope(Func<double[], double> function, double[] position, int coordinate, double step)
    {
        double centre = position[coordinate];
        position[coordinate] = centre + step;
        double above = function(position);
        position[coordinate] = centre - step;
        double below = function(position);
        position[coordinate] = centre;
        return (above - below) / (2 * step);
    }
}
