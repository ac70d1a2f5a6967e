namespace ParetoMcmc.Formulas;

/// <summary>Quantiles of draws in increasing order, some of which may be infinite.</summary>
internal static class OrderStatistics
{
    /// <summary>The quantile that a summary would give. It interpolates between neighbours, as R does by default.</summary>
    public static double Quantile(double[] sorted, double probability)
    {
        ArgumentOutOfRangeException.ThrowIfZero(sorted.Length);
        if (probability is not (>= 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(nameof(probability), probability, "A probability lies from 0 to 1.");
        }

        double place = 1 + (probability * (sorted.Length - 1));
        int below = (int)place;
        double fraction = place - below, low = sorted[below - 1];
        return fraction == 0 || sorted[below] == low || double.IsInfinity(low) ? low : ((1 - fraction) * low) + (fraction * sorted[below]);
    }

    /// <summary>The narrowest interval that holds a share of the draws.</summary>
    public static (double Lower, double Upper) ShortestInterval(double[] sorted, double level)
    {
        int span = Math.Clamp((int)Math.Ceiling((level * sorted.Length) - 1e-9), 1, sorted.Length) - 1, best = 0;
        double narrowest = double.PositiveInfinity;
        for (int first = 0; first + span < sorted.Length; first++)
        {
            double width = sorted[first + span] == sorted[first] ? 0 : sorted[first + span] - sorted[first];
            if (width < narrowest)
            {
                narrowest = width;
                best = first;
            }
        }

        return (sorted[best], sorted[best + span]);
    }
}
