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
    public const double LeastMass = 0.004;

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
            if (modes.Count > 1 && share > 2 * LeastMass && Region.Near(mode, modes, draws).Drawn == 0 && IsApart(mode, draws))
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
}
