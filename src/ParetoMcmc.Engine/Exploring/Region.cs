using ParetoMcmc.Formulas;

namespace ParetoMcmc.Engine;

/// <summary>A part of the space in which the draws are set against a survey's weighted points.</summary>
/// <param name="Holds">Whether a position lies in it.</param>
/// <param name="Drawn">The share of the draws in it.</param>
internal sealed record Region(Func<double[], bool> Holds, double Drawn)
{
    /// <summary>The tails of each coordinate that are compared, as shares of the draws.</summary>
    private static readonly double[] Tails = [0.002, 0.025, 0.16];

    /// <summary>The tails of each coordinate, and the neighbourhood of each mode if there are several.</summary>
    public static List<Region> All(List<Mode> modes, double[][] draws)
    {
        List<Region> regions = modes.Count > 1 ? modes.ConvertAll(mode => Near(mode, modes, draws)) : [];
        double[] column = new double[draws.Length];
        var sort = new RadixSort(draws.Length);
        for (int coordinate = 0; coordinate < draws[0].Length; coordinate++)
        {
            for (int i = 0; i < column.Length; i++)
            {
                column[i] = draws[i][coordinate];
            }

            sort.Sort(column);
            foreach (double tail in Tails)
            {
                int at = coordinate;
                double low = OrderStatistics.Quantile(sort.Sorted, tail), high = OrderStatistics.Quantile(sort.Sorted, 1 - tail);
                regions.Add(new(position => position[at] < low, tail));
                regions.Add(new(position => position[at] > high, tail));
            }
        }

        return regions;
    }

    /// <summary>The positions that are nearer to one mode than to the others.</summary>
    public static Region Near(Mode mode, List<Mode> modes, double[][] draws)
    {
        bool Holds(double[] position) => Nearest(modes, position) == mode;
        return new(Holds, (double)Array.FindAll(draws, Holds).Length / draws.Length);
    }

    /// <summary>By how much the draws fall short here; null unless it is by enough to matter.</summary>
    /// <param name="sample">The survey's points.</param>
    /// <param name="effectiveDraws">How many independent draws the draws are worth.</param>
    public Shortfall? ShortfallOf(SurveySample sample, double effectiveDraws)
    {
        (double found, double error) = MassIn(sample);
        if (!(found - Drawn > Shortfall.LeastMass))
        {
            return null;
        }

        WeightedPoint? highest = null;
        foreach (WeightedPoint point in sample.Points)
        {
            highest = Holds(point.Position) && !(highest?.Height > point.Height) ? point : highest;
        }

        double middle = Math.Clamp((found + Drawn) / 2, 1e-4, 1 - 1e-4);
        return new((found - Drawn) / Math.Sqrt((error * error) + (middle * (1 - middle) / effectiveDraws)), found, Drawn, highest!.Position);
    }

    /// <summary>
    /// The shortfall in the survey's own errors, where it would move a quantile by about a tenth of an SD and more points could
    /// sharpen it; otherwise 0.
    /// </summary>
    public double OpenDoubt(SurveySample sample, double effectiveDraws)
    {
        (double found, double error) = MassIn(sample);
        double variance = Drawn * (1 - Drawn);
        bool matters = found - Drawn > Math.Max(Shortfall.LeastMass, 0.15 * variance);
        return matters && error * error > Math.Max(variance, Shortfall.LeastMass) / effectiveDraws / 2 ? (found - Drawn) / error : 0;
    }

    private static Mode Nearest(List<Mode> modes, double[] position)
    {
        (Mode nearest, double highest) = (modes[0], double.NegativeInfinity);
        foreach (Mode mode in modes)
        {
            double density = StudentMixture.LogDensity(mode.Shape, position);
            (nearest, highest) = density > highest ? (mode, density) : (nearest, highest);
        }

        return nearest;
    }

    private (double Found, double Error) MassIn(SurveySample sample) => sample.Average(point => Holds(point.Position) ? 1 : 0);
}
