namespace ParetoMcmc.Exact;

/// <summary>Finds the shortest interval by choosing how much of the probability outside it lies below it.</summary>
internal static class ShortestSearch
{
    private const int Cells = 12;

    public static (double Lower, double Upper) Find(Mixture mixture, double outside)
    {
        // A grid first: atoms and second modes give the width several dips, and the best may be at an end of the range.
        int bestCell = 0;
        (double Lower, double Upper) best = At(0);
        for (int cell = 1; cell <= Cells; cell++)
        {
            (double Lower, double Upper) interval = At((double)cell / Cells);
            if (interval.Upper - interval.Lower < best.Upper - best.Lower)
            {
                (bestCell, best) = (cell, interval);
            }
        }

        // Then the place nearby where the density is equal at both ends.
        double low = Math.Max(bestCell - 1.0, 0) / Cells, high = Math.Min(bestCell + 1.0, Cells) / Cells;
        (double Lower, double Upper) level = best;
        while (high - low > 1e-9)
        {
            double middle = (low + high) / 2;
            level = At(middle);
            (low, high) = mixture.Sparsity(level.Upper) < mixture.Sparsity(level.Lower) ? (middle, high) : (low, middle);
        }

        return level.Upper - level.Lower < best.Upper - best.Lower ? level : best;

        (double, double) At(double shareBelow) => (mixture.Quantile(shareBelow * outside), mixture.Quantile(1 - ((1 - shareBelow) * outside)));
    }
}
