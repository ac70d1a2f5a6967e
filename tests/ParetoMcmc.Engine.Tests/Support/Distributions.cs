using ParetoMcmc.Engine.Densities;

namespace ParetoMcmc.Engine.Tests;

internal static class Distributions
{
    /// <summary>The Dvoretzky-Kiefer-Wolfowitz bound, which holds for counts too, at a chance of one in a million.</summary>
    public static void AssertDrawsFollowCdf(RealDistribution distribution, int count = 10_000)
    {
        double[] draws = distribution.Draw(new RandomStream(TestSeed.Value), count).Values.ToArray();
        Array.Sort(draws);
        for (int rank = count / 10; rank < count; rank += count / 10)
        {
            double share = (double)draws.Count(draw => draw <= draws[rank]) / count;
            Assert.Equal(Math.Exp(distribution.LogCdfs(draws[rank])[0].Value), share, Math.Sqrt(Math.Log(2e6) / (2 * count)));
        }
    }
}
