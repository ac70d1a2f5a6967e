namespace ParetoMcmc.Engine.Tests;

/// <summary>Checks posterior expectations by batch means, which owe nothing to the engine's own diagnostics.</summary>
internal static class Posterior
{
    private const int Batches = 64;

    // Student's t with 63 degrees of freedom exceeds this once in a million.
    private const double Limit = 5.4;

    public static SamplerOptions Options(Kernel kernel = Kernel.Auto, int draws = 4000) =>
        new() { Kernel = kernel, Draws = draws, Seed = TestSeed.Value, Threads = 1 };

    /// <summary>Also requires the error to be small against the spread, so that a stuck or wild chain cannot pass.</summary>
    public static void AssertMean(double expected, Fit fit, Func<State, double> function)
    {
        double[] values = fit.Evaluate(function);
        double[] means = [.. values.Chunk(values.Length / Batches).Take(Batches).Select(batch => batch.Average())];
        double error = Sd(means) / Math.Sqrt(Batches);
        Assert.InRange(error / Sd(values), 0, 0.06);
        Assert.Equal(expected, values.Average(), Limit * error);
    }

    public static void AssertMoments(double mean, double sd, Fit fit, Func<State, double> function)
    {
        AssertMean(0, fit, state => (function(state) - mean) / sd);
        AssertMean(1, fit, state => Math.Pow((function(state) - mean) / sd, 2));
    }

    private static double Sd(double[] values)
    {
        double mean = values.Average();
        return Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1));
    }
}
