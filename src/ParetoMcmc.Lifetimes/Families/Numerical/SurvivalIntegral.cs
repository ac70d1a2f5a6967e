using MathNet.Numerics.Integration;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>Means as integrals of the survival function, in panels that end at quantiles, so that no units or shapes defeat them.</summary>
internal static class SurvivalIntegral
{
    private const double LargestTime = 1e300;

    // Panels end where the log survival has fallen by these amounts.
    private static readonly double[] PanelEnds = [1e-14, 1e-7, 1e-3, 0.1, 1, 4, 16, 64, 256, 1500];

    /// <summary>E[min(X, to) - from | X > from].</summary>
    public static double Between(Family family, FamilyValues values, double from, double to)
    {
        Real[] cells = values.Cells.ToArray();
        double origin = Math.Min(from, 0), given = family.LogSurvivalFromZero(from, values).Value;
        double start = Math.Clamp(EndOfPanel(0), Math.Max(from - origin, double.Epsilon), Math.Max(to - origin, double.Epsilon));
        Span<double> ends = stackalloc double[PanelEnds.Length];
        double total = start + origin - from, leastTotal = total;
        ends[0] = start;
        for (int i = 1; i < ends.Length; i++)
        {
            ends[i] = ends[i - 1] < to - origin ? Math.Clamp(EndOfPanel(i), ends[i - 1], to - origin) : ends[i - 1];
            leastTotal += (ends[i] - ends[i - 1]) * Math.Exp(-PanelEnds[i]);
        }

        for (int i = 1; i < ends.Length; i++)
        {
            // The survival at its start bounds a panel, and one that adds little needs few digits.
            double share = (ends[i] - ends[i - 1]) * Math.Exp(-PanelEnds[i - 1]) / leastTotal;
            if (ends[i] > ends[i - 1] && !(share < 1e-16))
            {
                double tolerance = share < 0.1 ? Math.Min(1e-10 / share, 1) : 1e-9;
                total += GaussKronrodRule.Integrate(Integrand, Math.Log(ends[i - 1]), Math.Log(ends[i]), out _, out _, tolerance, 8);
            }
        }

        return total;

        double EndOfPanel(int panel) => family.InverseLogSurvival(given - PanelEnds[panel], new(cells)) - origin;

        double Integrand(double log)
        {
            Time time = origin == 0 ? new Time(Math.Exp(log), log) : origin + Math.Exp(log);
            return Math.Exp(log + family.LogSurvival(time, new(cells)).Value - given);
        }
    }

    /// <summary>E[X - from | X > from]. Past the last panel the tail is taken to go on as the power that it has there.</summary>
    public static double ToTheEnd(Family family, FamilyValues values, double from)
    {
        double given = family.LogSurvivalFromZero(from, values).Value, highest = family.Support(values).Highest;
        if (double.IsFinite(highest))
        {
            return family.LimitedMeanExcess(from, highest, values);
        }

        double last = Math.Min(family.InverseLogSurvival(given - PanelEnds[^1], values), LargestTime);
        if (!(last > Math.Max(from, 0)))
        {
            return family.LimitedMeanExcess(from, Math.Max(from, last), values);
        }

        double atLast = family.LogSurvival(last, values).Value;
        double tailIndex = (family.LogSurvival(last / 2, values).Value - atLast) / Special.LogTwo;
        if (tailIndex <= 1 + 1e-12)
        {
            return double.PositiveInfinity;
        }

        double beyond = double.IsFinite(tailIndex) ? Math.Exp(Math.Log(last) + atLast - given) / (tailIndex - 1) : 0;
        return family.LimitedMeanExcess(from, last, values) + beyond;
    }

    /// <summary>The mean of a distribution with no lower end: the median, plus the part above it, less the part below.</summary>
    public static double MeanOnWholeLine(Family family, FamilyValues values)
    {
        Real[] cells = values.Cells.ToArray();
        double median = family.InverseLogSurvival(-Special.LogTwo, values), below = 0, start = 0;
        foreach (double fall in PanelEnds.AsSpan(2, PanelEnds.Length - 3))
        {
            double end = Math.Min(median - family.InverseLogSurvival(Special.Log1mExp(-Special.LogTwo - fall), values), LargestTime);
            if (end > start)
            {
                below += start == 0
                    ? GaussKronrodRule.Integrate(Cdf, 0, end, out _, out _, 1e-9, 8)
                    : GaussKronrodRule.Integrate(log => Math.Exp(log) * Cdf(Math.Exp(log)), Math.Log(start), Math.Log(end), out _, out _, 1e-9, 8);
                start = end;
            }
        }

        double tailIndex = Math.Log2(Cdf(start / 2) / Cdf(start));
        below += tailIndex <= 1 + 1e-9 ? double.PositiveInfinity : double.IsFinite(tailIndex) ? start * Cdf(start) / (tailIndex - 1) : 0;
        return median + (family.MeanExcess(median, values) / 2) - below;

        double Cdf(double distance) => Math.Exp(family.LogCdf(median - distance, new(cells)).Value);
    }
}
