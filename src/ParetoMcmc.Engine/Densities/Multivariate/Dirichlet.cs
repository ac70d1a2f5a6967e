using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The Dirichlet distribution of shares that sum to 1. A single concentration serves for every share.</summary>
public static class Dirichlet
{
    /// <summary>The log density.</summary>
    public static Real LogDensity(RealVector x, RealVector concentration)
    {
        concentration = concentration.Length == 1 ? RealVector.Repeat(concentration[0], x.Length) : concentration;
        Shares.RequireLengths(x.Length, concentration.Length, nameof(Dirichlet), "shares", "concentrations");
        for (int i = 0; i < concentration.Length; i++)
        {
            if (Domain.NotPositive(out Real refusal, concentration[i]))
            {
                string needs = "positive concentrations";
                EvaluationNotes.Explaining?.AddFault(nameof(Dirichlet), refusal.Value, i, $"concentration = {concentration[i]}", needs);
                return refusal;
            }
        }

        return Shares.AreValid(x, nameof(Dirichlet), "shares")
            ? LogGamma(Sum(concentration)) - Sum(LogGamma(concentration)) + Shares.WeightedLogs(concentration - 1, x)
            : double.NegativeInfinity;
    }

    /// <summary>The sum of the log densities of the rows.</summary>
    public static Real LogDensity(RealMatrix x, RealVector concentration) => Sum(LogDensities(x, concentration));

    /// <summary>The log density of each row.</summary>
    public static RealVector LogDensities(RealMatrix x, RealVector concentration) => Shares.EachRow(x, concentration, LogDensity);
}
