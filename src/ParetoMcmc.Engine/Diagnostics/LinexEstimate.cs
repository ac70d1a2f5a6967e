namespace ParetoMcmc.Engine;

/// <summary>-ln(mean of exp(-C x)) / C over the draws, with what shows whether a few of them decide it.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="Mcse">Its Monte Carlo error, by the delta method.</param>
/// <param name="ParetoK">The tail shape of the terms exp(-C x).</param>
/// <param name="CarryingDraws">How many equal terms would carry the same weight as these.</param>
internal sealed record LinexEstimate(double Value, double Mcse, double ParetoK, double CarryingDraws)
{
    public static LinexEstimate From(double[] column, double[] sorted, double constant, ChainLayout layout, double[] work)
    {
        // Terms are held as their difference from the largest, which neither overflows nor loses a tiny C.
        double extreme = constant > 0 ? sorted[0] : sorted[^1];
        for (int i = 0; i < work.Length; i++)
        {
            work[i] = Special.Expm1(-constant * (column[i] - extreme));
        }

        double shortfall = DrawSums.Mean(work), mean = 1 + shortfall, variance = DrawSums.Variance(work);
        double mcse = Math.Sqrt(variance / new Mixing(work, layout).EffectiveSize()) / mean / Math.Abs(constant);
        double shape = ParetoTail.ShapeOf(sorted, constant < 0, value => Math.Exp((Math.Abs(constant) * value) + (constant * extreme)));
        return new(extreme - (Special.Log1p(shortfall) / constant), mcse, shape, work.Length / (1 + (variance / (mean * mean))));
    }
}
