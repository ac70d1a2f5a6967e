using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using ParetoMcmc.Formulas;

namespace ParetoMcmc.Engine;

/// <summary>Monte Carlo standard errors that a plain summary does not need, and so computes only when asked.</summary>
internal static class MonteCarloError
{
    /// <summary>The chance that a normal variable lies more than one SD below its mean.</summary>
    private const double OneSdBelow = 0.1586553;

    /// <summary>The error of an average. It overwrites the values.</summary>
    public static double OfMean(double[] values, ChainLayout layout)
    {
        double variance = DrawSums.Variance(values);
        return variance == 0 ? 0 : Math.Sqrt(variance / new Mixing(values, layout).EffectiveSize());
    }

    public static double OfSd(double[] column, double mean, double sd, ChainLayout layout)
    {
        double[] squares = Array.ConvertAll(column, value => (value - mean) / sd * ((value - mean) / sd));
        double meanSquare = DrawSums.Mean(squares);
        return sd * OfMean(squares, layout) * Math.Sqrt((squares.Length - 1.0) / squares.Length / meanSquare) / 2;
    }

    /// <summary>Half the distance between the draws at which the share below is one standard error either side.</summary>
    public static double OfQuantile(double[] column, double[] sorted, double probability, ChainLayout layout)
    {
        (double lower, double upper) = QuantileBounds(column, sorted, probability, layout, OneSdBelow);
        return lower == upper ? 0 : (upper - lower) / 2;
    }

    /// <summary>Draws that bracket a quantile, each wrong with the given chance. An end that the draws cannot set is their extreme.</summary>
    public static (double Lower, double Upper) QuantileBounds(double[] column, double[] sorted, double probability, ChainLayout layout, double chance)
    {
        double quantile = OrderStatistics.Quantile(sorted, probability);

        // Within an atom at the top every draw is at or below the quantile, so the draws strictly below it must tell.
        double edge = quantile == sorted[^1] ? Math.BitDecrement(quantile) : quantile;
        double size = ColumnDiagnostics.EssBelow(column, edge, layout, new double[column.Length]);
        if (double.IsNaN(size))
        {
            return sorted[0] == sorted[^1] ? (quantile, quantile) : (double.NaN, double.NaN);
        }

        double below = (size * probability) + 1, above = (size * (1 - probability)) + 1;
        double Place(double tail) =>
            sorted.Length * Brent.FindRoot(share => SpecialFunctions.BetaRegularized(below, above, share) - tail, 0, 1, 1e-11, 500);
        return (sorted[Math.Max((int)Place(chance), 1) - 1], sorted[Math.Clamp((int)Math.Ceiling(Place(1 - chance)), 1, sorted.Length) - 1]);
    }
}
