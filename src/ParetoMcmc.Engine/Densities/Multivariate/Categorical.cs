using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>One of several categories, which count from 0.</summary>
public static class Categorical
{
    /// <summary>The log probability.</summary>
    public static Real LogDensity(int x, RealVector probabilities)
    {
        Shares.RequireCategory(x, probabilities.Length, nameof(Categorical));
        return AreValid(probabilities) ? Log(probabilities[x]) : double.NaN;
    }

    /// <summary>The sum of the log probabilities.</summary>
    public static Real LogDensity(ReadOnlySpan<int> x, RealVector probabilities) => Sum(LogDensities(x, probabilities));

    /// <summary>The sum of the log probabilities, with a row for each outcome.</summary>
    public static Real LogDensity(ReadOnlySpan<int> x, RealMatrix probabilities) => Sum(LogDensities(x, probabilities));

    /// <summary>The log probability of each outcome.</summary>
    public static RealVector LogDensities(ReadOnlySpan<int> x, RealVector probabilities)
    {
        RealVector terms = Log(Shares.Pick(x, probabilities, probabilities.Length, 0, nameof(Categorical)));
        return AreValid(probabilities) ? terms : terms * double.NaN;
    }

    /// <summary>The log probability of each outcome, under its own row.</summary>
    public static RealVector LogDensities(ReadOnlySpan<int> x, RealMatrix probabilities)
    {
        RealVector terms = Log(Shares.Pick(x, probabilities, nameof(Categorical)));
        for (int i = 0; i < probabilities.Rows; i++)
        {
            if (!AreValid(probabilities.Row(i)))
            {
                return terms * double.NaN;
            }
        }

        return terms;
    }

    /// <summary>A random category.</summary>
    public static int Draw(RandomStream random, RealVector probabilities) => random.Categorical(probabilities.Values);

    private static bool AreValid(RealVector probabilities) => Shares.AreValid(probabilities, nameof(Categorical), nameof(probabilities));
}
