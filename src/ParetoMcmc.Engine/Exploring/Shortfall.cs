using ParetoMcmc.Formulas;
using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>A region in which the draws fall short of the mass that a survey found.</summary>
/// <param name="Errors">The shortfall in standard errors, of the draws and the survey together.</param>
/// <param name="Found">The share of the posterior there.</param>
/// <param name="Drawn">The share of the draws there.</param>
/// <param name="Example">A position in the region.</param>
internal sealed record Shortfall(double Errors, double Found, double Drawn, double[] Example)
{
    /// <summary>Less than this moves no reported quantile by much, however certain it is.</summary>
    private const double LeastMass = 0.004;

    /// <summary>The tails of each coordinate that are compared, as shares of the draws.</summary>
    private static readonly double[] Tails = [0.002, 0.025, 0.16];

    /// <summary>The worst shortfall in the tails of any coordinate, and around any mode; null for none.</summary>
    /// <param name="sample">The survey's points.</param>
    /// <param name="modes">The modes that it found.</param>
    /// <param name="draws">The positions of the draws.</param>
    /// <param name="effectiveDraws">How many independent draws those are worth.</param>
    public static Shortfall? Worst(SurveySample sample, List<Mode> modes, double[][] draws, double effectiveDraws)
    {
        Shortfall? worst = null;
        double[] sorted = new double[draws.Length];
        for (int coordinate = 0; coordinate < draws[0].Length; coordinate++)
        {
            for (int i = 0; i < sorted.Length; i++)
            {
                sorted[i] = draws[i][coordinate];
            }

            Array.Sort(sorted);
            foreach (double tail in Tails)
            {
                (int at, double low, double high) = (coordinate, OrderStatistics.Quantile(sorted, tail), OrderStatistics.Quantile(sorted, 1 - tail));
                Compare(position => position[at] < low, tail);
                Compare(position => position[at] > high, tail);
            }
        }

        foreach (Mode mode in modes.Count > 1 ? modes : [])
        {
            Compare(position => Nearest(modes, position) == mode, ShareNear(mode, modes, draws));
        }

        return worst;

        void Compare(Func<double[], bool> holds, double drawn)
        {
            (double found, double error) = sample.Average(point => holds(point.Position) ? 1 : 0);
            double middle = Math.Clamp((found + drawn) / 2, 1e-4, 1 - 1e-4);
            double errors = (found - drawn) / Math.Sqrt((error * error) + (middle * (1 - middle) / effectiveDraws));
            if (found - drawn > LeastMass && errors > (worst?.Errors ?? 0))
            {
                WeightedPoint? highest = null;
                foreach (WeightedPoint point in sample.Points)
                {
                    highest = holds(point.Position) && !(highest?.Height > point.Height) ? point : highest;
                }

                worst = new(errors, found, drawn, highest!.Position);
            }
        }
    }

    /// <summary>The heaviest mode that no draw is near, by Laplace's approximation, which is all that many dimensions allow.</summary>
    public static Shortfall? OfUnvisited(List<Mode> modes, double[][] draws)
    {
        double total = 0;
        foreach (Mode mode in modes)
        {
            total += Math.Exp(mode.LogMass - modes[0].LogMass);
        }

        foreach (Mode mode in modes)
        {
            double share = Math.Exp(mode.LogMass - modes[0].LogMass) / total;
            if (modes.Count > 1 && share > 2 * LeastMass && ShareNear(mode, modes, draws) == 0 && IsApart(mode, draws))
            {
                return new(double.PositiveInfinity, share, 0, mode.Position);
            }
        }

        return null;
    }

    public string InWords(UnconstrainedDensity density)
    {
        density.MoveTo(Example);
        List<string> values = [];
        foreach (Variable variable in density.Variables)
        {
            for (int i = 0; i < variable.Size; i++)
            {
                values.Add(Invariant($"{variable.ElementName(i)} = {density.State.Of(variable)[i]:G4}"));
            }
        }

        return Invariant($"The run missed part of the posterior: a search beyond the chains puts about {100 * Found:0.#}% of the mass ")
            + Invariant($"in a region that holds {100 * Drawn:0.#}% of the draws, near {Wording.List(values)}. Do not rely on these results");
    }

    /// <summary>Whether no draw comes within the mode's own bulk.</summary>
    private static bool IsApart(Mode mode, double[][] draws) =>
        Array.TrueForAll(draws, draw => mode.Shape.SquaredDistance(draw) > 25 + (2 * draw.Length));

    private static double ShareNear(Mode mode, List<Mode> modes, double[][] draws) =>
        (double)Array.FindAll(draws, draw => Nearest(modes, draw) == mode).Length / draws.Length;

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
}
