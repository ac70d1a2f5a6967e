using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>One of several categories, which count from 0, with probabilities that are the softmax of some scores.</summary>
public static class CategoricalLogit
{
    /// <summary>The log probability.</summary>
    public static Real LogDensity(int x, RealVector scores)
    {
        Shares.RequireCategory(x, scores.Length, nameof(CategoricalLogit));
        return scores[x] - LogSumExp(scores);
    }

    /// <summary>The sum of the log probabilities.</summary>
    public static Real LogDensity(ReadOnlySpan<int> x, RealVector scores) => Sum(LogDensities(x, scores));

    /// <summary>The sum of the log probabilities, with a row for each outcome.</summary>
    public static Real LogDensity(ReadOnlySpan<int> x, RealMatrix scores) => Sum(LogDensities(x, scores));

    /// <summary>The log probability of each outcome.</summary>
    public static RealVector LogDensities(ReadOnlySpan<int> x, RealVector scores) =>
        Shares.Pick(x, scores, scores.Length, 0, nameof(CategoricalLogit)) - LogSumExp(scores);

    /// <summary>The log probability of each outcome, under its own row.</summary>
    public static RealVector LogDensities(ReadOnlySpan<int> x, RealMatrix scores) =>
        Shares.Pick(x, scores, nameof(CategoricalLogit)) - Shares.EachRow(scores, default, static (row, _) => LogSumExp(row));

    /// <summary>A random category.</summary>
    public static int Draw(RandomStream random, RealVector scores) => random.Categorical(Softmax(scores).Values);
}
