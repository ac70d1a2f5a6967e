using ParetoMcmc.Engine.Densities;

namespace ParetoMcmc.Engine.Tests;

/// <summary>Neal's centred funnel defeats most samplers. The answer may be right or flagged, but never quietly wrong.</summary>
public class FunnelTests
{
    [Theory]
    [InlineData(Kernel.Auto)]
    [InlineData(Kernel.Slice)]
    [InlineData(Kernel.Metropolis)]
    [InlineData(Kernel.Independence)]
    public void The_answer_is_right_or_comes_with_a_warning(Kernel kernel)
    {
        var model = new Model();
        Parameter logVariance = model.Scalar("v");
        VectorParameter x = model.Vector("x", 9);
        model.LogPrior = p => Normal.LogDensity(p[logVariance], 0, 3) + Normal.LogDensity(p[x], 0, RealMath.Exp(p[logVariance] / 2));
        for (int run = 0; run < 3; run++)
        {
            Summary summary = Sampler.Run(model, Posterior.Options(kernel, 2500) with { Seed = (3 * TestSeed.Value) + run }).Summarize();
            QuantitySummary v = summary["v"];
            bool right = Math.Abs(v.Mean) < 5 * v.McseMean && Math.Abs(v.Sd - 3) < 5 * v.McseSd;
            Assert.True(right || !summary.Converged, v.ToString());
        }
    }
}
