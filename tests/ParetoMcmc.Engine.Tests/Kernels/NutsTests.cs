using ParetoMcmc.Engine.Densities;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Tests;

public class NutsTests
{
    [Fact]
    public void Leapfrog_steps_retrace_themselves()
    {
        UnconstrainedDensity density = Gradients.DensityOf(x => -Square(x[0]) - Exp(x[0] * x[1]) - Square(Square(x[1])), 2);
        var geometry = new Geometry([0.5, 2]);
        geometry.Refine(new double[,] { { 1, 0 }, { 0.3, 0.6 } });
        var outward = new HamiltonianTrajectory(density, geometry) { StepSize = 0.1 };
        var homeward = new HamiltonianTrajectory(density, geometry) { StepSize = 0.1 };
        outward.Place([0.3, -0.2]);
        outward.Launch(new RandomStream(TestSeed.Value));
        double[] momentum = [.. outward.Momentum(true)];
        for (int step = 0; step < 8; step++)
        {
            Assert.InRange(outward.Extend(true), 0.5, 2);
        }

        homeward.Place([.. density.State.Values]);
        homeward.Launch(new RandomStream(TestSeed.Value));
        outward.Momentum(true).CopyTo(homeward.Momentum(false), 0);
        for (int step = 0; step < 8; step++)
        {
            homeward.Extend(false);
        }

        Assert.Equal(0.3, density.State.Values[0], 1e-12);
        Assert.Equal(-0.2, density.State.Values[1], 1e-12);
        Assert.All(momentum.Index(), part => Assert.Equal(part.Item, homeward.Momentum(false)[part.Index], 1e-12));
    }

    [Fact]
    public void A_hundred_dimensions_with_scales_over_six_orders_are_recovered()
    {
        double[] sds = [.. Enumerable.Range(0, 100)
            .Select(i => Math.Pow(10, -3 + (6 * i / 99.0)))], means = [.. sds.Select((_, i) => 10 * Math.Sin(i))];
        var model = new Model();
        VectorParameter x = model.Vector("x", 100);
        model.LogLikelihood = p => Normal.LogDensity(p[x], means, sds);
        Fit fit = Sampler.Run(model, Posterior.Options(draws: 1600));
        Assert.Empty(fit.Warnings);
        Assert.InRange(fit.Nuts.Single().MeanTreeDepth, 2, 4.5);
        Assert.All(Enumerable.Range(0, 100), i => Posterior.AssertMoments(means[i], sds[i], fit, s => s[x][i]));
    }

    [Theory]
    [InlineData(Metric.Auto, 0.05, 4)]
    [InlineData(Metric.Auto, 50, 0)]
    [InlineData(Metric.Dense, 50, 4)]
    [InlineData(Metric.Diagonal, 0.3, 0)]
    public void The_metric_is_dense_when_asked_or_when_correlations_repay_it(Metric metric, double link, int denseChains)
    {
        var model = new Model();
        VectorParameter x = model.Vector("x", 6);
        model.LogLikelihood = p => Normal.LogDensity(p[x], 0, 1) + Normal.LogDensity(p[x][1..], p[x][..5], link);
        Fit fit = Sampler.Run(model, Posterior.Options(Kernel.Nuts) with { Metric = metric });
        Assert.Equal(denseChains, fit.Nuts.Single().DenseMetricChains);

        // The links leave the sum alone.
        Posterior.AssertMoments(0, Math.Sqrt(6), fit, s => Spans.Sum(s[x]));
    }

    [Fact]
    public void Trajectories_cut_short_are_counted_and_warned_of()
    {
        var model = new Model();
        VectorParameter x = model.Vector("x", 50);
        model.LogLikelihood = p => Normal.LogDensity(p[x], 0, 1);
        Fit fit = Sampler.Run(model, Posterior.Options(draws: 100) with { MaxTreeDepth = 1 });
        Assert.InRange(fit.Nuts.Single().TreeDepthLimitHits, 300, 400);
        Assert.Contains(fit.Warnings, warning => warning.Contains("tree depth", StringComparison.Ordinal));
    }

    [Fact]
    public void Energy_BFMI_compares_changes_with_spread() => Assert.Equal(3.0 / 5, NutsReport.EnergyBfmi([1, 2, 3, 4]), 1e-15);
}
