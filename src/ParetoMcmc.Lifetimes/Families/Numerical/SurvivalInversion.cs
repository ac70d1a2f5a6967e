using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Finds a quantile from the log survival alone. The log of the cumulative hazard is nearly straight in the support's coordinate,
/// so false position with the Illinois rule (Dowell and Jarratt 1971) needs few steps. Math.NET's root finders refuse the
/// infinite values that it takes far out.
/// </summary>
internal static class SurvivalInversion
{
    private const int MostSteps = 200;

    public static double Solve(Family family, FamilyValues values, double logSurvival)
    {
        (double lowest, double highest) = family.Support(values);
        if (!(logSurvival < 0) || double.IsNegativeInfinity(logSurvival))
        {
            return logSurvival >= 0 ? lowest : logSurvival < 0 ? highest : double.NaN;
        }

        var map = new SupportCoordinate(lowest, highest);
        double wanted = Math.Log(-logSurvival);
        double near = family.Form.Scale is { } scale && lowest >= 0 && double.IsInfinity(highest) ? values.Log(scale).Value : 0;
        double atNear = LogHazard(family, values, map.ValueAt(near)) - wanted;
        int direction = atNear < 0 ? 1 : -1;
        for (double step = 1; direction * near < SupportCoordinate.Farthest; step *= 2)
        {
            double far = Math.Clamp(near + (direction * step), -SupportCoordinate.Farthest, SupportCoordinate.Farthest);
            double atFar = LogHazard(family, values, map.ValueAt(far)) - wanted;
            if (atFar < 0 != atNear < 0)
            {
                return direction > 0
                    ? Narrow(family, values, map, wanted, (near, atNear), (far, atFar))
                    : Narrow(family, values, map, wanted, (far, atFar), (near, atNear));
            }

            (near, atNear) = (far, atFar);
        }

        return direction > 0 ? highest : lowest;
    }

    private static double Narrow(
        Family family, FamilyValues values, SupportCoordinate map, double wanted, (double At, double Gap) low, (double At, double Gap) high)
    {
        int lastSide = 0;
        for (int step = 0; step < MostSteps; step++)
        {
            bool bisect = !double.IsFinite(high.Gap - low.Gap) || step % 4 == 3;
            double at = low.At + ((high.At - low.At) * (bisect ? 0.5 : low.Gap / (low.Gap - high.Gap)));
            double time = map.ValueAt(at), gap = LogHazard(family, values, time) - wanted;
            if (Math.Abs(gap) < 1e-13)
            {
                return time;
            }

            if (high.At - low.At <= 4e-16 * Math.Abs(at))
            {
                return double.IsPositiveInfinity(high.Gap) && OverflowsAfter(family, values, map, low.At) ? map.Highest : time;
            }

            if (gap < 0)
            {
                low = (at, gap);
                high.Gap /= lastSide < 0 ? 2 : 1;
            }
            else
            {
                high = (at, gap);
                low.Gap /= lastSide > 0 ? 2 : 1;
            }

            lastSide = gap < 0 ? -1 : 1;
        }

        return map.ValueAt(high.At);
    }

    /// <summary>Whether a survival that drops to 0 here has overflowed, as x / scale can. Before a true end the hazard would be soaring.</summary>
    private static bool OverflowsAfter(Family family, FamilyValues values, SupportCoordinate map, double at) =>
        double.IsPositiveInfinity(map.Highest)
        && LogHazard(family, values, map.ValueAt(at)) - LogHazard(family, values, map.ValueAt(at - 1e-3)) < 0.01;

    /// <summary>The log of the cumulative hazard. A NaN is an overflow, which happens where nothing survives.</summary>
    private static double LogHazard(Family family, FamilyValues values, double time)
    {
        double logSurvival = family.LogSurvivalFromZero(time, values).Value;
        if (logSurvival > -1e-9 && (time > 0 || family.AllowsNegative))
        {
            double logCdf = family.LogCdf(time, values).Value;
            return logCdf < -30 ? logCdf : Math.Log(-Special.Log1mExp(logCdf));
        }

        return double.IsNaN(logSurvival) ? double.PositiveInfinity : Math.Log(0 - logSurvival);
    }
}
