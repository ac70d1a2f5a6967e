using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The counts of several categories in as many trials as those counts add up to.</summary>
public static class Multinomial
{
    /// <summary>The log probability.</summary>
    public static Real LogDensity(RealVector x, RealVector probabilities)
    {
        Shares.RequireLengths(x.Length, probabilities.Length, nameof(Multinomial), "counts", nameof(probabilities));
        if (!Shares.AreValid(probabilities, nameof(Multinomial), nameof(probabilities)))
        {
            return double.NaN;
        }

        RealVector logFactorials = Domain.LogFactorials(x);
        if (logFactorials.Values.IndexOf(double.NaN) is >= 0 and var i)
        {
            EvaluationNotes.Explaining?.AddFault(nameof(Multinomial), double.NegativeInfinity, i, $"x = {x[i]}", "whole counts from 0");
            return double.NegativeInfinity;
        }

        return Special.LogFactorial((long)Spans.Sum(x.Values)) - Sum(logFactorials) + Shares.WeightedLogs(x, probabilities);
    }

    /// <summary>The sum of the log densities of the rows.</summary>
    public static Real LogDensity(RealMatrix x, RealVector probabilities) => Sum(LogDensities(x, probabilities));

    /// <summary>The log density of each row.</summary>
    public static RealVector LogDensities(RealMatrix x, RealVector probabilities) => Shares.EachRow(x, probabilities, LogDensity);
}
