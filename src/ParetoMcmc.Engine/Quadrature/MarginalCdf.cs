namespace ParetoMcmc.Engine;

/// <summary>Inverts one column's distribution function. Every value of it that was worked out is kept, to bracket the next quantile.</summary>
/// <param name="integrand">The integration.</param>
/// <param name="root">Its outermost line.</param>
/// <param name="column">The column.</param>
/// <param name="accuracy">The error at which quantiles aim, in SDs of a normal posterior.</param>
internal sealed class MarginalCdf(Integrand integrand, Line root, QuadratureColumn column, double accuracy)
{
    private const int MostSteps = 200;

    /// <summary>A single value with less probability than this is not told from its neighbours.</summary>
    private const double LeastAtom = 1e-5;

    private readonly List<(double Value, double Share)> known = [];
    private long knownAt = -1;

    private LineMass Mass => LineMass.Of(root, integrand);

    private (double Least, double Most) Range => column.Law is null ? Mass.RangeOf(column) : (-double.MaxValue / 2, double.MaxValue);

    /// <summary>The error in a probability that moves a normal posterior's quantile by one SD.</summary>
    public static double NormalDensityAt(double probability) =>
        Math.Exp((-0.5 * Math.Pow(NormalScores.Quantile(probability), 2)) - Special.HalfLogTwoPi);

    /// <summary>The share at or below a value, as the panels now stand.</summary>
    public double At(double value) => Mass.Below(new(integrand, column, value, Refines: false), accuracy / 20).Value;

    /// <summary>The share at or below a value, after any splitting of panels that it needs.</summary>
    public Share Refined(double value, double probability)
    {
        double allowed = accuracy * NormalDensityAt(Math.Clamp(probability, 1e-12, 1 - 1e-12));
        return Mass.Below(new(integrand, column, value, Refines: true), allowed);
    }

    /// <summary>A quantile, and the error of the probability at it.</summary>
    public (double Value, double ShareError) Quantile(double probability)
    {
        for (int round = 0; ; round++)
        {
            double value = Solve(probability);
            long before = integrand.Terrain.Evaluations;
            double error = Refined(value, probability).Error;
            if (integrand.Terrain.Evaluations == before || round == 5)
            {
                return (value, error);
            }
        }
    }

    /// <summary>The probability of one value exactly; 0 if it is too small to tell.</summary>
    public double AtomAt(double value)
    {
        if (column.Law is not null || !(At(value) - At(Math.BitDecrement(value)) is > LeastAtom and var rough))
        {
            return 0;
        }

        double atom = Refined(value, rough / 2).Value - Refined(Math.BitDecrement(value), rough / 2).Value;
        return atom > LeastAtom ? atom : 0;
    }

    /// <summary>The ends of the column's range, which is where single values with a probability are most often found.</summary>
    public double[] Ends() => [Range.Least, Range.Most];

    /// <summary>The least value at which the distribution function, as the panels now stand, reaches a probability.</summary>
    public double Solve(double probability)
    {
        if (knownAt != integrand.Terrain.Evaluations)
        {
            known.Clear();
            known.AddRange([(Math.BitDecrement(Range.Least), 0), (Range.Most, 1)]);
            knownAt = integrand.Terrain.Evaluations;
        }

        double target = NormalScores.Quantile(probability), closeEnough = accuracy * NormalDensityAt(probability) / 50;
        double lowWeight = 1, highWeight = 1;
        for (int step = 0; ; step++)
        {
            int place = known.FindIndex(point => point.Share >= probability);
            ((double low, double lowShare), (double high, double highShare)) = (known[place - 1], known[place]);
            bool isWhole = column.Law is { IsWhole: true };
            if (step == MostSteps || (isWhole ? high - low <= 1 : high - low <= 1e-13 * Math.Max(Math.Abs(high), 1e-280)))
            {
                return column.Law is null && Mass.ValueWithin(column, low, high) is var atom && !double.IsNaN(atom) ? atom : high;
            }

            if (!isWhole && Math.Min(probability - lowShare, highShare - probability) < closeEnough)
            {
                return highShare - probability < probability - lowShare ? high : low;
            }

            // Normal scores are nearly linear in the value, or in its log. A side that stays put is weighed down, as in the Illinois method.
            double below = lowWeight * (target - Score(lowShare)), above = highWeight * (Score(highShare) - target);
            double next = Next(low, high, lowShare == 0 || highShare == 1 || step % 4 == 3 ? 0.5 : below / (below + above), step);
            next = isWhole ? Math.Clamp(Math.Floor(next), Math.Floor(low) + 1, Math.Ceiling(high) - 1) : next;
            double share = Math.Clamp(At(next), lowShare, highShare);
            known.Insert(place, (next, share));
            (lowWeight, highWeight) = share < probability ? (1.0, step == 0 ? 1 : highWeight / 1.5) : (step == 0 ? 1 : lowWeight / 1.5, 1.0);
        }
    }

    private static double Score(double share) => NormalScores.Quantile(Math.Clamp(share, 1e-15, 1 - 1e-15));

    /// <summary>A value part of the way through a bracket, which may span hundreds of orders of magnitude or end in an atom.</summary>
    private double Next(double low, double high, double part, int step)
    {
        foreach (double guess in (ReadOnlySpan<double>)[0, 1, -1, 3, -3, 10, -10])
        {
            double value = column.Centre + (guess * column.Spread);
            if (value > low && value < high && high - low > 4 * column.Spread)
            {
                return value;
            }
        }

        if (step > 3 && column.Law is null && (low < Range.Least || high == Range.Most))
        {
            double end = low < Range.Least ? Range.Least : Math.BitDecrement(high);
            if (end > low && end < high)
            {
                return end;
            }
        }

        if (low < 0 && high > 0 && high - low > 4 * column.Spread)
        {
            return 0;
        }

        double sign = high > 0 ? 1 : -1, near = Math.Max(Math.Min(sign * low, sign * high), 1e-300);
        double far = Math.Min(Math.Max(sign * low, sign * high), double.MaxValue);
        double next = (low >= 0 || high <= 0) && far > 1.5 * near
            ? sign * Math.Exp(double.Lerp(Math.Log(near), Math.Log(far), sign > 0 ? part : 1 - part))
            : double.Lerp(low, high, part);
        return next > low && next < high ? next : (low / 2) + (high / 2);
    }
}
