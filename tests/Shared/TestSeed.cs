using System.Globalization;

namespace ParetoMcmc.Testing;

/// <summary>The seed of every statistical test. Set PARETO_MCMC_TEST_SEED to show that they hold for others.</summary>
internal static class TestSeed
{
    public static long Value { get; } =
        long.Parse(Environment.GetEnvironmentVariable("PARETO_MCMC_TEST_SEED") ?? "1", CultureInfo.InvariantCulture);
}
